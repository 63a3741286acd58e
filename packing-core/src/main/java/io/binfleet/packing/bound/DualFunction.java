package io.binfleet.packing.bound;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * A dual feasible function: whenever lengths fit side by side, so do their images, within the image
 * of the capacity. The product of one for each axis is therefore an area that no packing can cheat.
 */
record DualFunction(IntToLongFunction image, long capacity) {
  long apply(int length) {
    return image.applyAsLong(length);
  }

  static DualFunction identity(int capacity) {
    return new DualFunction(x -> x, capacity);
  }

  /** Drops lengths below {@code k}, at most half the capacity, and fills what only they could. */
  static DualFunction threshold(int capacity, int k) {
    return new DualFunction(x -> x > capacity - k ? capacity : x < k ? 0 : x, capacity);
  }

  /** Fekete and Schepers: rounds down to multiples of a (k + 1)-th of the capacity. */
  static DualFunction staircase(int capacity, int k) {
    return new DualFunction(
        x -> {
          long scaled = (long) x * (k + 1);
          return scaled % capacity == 0 ? scaled / capacity * k : scaled / capacity * (k + 1);
        },
        (long) k * (k + 1));
  }

  /** Carlier, Clautiaux and Moukrim: counts how many lengths {@code k} a length displaces. */
  static DualFunction multiples(int capacity, int k) {
    long whole = capacity / k;
    return new DualFunction(
        x -> {
          if (2L * x == capacity) {
            return whole;
          }
          return 2L * x > capacity ? 2 * (whole - (capacity - x) / k) : 2L * (x / k);
        },
        2 * whole);
  }

  /**
   * Their data-dependent function: counts the instance's own lengths from {@code k} to half the
   * capacity that a length displaces.
   *
   * @param sums the running sums of those lengths, shortest first, as far as they fit
   */
  static DualFunction cardinality(int capacity, int k, int[] sums) {
    return new DualFunction(
        x -> {
          if (2L * x <= capacity) {
            return x < k ? 0 : 1;
          }
          int at = Arrays.binarySearch(sums, capacity - x);
          return sums.length - (at >= 0 ? at + 1L : -at - 1L);
        },
        sums.length);
  }
}
