package io.binfleet.packing.skyline;

import static io.binfleet.packing.skyline.SkylineTuning.SKYLINE;

import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The pieces of a problem in lots of one kind, which keep together in an order. An entry of an
 * order is a lot with the way that it tries first: twice its number, plus 1 for turned.
 */
final class Lots {

  private final Problem problem;
  private final Ints kinds = new Ints();
  private final Ints counts = new Ints();

  Lots(Problem problem) {
    this.problem = problem;
    int largest = 1 + (problem.pieceCount() - 1) / SKYLINE.lots();
    for (int kind = 0; kind < problem.kindCount(); kind++) {
      for (int left = problem.quantity(kind); left > 0; left -= largest) {
        kinds.add(kind);
        counts.add(Math.min(left, largest));
      }
    }
  }

  static int lotOf(int entry) {
    return entry >> 1;
  }

  static int turned(int entry) {
    return entry ^ 1;
  }

  int size() {
    return kinds.size();
  }

  int count(int lot) {
    return counts.get(lot);
  }

  int shapeOf(int entry) {
    int shape = Problem.shapeOf(kinds.get(lotOf(entry)));
    return entry % 2 == 1 && problem.turnable(shape) ? Problem.turned(shape) : shape;
  }

  /** By a falling priority of shapes, each lot the way that has the higher one. */
  int[] order(IntToDoubleFunction priority) {
    IntToDoubleFunction ofEntry = entry -> priority.applyAsDouble(shapeOf(entry));
    int[] entries = new int[size()];
    Arrays.setAll(
        entries,
        lot ->
            2 * lot
                + (ofEntry.applyAsDouble(2 * lot + 1) > ofEntry.applyAsDouble(2 * lot) ? 1 : 0));
    return Sorting.by(entries, entry -> Sorting.falling(ofEntry.applyAsDouble(entry)));
  }
}
