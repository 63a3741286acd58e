package io.binfleet.packing.proof;

import static io.binfleet.packing.proof.ProofTuning.PROOF;

import io.binfleet.packing.bound.Scale;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Looks for sets of items that may share a bin and are worth more than a threshold. If it ends
 * without finding one, there is none.
 */
final class SetSearch {
  private static final int MOST_IN_A_SET = 40;

  private static final int NODES_BETWEEN_CLOCKS = 32;

  private final Compatibility compatibility;
  private final int[] quantities;
  private final boolean[][] pairs;
  private final boolean[][] covers;
  private final long[][] sizes;
  private final long[] capacities;
  private final long[][] rooms;
  private final int[][] candidates;
  private final int[] chosen = new int[MOST_IN_A_SET + 1];
  private final int[] copies;
  private final List<int[]> found = new ArrayList<>();
  private long[] values = new long[0];
  private double[][] densities = new double[0][];
  private BooleanSupplier stop = () -> false;
  private long threshold;
  private long nodes;
  private long lastNode;
  private long work;
  private boolean cutShort;

  /** Takes the kind of each row, and scales that every bin must respect. */
  SetSearch(Problem problem, int[] kinds, Compatibility compatibility, List<Scale> scales) {
    this.compatibility = compatibility;
    int rows = kinds.length;
    quantities = Arrays.stream(kinds).map(problem::quantity).toArray();
    capacities = scales.stream().mapToLong(Scale::capacity).toArray();
    pairs = new boolean[rows][rows];
    covers = new boolean[rows][rows];
    sizes = new long[rows][];
    for (int row = 0; row < rows; row++) {
      int kind = kinds[row];
      sizes[row] = scales.stream().mapToLong(scale -> scale.sizes()[kind]).toArray();
      for (int other = 0; other < rows; other++) {
        pairs[row][other] = compatibility.mayPair(row, other);
        covers[row][other] = compatibility.covers(row, other);
      }
    }
    rooms = new long[MOST_IN_A_SET + 2][capacities.length];
    candidates = new int[MOST_IN_A_SET + 2][rows];
    copies = new int[rows];
  }

  long work() {
    return work;
  }

  /** Whether the last search ended before it had looked everywhere. */
  boolean cutShort() {
    return cutShort;
  }

  /** Some sets of rows that are worth more than {@code above}. Values are by row. */
  List<int[]> search(long[] rowValues, long above, BooleanSupplier stopRule) {
    values = rowValues;
    threshold = above;
    stop = stopRule;
    found.clear();
    cutShort = false;
    lastNode = Long.MAX_VALUE;
    // Among equal values the smaller item, which has the later row, comes first.
    int[] useful =
        IntStream.range(0, values.length)
            .map(i -> values.length - 1 - i)
            .filter(row -> values[row] > 0)
            .toArray();
    int[] order = Sorting.by(useful, row -> -values[row]);
    densities = new double[values.length][capacities.length];
    for (int row : order) {
      Arrays.setAll(densities[row], scale -> (double) values[row] / (double) sizes[row][scale]);
    }
    System.arraycopy(order, 0, candidates[0], 0, order.length);
    System.arraycopy(capacities, 0, rooms[0], 0, capacities.length);
    extend(0, order.length, 0);
    return List.copyOf(found);
  }

  private void extend(int depth, int count, long value) {
    int[] own = candidates[depth];
    int left = count;
    while (left > 0 && !cutShort && mayExceed(own, left, rooms[depth], threshold - value)) {
      nodes++;
      if (depth == MOST_IN_A_SET
          || nodes > lastNode
          || (nodes % NODES_BETWEEN_CLOCKS == 0 && stop.getAsBoolean())) {
        cutShort = true;
        return;
      }
      int row = own[0];
      take(depth, left, value, row);
      // No more of this row. A set with an item that covers it, and is worth no more, is no better.
      int kept = 0;
      for (int i = 1; i < left; i++) {
        own[kept] = own[i];
        kept += covers[own[i]][row] ? 0 : 1;
      }
      left = kept;
    }
  }

  private void take(int depth, int count, long before, int row) {
    long value = before + values[row];
    long[] room = rooms[depth + 1];
    Arrays.setAll(room, scale -> rooms[depth][scale] - sizes[row][scale]);
    chosen[depth] = row;
    copies[row]++;
    int[] next = candidates[depth + 1];
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int other = candidates[depth][i];
      if (pairs[row][other] && copies[other] < quantities[other] && within(sizes[other], room)) {
        next[kept++] = other;
      }
    }
    work += 2L * count * room.length;
    if (mayExceed(next, kept, room, threshold - value)
        && (depth < 2 || compatibility.mayShare(chosen, depth + 1))) {
      if (value > threshold) {
        threshold = value;
        found.add(Arrays.copyOf(chosen, depth + 1));
        lastNode = Math.min(lastNode, nodes + PROOF.nodesAfterAFind());
      }
      extend(depth + 1, kept, value);
    }
    copies[row]--;
  }

  private static boolean within(long[] size, long[] room) {
    long slack = 0;
    for (int scale = 0; scale < room.length; scale++) {
      slack |= room[scale] - size[scale];
    }
    return slack >= 0;
  }

  /**
   * False if no choice of these rows that fits the room on every scale is worth more than the gap.
   */
  private boolean mayExceed(int[] rows, int count, long[] room, long gap) {
    if (gap < 0) {
      return true;
    }
    for (int scale = 0; scale < room.length; scale++) {
      // For any price of room, the room's price plus each item's gain over its own is an upper
      // bound.
      double price = (gap + 1.0) / (room[scale] + 1.0);
      for (int step = 0; step < 3; step++) {
        double size = 0;
        double worth = 0;
        for (int i = 0; i < count; i++) {
          int row = rows[i];
          if (densities[row][scale] > price) {
            double left = quantities[row] - copies[row];
            size += left * sizes[row][scale];
            worth += left * values[row];
          }
        }
        // Values are whole numbers, so half a unit covers the rounding.
        if (worth + price * (room[scale] - size) < gap + 0.5) {
          return false;
        }
        if (size >= room[scale] || worth > gap) {
          break;
        }
        price = (gap - worth) / (room[scale] - size);
      }
    }
    return true;
  }
}
