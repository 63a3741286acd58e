/** Plans that are built piece by piece, with no search. */
@NullMarked
package io.binfleet.packing.construct;

import org.jspecify.annotations.NullMarked;
