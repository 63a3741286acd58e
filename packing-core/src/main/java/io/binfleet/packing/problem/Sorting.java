package io.binfleet.packing.problem;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Stable sorting of indices by a key, without boxing. */
public final class Sorting {
  private static final int BY_DIGITS_FROM = 2000;
  private static final int DIGIT_BITS = 11;

  private Sorting() {}

  /** The numbers from 0 to {@code count - 1} by rising key; equal keys keep their order. */
  public static int[] ascending(int count, IntToLongFunction key) {
    long[] keys = new long[count];
    Arrays.setAll(keys, key);
    if (count >= BY_DIGITS_FROM) {
      return byDigits(keys);
    }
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

  /** A radix sort, from the last digit to the first. */
  private static int[] byDigits(long[] unsorted) {
    long[] keys = unsorted;
    int[] order = IntStream.range(0, keys.length).toArray();
    long differing = Arrays.stream(unsorted).reduce(0, (bits, key) -> bits | (key ^ unsorted[0]));
    long[] spareKeys = new long[keys.length];
    int[] spareOrder = new int[keys.length];
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      if (digit(differing ^ Long.MIN_VALUE, shift) != 0) {
        int[] starts = new int[(1 << DIGIT_BITS) + 1];
        for (long key : keys) {
          starts[digit(key, shift) + 1]++;
        }
        for (int digit = 1; digit < starts.length; digit++) {
          starts[digit] += starts[digit - 1];
        }
        for (int i = 0; i < keys.length; i++) {
          int place = starts[digit(keys[i], shift)]++;
          spareKeys[place] = keys[i];
          spareOrder[place] = order[i];
        }
        long[] usedKeys = keys;
        keys = spareKeys;
        spareKeys = usedKeys;
        int[] usedOrder = order;
        order = spareOrder;
        spareOrder = usedOrder;
      }
    }
    return order;
  }

  /** With the sign turned over, so that negative keys come first. */
  private static int digit(long key, int shift) {
    return (int) ((key ^ Long.MIN_VALUE) >>> shift) & ((1 << DIGIT_BITS) - 1);
  }
}
