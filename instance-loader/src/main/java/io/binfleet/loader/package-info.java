/** The instance loader. */
@NullMarked
package io.binfleet.loader;

import org.jspecify.annotations.NullMarked;
