/** Ruin and recreate on coordinates: a piece goes into a corner of the free space. */
@NullMarked
package io.binfleet.packing.corner;

import org.jspecify.annotations.NullMarked;
