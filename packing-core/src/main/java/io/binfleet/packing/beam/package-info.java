/** Fills one sheet piece by piece under guillotine cuts, guided by the values of rectangles. */
@NullMarked
package io.binfleet.packing.beam;

import org.jspecify.annotations.NullMarked;
