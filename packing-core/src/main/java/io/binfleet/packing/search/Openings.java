package io.binfleet.packing.search;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Further first packings for a large problem, where the order of the items is worth many steps. */
final class Openings {
  private static final int FROM_PIECES = 200;
  private static final int RANDOM_ORDERS = 30;

  private Openings() {}

  /** Tries some fixed orders, then random blends of them. */
  static void offer(Problem problem, Incumbent incumbent, Budget budget, Rng rng) {
    if (problem.pieceCount() < FROM_PIECES) {
      return;
    }
    IntToDoubleFunction longSide = shape -> Math.max(problem.width(shape), problem.height(shape));
    List<IntToDoubleFunction> orders =
        new ArrayList<>(
            List.of(
                problem::bulk,
                shape -> problem.width(shape) + problem.height(shape) / (double) Problem.MAX_SIDE,
                shape -> problem.height(shape) + problem.width(shape) / (double) Problem.MAX_SIDE,
                shape -> longSide.applyAsDouble(shape) * problem.bulk(shape)));
    for (int i = 0; i < RANDOM_ORDERS; i++) {
      double ofBulk = rng.unit();
      double ofWidth = rng.unit() * rng.unit();
      double ofHeight = rng.unit() * rng.unit();
      orders.add(
          shape ->
              StrictMath.pow(problem.bulk(shape), ofBulk)
                  * StrictMath.pow(problem.width(shape), ofWidth)
                  * StrictMath.pow(problem.height(shape), ofHeight));
    }
    for (int i = 0;
        i < orders.size()
            && !budget.spent((long) i * problem.pieceCount() / 10)
            && !incumbent.proved();
        i++) {
      incumbent.offer(
          Plan.of(
              problem,
              new Greedy(problem, problem.quantities(), problem.stock(), orders.get(i)).pack()));
    }
  }
}
