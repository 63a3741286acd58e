package io.binfleet.packing.bound;

import java.math.BigInteger;

/**
 * Gives every kind a size such that the items of one bin never add up to more than the capacity.
 *
 * @param sizes by kind
 */
@SuppressWarnings("ArrayRecordComponent") // Scales are never compared, and are read in hot loops.
public record Scale(long[] sizes, long capacity) {
  /** The bins that these quantities need at least. */
  int bins(int[] quantities) {
    BigInteger total = BigInteger.ZERO;
    for (int kind = 0; kind < sizes.length; kind++) {
      total =
          total.add(BigInteger.valueOf(sizes[kind]).multiply(BigInteger.valueOf(quantities[kind])));
    }
    BigInteger bin = BigInteger.valueOf(capacity);
    return total.add(bin).subtract(BigInteger.ONE).divide(bin).intValueExact();
  }
}
