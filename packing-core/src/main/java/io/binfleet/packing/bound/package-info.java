/** Lower bounds on bins and cost. Floating point may choose an argument; integers prove it. */
@NullMarked
package io.binfleet.packing.bound;

import org.jspecify.annotations.NullMarked;
