/** What the methods that anneal have in common. */
@NullMarked
package io.binfleet.packing.anneal;

import org.jspecify.annotations.NullMarked;
