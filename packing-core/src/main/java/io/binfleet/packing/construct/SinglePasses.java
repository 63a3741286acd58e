package io.binfleet.packing.construct;

import io.binfleet.packing.heuristic.BestFitDecreasingHeight;
import io.binfleet.packing.heuristic.FiniteFirstFit;
import io.binfleet.packing.heuristic.FiniteNextFit;
import io.binfleet.packing.heuristic.FloorCeiling;
import io.binfleet.packing.heuristic.Heuristic;
import io.binfleet.packing.heuristic.LowestGapFill;
import io.binfleet.packing.heuristic.TouchingPerimeter;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One pass of each quick heuristic that applies. They run even when time is over, so that a search
 * on a busy machine is no worse than they are.
 */
public final class SinglePasses {
  /** Beyond so many, they take longer than a short limit, and {@link Greedy} is ahead of them. */
  private static final int MOST_PIECES = 2000;

  public static final Method<Pass> METHOD =
      Terms.of("Single passes")
          .honouring(Rule.GUILLOTINE, Rule.STAGES)
          .when(
              "there are up to " + MOST_PIECES + " pieces",
              problem -> problem.pieceCount() <= MOST_PIECES)
          .runs(SinglePasses::offer);

  private SinglePasses() {}

  private static void offer(Search search, Budget budget) {
    Problem problem = search.problem();
    List<Heuristic> heuristics = new ArrayList<>();
    if (!problem.has(Rule.TWO_STAGES_VERTICAL_FIRST)) {
      heuristics.add(new BestFitDecreasingHeight());
      heuristics.add(new FiniteFirstFit());
      heuristics.add(new FiniteNextFit());
    }
    if (!problem.has(Rule.GUILLOTINE)) {
      Collections.addAll(
          heuristics,
          LowestGapFill.oriented(),
          LowestGapFill.turning(),
          new TouchingPerimeter(true),
          new FloorCeiling(true));
    }
    Incumbent best = search.incumbent();
    for (int i = 0; i < heuristics.size() && !best.proved(); i++) {
      best.offer(Plan.of(problem, heuristics.get(i).solve(problem, best.bound().bins(), budget)));
    }
  }
}
