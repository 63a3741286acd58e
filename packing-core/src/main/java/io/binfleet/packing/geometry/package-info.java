/** Working state for placing rectangles: a bin, its free space, and indices over sizes. */
@NullMarked
package io.binfleet.packing.geometry;

import org.jspecify.annotations.NullMarked;
