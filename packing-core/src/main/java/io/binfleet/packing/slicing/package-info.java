/** Guillotine layouts as trees of cuts, and ruin and recreate on those trees. */
@NullMarked
package io.binfleet.packing.slicing;

import org.jspecify.annotations.NullMarked;
