package io.binfleet.packing.heuristic;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;
import java.util.List;

/** What the heuristics do with lists of shapes. All sorting is stable. */
final class ItemOrders {
  private ItemOrders() {}

  static int[] byFallingHeight(Problem problem, int[] shapes) {
    return Sorting.by(shapes, shape -> -problem.height(shape));
  }

  /** Among equal areas the squarest comes first. */
  static int[] byFallingArea(Problem problem, int[] shapes) {
    int[] bySquareness =
        Sorting.by(shapes, shape -> Math.abs(problem.width(shape) - problem.height(shape)));
    return Sorting.by(bySquareness, shape -> -problem.area(shape));
  }

  /** About the bins that the shapes' area needs, and never more. */
  static int binsByArea(Problem problem, int[] shapes) {
    double area = Arrays.stream(shapes).mapToDouble(shape -> (double) problem.area(shape)).sum();
    return (int) Math.ceil(area / problem.sheet(0).area() * (1 - 1e-12));
  }

  /** Packs the shapes from a position on by next fit, for a heuristic that ran out of time. */
  static List<Load> finishQuickly(Problem problem, int[] shapes, int from, Budget budget) {
    return new FiniteNextFit()
        .pack(
            problem,
            byFallingHeight(problem, Arrays.copyOfRange(shapes, from, shapes.length)),
            budget);
  }
}
