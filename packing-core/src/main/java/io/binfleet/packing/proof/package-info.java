/** Raises the bound on bins while the search runs. */
@NullMarked
package io.binfleet.packing.proof;

import org.jspecify.annotations.NullMarked;
