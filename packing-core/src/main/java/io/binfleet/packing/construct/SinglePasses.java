package io.binfleet.packing.construct;

import static io.binfleet.packing.construct.ConstructionTuning.CONSTRUCTION;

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
 * on a busy machine is no worse than they are. A large order gets only the strongest of them, and a
 * very large one only while there is time.
 */
public final class SinglePasses {
  /** Beyond so many, the weaker passes would cost more time than they are likely to save bins. */
  private static final int MOST_FOR_ALL = 2000;

  /** Beyond so many, the strongest take several tenths of a second. */
  private static final int MOST_WHEN_LATE = 20_000;

  public static final Method<Pass> METHOD =
      Terms.of("Single passes")
          .honouring(Rule.GUILLOTINE, Rule.STAGES)
          .when(
              "there are up to " + CONSTRUCTION.mostPiecesForGapFill() + " pieces",
              problem -> problem.pieceCount() <= CONSTRUCTION.mostPiecesForGapFill())
          .runs(SinglePasses::offer);

  private SinglePasses() {}

  private static void offer(Search search, Budget budget) {
    Problem problem = search.problem();
    Incumbent best = search.incumbent();
    boolean small = problem.pieceCount() <= MOST_FOR_ALL;
    for (Heuristic heuristic : small ? all(problem) : strongest(problem)) {
      if (best.proved() || (problem.pieceCount() > MOST_WHEN_LATE && budget.expired())) {
        return;
      }
      Plan plan = Plan.of(problem, heuristic.solve(problem, best.bound().bins(), budget));
      // The tactics mend only a part of a large plan, and gain less on one in levels.
      if (!small && heuristic instanceof BestFitDecreasingHeight) {
        best.holdInReserve(plan);
      } else {
        best.offer(plan);
      }
    }
  }

  private static List<Heuristic> all(Problem problem) {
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
    return heuristics;
  }

  private static List<Heuristic> strongest(Problem problem) {
    if (!problem.has(Rule.GUILLOTINE)) {
      return List.of(
          LowestGapFill.turning(), LowestGapFill.oriented(), new BestFitDecreasingHeight());
    }
    return problem.has(Rule.TWO_STAGES_VERTICAL_FIRST)
        ? List.of()
        : List.of(new BestFitDecreasingHeight());
  }
}
