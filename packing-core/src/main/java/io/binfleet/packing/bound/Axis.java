package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** The lengths that items can have along one side of a bin, and the dual functions they suggest. */
final class Axis {
  private static final int STAIRCASES = 12;
  private static final int LONGEST_ROW = 4096;

  private final int capacity;
  private final int[] lengths;
  private final int[] counts;

  /** Takes how many items can have each length. An item that can turn counts for both sides. */
  Axis(int capacity, NavigableMap<Integer, Integer> countByLength) {
    this.capacity = capacity;
    Map<Integer, Integer> small = countByLength.headMap(capacity / 2, true);
    lengths = small.keySet().stream().mapToInt(Integer::intValue).toArray();
    counts = small.values().stream().mapToInt(Integer::intValue).toArray();
  }

  /** About {@code most} functions, the identity first. */
  List<DualFunction> functions(int most) {
    List<DualFunction> functions = new ArrayList<>();
    functions.add(DualFunction.identity(capacity));
    int staircases = Math.min(STAIRCASES, most / 3);
    for (int k = 1; k <= staircases; k++) {
      functions.add(DualFunction.staircase(capacity, k));
    }
    if (capacity > 1) {
      functions.add(DualFunction.threshold(capacity, capacity / 2));
    }
    int samples = Math.min(lengths.length, (most - staircases) / 3);
    for (int sample = 0; sample < samples; sample++) {
      int at = (int) ((long) sample * lengths.length / samples);
      functions.add(DualFunction.threshold(capacity, lengths[at]));
      functions.add(DualFunction.multiples(capacity, lengths[at]));
      if (capacity / lengths[at] <= LONGEST_ROW) {
        functions.add(DualFunction.cardinality(capacity, lengths[at], runningSums(at)));
      }
    }
    return functions;
  }

  private int[] runningSums(int from) {
    Ints sums = new Ints();
    int sum = 0;
    for (int i = from; i < lengths.length && lengths[i] <= capacity - sum; i++) {
      for (int copy = 0; copy < counts[i] && lengths[i] <= capacity - sum; copy++) {
        sum += lengths[i];
        sums.add(sum);
      }
    }
    return sums.toArray();
  }
}
