package io.binfleet.packing.pricing;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.LongStream;

/**
 * The places along one side of a bin where a cut between pieces of one kind is worth making: the
 * raster points of Scheithauer and Terno (1996). Where there are too many, those near the ends.
 */
final class Raster {
  private static final int MOST_POINTS = 160;

  private final int[] points;
  private final int[][] rest;

  /** A piece takes {@code one} of this side, or {@code other} if it turns. */
  Raster(int length, int one, int other, boolean turns) {
    TreeSet<Integer> sums = new TreeSet<>(List.of(0));
    boolean all = turns && length / Math.min(one, other) < MOST_POINTS;
    for (long first = 0; all && first * one <= length; first++) {
      for (long sum = first * one; sum <= length; sum += other) {
        sums.add((int) sum);
      }
    }
    TreeSet<Integer> kept = new TreeSet<>(List.of(0));
    // A cut is only worth making at the last sum that leaves room for another sum.
    sums.forEach(sum -> kept.add(requireNonNull(sums.floor(length - sum))));
    if (!all || kept.size() > MOST_POINTS) {
      kept.clear();
      for (long count = 0; count < (turns ? MOST_POINTS / 4 : 1); count++) {
        LongStream.of(count * one, count * other)
            .filter(point -> point <= length)
            .forEach(point -> Collections.addAll(kept, (int) point, length - (int) point));
      }
    }
    points = kept.stream().mapToInt(Integer::intValue).toArray();
    rest = new int[points.length][points.length];
    for (int whole = 0; whole < points.length; whole++) {
      for (int part = 0; part <= whole; part++) {
        int at = Arrays.binarySearch(points, points[whole] - points[part]);
        rest[whole][part] = at >= 0 ? at : -at - 2;
      }
    }
  }

  int size() {
    return points.length;
  }

  int at(int point) {
    return points[point];
  }

  /** The last point within the difference of two. */
  int rest(int whole, int part) {
    return rest[whole][part];
  }
}
