package io.binfleet.packing.problem;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** Stable sorting of indices by a key, without boxing. */
public final class Sorting {
  private Sorting() {}

  /** The numbers from 0 to {@code count - 1} by rising key; equal keys keep their order. */
  public static int[] ascending(int count, IntToLongFunction key) {
    long[] keys = new long[count];
    Arrays.setAll(keys, key);
    long[] sorted = keys.clone();
    Arrays.sort(sorted);
    // The search lands on the same slot for equal keys, so that slot serves as the key's rank.
    for (int i = 0; i < count; i++) {
      keys[i] = ((long) Arrays.binarySearch(sorted, keys[i]) << Integer.SIZE) | i;
    }
    Arrays.sort(keys);
    int[] order = new int[count];
    Arrays.setAll(order, i -> (int) keys[i]);
    return order;
  }

  /** The values by rising key; equal keys keep their order. */
  public static int[] by(int[] values, IntToLongFunction key) {
    int[] order = ascending(values.length, i -> key.applyAsLong(values[i]));
    Arrays.setAll(order, i -> values[order[i]]);
    return order;
  }

  /** A key that puts larger non-negative numbers first. */
  public static long falling(double value) {
    return -Double.doubleToLongBits(value);
  }
}
