/** Strengthens the bounds on cost and value while the search runs. */
@NullMarked
package io.binfleet.packing.proof;

import org.jspecify.annotations.NullMarked;
