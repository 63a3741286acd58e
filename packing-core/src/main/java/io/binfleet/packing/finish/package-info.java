/** Passes over the best plan that keep its cost: for balance, offcuts and the saw. */
@NullMarked
package io.binfleet.packing.finish;

import org.jspecify.annotations.NullMarked;
