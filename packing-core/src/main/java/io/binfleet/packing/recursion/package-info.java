/** The best values of rectangles under guillotine cuts, by dynamic programming. */
@NullMarked
package io.binfleet.packing.recursion;

import org.jspecify.annotations.NullMarked;
