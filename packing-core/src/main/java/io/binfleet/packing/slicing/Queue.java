package io.binfleet.packing.slicing;

import io.binfleet.packing.problem.Sums;
import java.util.Arrays;

/** The pieces that one step has yet to place, highest key first. */
final class Queue {
  private int[] kinds = new int[32];
  private int[] amounts = new int[32];
  private double[] keys = new double[32];
  private double[] worths = new double[32];
  private int size;
  private double worth;

  void clear() {
    size = 0;
    worth = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** What placing all of them would save. */
  double worth() {
    assert Sums.agree(worth, Arrays.stream(worths, 0, size).sum());
    return worth;
  }

  void add(int kind, int amount, double key, double saving) {
    if (size == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * size);
      amounts = Arrays.copyOf(amounts, 2 * size);
      keys = Arrays.copyOf(keys, 2 * size);
      worths = Arrays.copyOf(worths, 2 * size);
    }
    int at = size++;
    for (; at > 0 && keys[at - 1] > key; at--) {
      kinds[at] = kinds[at - 1];
      amounts[at] = amounts[at - 1];
      keys[at] = keys[at - 1];
      worths[at] = worths[at - 1];
    }
    kinds[at] = kind;
    amounts[at] = amount;
    keys[at] = key;
    worths[at] = saving;
    worth += saving;
  }

  /** Of the first entry. */
  int kind() {
    return kinds[size - 1];
  }

  /** Removes the first entry, and returns its amount. */
  int pop() {
    worth -= worths[--size];
    return amounts[size];
  }
}
