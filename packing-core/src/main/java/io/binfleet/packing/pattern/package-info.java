/** Orders with quantities: which layouts to cut, and how often to repeat each. */
@NullMarked
package io.binfleet.packing.pattern;

import org.jspecify.annotations.NullMarked;
