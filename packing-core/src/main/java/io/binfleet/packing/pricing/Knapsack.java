package io.binfleet.packing.pricing;

import io.binfleet.packing.problem.Ints;
import java.util.Arrays;

/**
 * The most valuable choices of things for every length up to a capacity, by dynamic programming.
 * Lengths that are close share a cell, which keeps the best choice with its exact length. So every
 * choice fits, and the table has the same size in any unit.
 */
final class Knapsack {
  /** The choice of nothing. */
  static final int NOTHING = -1;

  /** More cells lose fewer good choices, and take longer. */
  private static final int CELLS = 256;

  private final double[] values = new double[CELLS];
  private final int[] lengths = new int[CELLS];
  private final int[] choices = new int[CELLS];

  /** How many of the thing added last are in a cell's choice. */
  private final int[] copies = new int[CELLS];

  /** A choice is a thing and an earlier choice. */
  private final Ints things = new Ints();

  private final Ints rests = new Ints();
  private int capacity;
  private int shift;
  private int cells;
  private long work;

  /** Forgets all choices. */
  void clear() {
    things.clear();
    rests.clear();
  }

  /** Starts another table. The choices of earlier ones stay readable. */
  void start(int newCapacity) {
    capacity = newCapacity;
    shift = 0;
    while (capacity >> shift >= CELLS) {
      shift++;
    }
    cells = (capacity >> shift) + 1;
    Arrays.fill(values, 0, cells, -1);
    values[0] = 0;
    lengths[0] = 0;
    choices[0] = NOTHING;
  }

  /** Offers up to {@code most} copies of a thing. */
  void add(int thing, int length, double value, int most) {
    int newest = things.size();
    int last = (capacity - length) >> shift;
    double floor = -1;
    double toBeat = -1;
    int seen = 0;
    work += last;
    for (int cell = 0; cell <= last; cell++) {
      if (values[cell] <= floor) {
        continue;
      }
      floor = values[cell];
      int end = lengths[cell] + length;
      int had = choices[cell] >= newest ? copies[cell] : 0;
      if (end <= capacity && had < most) {
        int to = end >> shift;
        for (; seen <= to; seen++) {
          toBeat = values[seen] > toBeat ? values[seen] : toBeat;
        }
        if (floor + value > toBeat) {
          toBeat = floor + value;
          rests.add(choices[cell]);
          choices[to] = things.size();
          things.add(thing);
          values[to] = toBeat;
          lengths[to] = end;
          copies[to] = had + 1;
        }
      }
    }
  }

  /** For each of some rising lengths, the cell with the best choice that is no longer. */
  void best(int[] within, int[] bestCells) {
    int best = 0;
    int cell = 0;
    for (int i = 0; i < within.length; i++) {
      for (; cell < cells && (values[cell] < 0 || lengths[cell] <= within[i]); cell++) {
        best = values[cell] > values[best] ? cell : best;
      }
      bestCells[i] = best;
    }
    work += cell;
  }

  /** The cell with the best choice of all. */
  int best() {
    int best = 0;
    for (int cell = 1; cell < cells; cell++) {
      best = values[cell] > values[best] ? cell : best;
    }
    return best;
  }

  double value(int cell) {
    return values[cell];
  }

  int choice(int cell) {
    return choices[cell];
  }

  /** The thing that a choice took last. */
  int thing(int choice) {
    return things.get(choice);
  }

  /** The choice without that thing. */
  int rest(int choice) {
    return rests.get(choice);
  }

  /** The cells visited so far. */
  long work() {
    return work;
  }
}
