package io.binfleet.packing.search;

import io.binfleet.packing.construct.Greedy;
import io.binfleet.packing.heuristic.LowestGapFill;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.pattern.Patterns;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.roll.RollStart;
import io.binfleet.packing.value.ValueStart;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** First packings. In a large problem, the order of the items is worth many steps. */
final class Starts {
  private static final int FROM_PIECES = 200;
  private static final int RANDOM_ORDERS = 60;

  /** Lowest Gap Fill places every piece on its own, and cannot stop half way. */
  private static final int MOST_PIECES_ONE_BY_ONE = 100_000;

  private Starts() {}

  /** The first plan. It is made however little time there is. */
  static Plan first(Problem problem, Budget budget) {
    boolean valued = problem.has(Rule.VALUE);
    if (problem.kindCount() == 1
        && problem.sheets().size() == 1
        && (valued || problem.oneSize())
        && Patterns.suitLayers(problem)) {
      return Patterns.layers(problem);
    }
    if (valued) {
      return ValueStart.first(problem);
    }
    return problem.has(Rule.ROLL)
        ? RollStart.first(problem, budget)
        : Plan.of(problem, new Greedy(problem, problem.quantities(), problem.stock()).pack());
  }

  /** Offers further first plans. */
  static void offer(Problem problem, Incumbent incumbent, Budget budget, Rng rng) {
    if (problem.has(Rule.VALUE) && !incumbent.plan().whole()) {
      ValueStart.offer(problem, incumbent, budget, rng);
    } else if (problem.has(Rule.ROLL)) {
      RollStart.offer(problem, incumbent, budget, rng);
    } else {
      otherOrders(problem, incumbent, budget, rng);
    }
  }

  /** Tries some fixed orders, then random blends of them. */
  private static void otherOrders(Problem problem, Incumbent incumbent, Budget budget, Rng rng) {
    if (problem.pieceCount() < FROM_PIECES) {
      return;
    }
    // Lowest Gap Fill looks for exact fits, but knows none of the rules.
    Sheet sheet = problem.sheet(0);
    boolean unruled =
        problem.sheets().size() == 1
            && !problem.has(Rule.GUILLOTINE)
            && !problem.has(Rule.DEFECTS)
            && problem.pieceCount() <= MOST_PIECES_ONE_BY_ONE
            && sheet.stock() >= problem.pieceCount()
            && sheet.massLimit() == Long.MAX_VALUE;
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
      IntToDoubleFunction order = orders.get(i);
      offer(
          problem,
          incumbent,
          new Greedy(problem, problem.quantities(), problem.stock(), order).pack());
      if (unruled && !budget.expired()) {
        int[] shapes =
            Sorting.by(problem.upright(), shape -> Sorting.falling(order.applyAsDouble(shape)));
        offer(problem, incumbent, LowestGapFill.turning().pack(problem, shapes, budget));
      }
    }
  }

  /** Among equals, the plan whose weakest bin is the emptiest has the shortest way to go. */
  private static void offer(Problem problem, Incumbent incumbent, List<Load> loads) {
    Plan plan = Plan.of(problem, loads);
    if (leastFill(problem, plan) < leastFill(problem, incumbent.plan())) {
      incumbent.offerAsEqual(plan);
    }
    incumbent.offer(plan);
  }

  private static double leastFill(Problem problem, Plan plan) {
    return plan.loads().stream().mapToDouble(load -> load.fill(problem)).min().orElse(0);
  }
}
