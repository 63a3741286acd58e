/** The most valuable load of one bin, at given prices for the pieces. */
@NullMarked
package io.binfleet.packing.pricing;

import org.jspecify.annotations.NullMarked;
