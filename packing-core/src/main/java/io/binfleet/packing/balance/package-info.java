/** Moves the weight of each bin towards its centre. */
@NullMarked
package io.binfleet.packing.balance;

import org.jspecify.annotations.NullMarked;
