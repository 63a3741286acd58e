/** Fills one bin from an order of its pieces, and searches for a better order. */
@NullMarked
package io.binfleet.packing.skyline;

import org.jspecify.annotations.NullMarked;
