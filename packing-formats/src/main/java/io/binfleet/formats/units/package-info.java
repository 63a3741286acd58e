/** Lengths, weights and prices, as people write them. */
@NullMarked
package io.binfleet.formats.units;

import org.jspecify.annotations.NullMarked;
