package io.binfleet.packing.construct;

import static io.binfleet.packing.construct.ConstructionTuning.CONSTRUCTION;
import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.MATCH;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;

import io.binfleet.packing.heuristic.LowestGapFill;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** Further first plans. In a large problem, the order of the items is worth many steps. */
public final class OtherOrders {
  /** With fewer, the tactics undo the order at once. */
  private static final int FROM_PIECES = 200;

  public static final Method<Pass> METHOD =
      Terms.of("Other orders")
          .honouring(
              VALUE, GUILLOTINE, STAGES, DEFECTS, SEVERAL_TYPES, STOCK, WEIGHT_LIMIT, MATCH, STRIPS)
          .when(
              "there are " + FROM_PIECES + " pieces or more",
              problem -> problem.pieceCount() >= FROM_PIECES)
          .whilstCostCounts()
          .runs(OtherOrders::offer);

  private static final Set<Rule> GAP_FILL_HONOURS = Set.of(VALUE);

  private OtherOrders() {}

  private static void offer(Search search, Budget budget) {
    Problem problem = search.problem();
    boolean fillsGaps =
        problem.asksOnly(GAP_FILL_HONOURS)
            && problem.pieceCount() <= CONSTRUCTION.mostPiecesForGapFill();
    List<IntToDoubleFunction> orders = orders(problem, search.rng());
    for (int i = 0;
        i < orders.size()
            && !budget.spent(Greedy.steps(problem, i))
            && !search.incumbent().proved();
        i++) {
      IntToDoubleFunction order = orders.get(i);
      offer(search, new Greedy(problem, problem.quantities(), problem.stock(), order).pack());
      if (fillsGaps && !budget.expired()) {
        int[] shapes =
            Sorting.by(problem.upright(), shape -> Sorting.falling(order.applyAsDouble(shape)));
        offer(search, LowestGapFill.turning().pack(problem, shapes, budget));
      }
    }
  }

  /** Among equals, the plan whose weakest bin is the emptiest has the shortest way to go. */
  private static void offer(Search search, List<Load> loads) {
    Plan plan = Plan.of(search.problem(), loads);
    if (leastFill(search.problem(), plan) < leastFill(search.problem(), search.plan())) {
      search.incumbent().offerAsEqual(plan);
    }
    search.incumbent().offer(plan);
  }

  /** Some fixed priorities, and then random blends of them. */
  private static List<IntToDoubleFunction> orders(Problem problem, Rng rng) {
    IntToDoubleFunction longSide = shape -> Math.max(problem.width(shape), problem.height(shape));
    List<IntToDoubleFunction> orders =
        new ArrayList<>(
            List.of(
                problem::bulk,
                shape -> problem.width(shape) + problem.height(shape) / (double) Problem.MAX_SIDE,
                shape -> problem.height(shape) + problem.width(shape) / (double) Problem.MAX_SIDE,
                shape -> longSide.applyAsDouble(shape) * problem.bulk(shape)));
    for (int i = 0; i < CONSTRUCTION.randomOrders(); i++) {
      double ofBulk = rng.unit();
      double ofWidth = rng.unit() * rng.unit();
      double ofHeight = rng.unit() * rng.unit();
      orders.add(
          shape ->
              StrictMath.pow(problem.bulk(shape), ofBulk)
                  * StrictMath.pow(problem.width(shape), ofWidth)
                  * StrictMath.pow(problem.height(shape), ofHeight));
    }
    return orders;
  }

  private static double leastFill(Problem problem, Plan plan) {
    return plan.loads().stream().mapToDouble(load -> load.fill(problem)).min().orElse(0);
  }
}
