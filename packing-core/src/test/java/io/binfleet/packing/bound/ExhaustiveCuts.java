package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Which sets of a few pieces a saw can cut from one bin, by trying every split of every set. */
final class ExhaustiveCuts {
  private static final int NEVER = 1000;

  private final Problem problem;
  private final int[] pieces;
  private final int[] sides;

  /** By axis, set and size across that axis: the least length along it, in the stages so far. */
  private int[][][] least = new int[2][][];

  /** Takes the kind of each piece. */
  ExhaustiveCuts(Problem problem, Sheet sheet, int[] pieces) {
    this.problem = problem;
    this.pieces = pieces;
    sides = new int[] {sheet.width(), sheet.height()};
    Arrays.setAll(least, this::singles);
    for (int stage = 0; stage < Math.min(problem.staging().most(), pieces.length); stage++) {
      least = new int[][][] {oneMoreStage(0), oneMoreStage(1)};
    }
  }

  boolean fits(int set) {
    return IntStream.of(0, 1)
        .anyMatch(
            axis ->
                problem.staging().mayStart(axis)
                    && least[axis][set][sides[1 - axis]] <= sides[axis]);
  }

  private int[][] singles(int axis) {
    int[][] lengths = new int[1 << pieces.length][sides[1 - axis] + 1];
    Arrays.stream(lengths).forEach(row -> Arrays.fill(row, NEVER));
    for (int piece = 0; piece < pieces.length; piece++) {
      Kind kind = problem.kind(pieces[piece]);
      int[] size = {kind.width(), kind.height()};
      int[] row = lengths[1 << piece];
      for (int turn = 0; turn < (kind.turnable() ? 2 : 1); turn++) {
        for (int across = size[1 - axis ^ turn]; across < row.length; across++) {
          row[across] = Math.min(row[across], size[axis ^ turn]);
        }
      }
    }
    return lengths;
  }

  private int[][] oneMoreStage(int axis) {
    int[][] lengths = new int[1 << pieces.length][sides[1 - axis] + 1];
    for (int set = 1; set < lengths.length; set++) {
      for (int across = 0; across <= sides[1 - axis]; across++) {
        int best = NEVER;
        for (int strip = sides[axis]; strip > 0; strip--) {
          best = least[1 - axis][set][strip] <= across ? strip : best;
        }
        for (int part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
          best = Math.min(best, lengths[part][across] + lengths[set ^ part][across]);
        }
        lengths[set][across] = best;
      }
    }
    return lengths;
  }
}
