package io.binfleet.packing.heuristic;

import io.binfleet.packing.problem.Order;
import io.binfleet.packing.problem.Problem;

/** The stable sort orders that the heuristics start from. */
final class Orders {
  private Orders() {}

  static int[] byFallingHeight(Problem problem, int[] shapes) {
    return Order.by(shapes, shape -> -problem.height(shape));
  }

  /** Among equal areas the squarest comes first. */
  static int[] byFallingArea(Problem problem, int[] shapes) {
    int[] bySquareness =
        Order.by(shapes, shape -> Math.abs(problem.width(shape) - problem.height(shape)));
    return Order.by(bySquareness, shape -> -problem.area(shape));
  }
}
