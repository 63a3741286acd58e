/** A result with its order: what to buy, what is left, and how good it is. */
@NullMarked
package io.binfleet.formats.plan;

import org.jspecify.annotations.NullMarked;
