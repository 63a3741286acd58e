package io.binfleet.packing.roll;

import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.MATCH;
import static io.binfleet.packing.problem.Rule.ROLL;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;
import static io.binfleet.packing.roll.RollTuning.ROLLS;

import io.binfleet.packing.construct.Greedy;
import io.binfleet.packing.construct.Refill;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Start;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.skyline.SkylineSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** First plans where some bin types are rolls. */
public final class RollStart {
  public static final Method<Start> FIRST =
      Terms.of("Longest first")
          .honouring(ROLL, GUILLOTINE, STAGES, DEFECTS, SEVERAL_TYPES, STOCK, WEIGHT_LIMIT, MATCH)
          .onlyFor(ROLL)
          .runs(RollStart::first);

  public static final Method<Pass> FURTHER =
      Terms.of("Other orders on rolls")
          .honouring(
              ROLL, VALUE, GUILLOTINE, STAGES, DEFECTS, SEVERAL_TYPES, STOCK, WEIGHT_LIMIT, MATCH)
          .onlyFor(ROLL)
          .whilstCostCounts()
          .runs(RollStart::offer);

  private RollStart() {}

  /** Longest pieces first, with the last piece of a roll made short. */
  private static Plan first(Problem problem, Budget budget) {
    return pack(problem, problem.stock(), SkylineFitter.priorities(problem).get(0), budget);
  }

  /** Tries other orders, and each roll before the other rolls, with and without the sheets. */
  private static void offer(Search search, Budget budget) {
    Problem problem = search.problem();
    Incumbent incumbent = search.incumbent();
    boolean bySkyline = SkylineFitter.METHOD.terms().admit(problem, search.settings());
    int[] rolls =
        IntStream.range(0, problem.sheets().size())
            .filter(type -> problem.sheet(type).roll())
            .limit(ROLLS.mostFavourites())
            .toArray();
    double[] areas = new double[problem.kindCount()];
    for (IntToDoubleFunction priority : SkylineFitter.priorities(problem)) {
      for (int roll : rolls) {
        if (bySkyline && !budget.expired()) {
          SkylineSearch skyline =
              new SkylineSearch(problem, Load.empty(roll), Bin.X, areas, search.rng());
          skyline.start(priority);
          incumbent.offer(Plan.of(problem, List.of(skyline.load())));
        }
        int[] alone = new int[problem.sheets().size()];
        alone[roll] = problem.sheet(roll).stock();
        int[] withSheets = problem.stock();
        Arrays.stream(rolls).filter(other -> other != roll).forEach(other -> withSheets[other] = 0);
        for (int[] stock :
            Arrays.equals(alone, withSheets) ? List.of(alone) : List.of(alone, withSheets)) {
          if (!budget.expired()) {
            incumbent.offer(pack(problem, stock, priority, budget));
          }
        }
      }
    }
  }

  /** What the favoured stock does not take goes into the rest. */
  private static Plan pack(
      Problem problem, int[] favoured, IntToDoubleFunction priority, Budget budget) {
    List<Load> loads =
        new ArrayList<>(new Greedy(problem, problem.quantities(), favoured, priority).pack());
    loads.addAll(
        new Greedy(problem, Plan.missing(problem, loads), Plan.stockLeft(problem, loads), priority)
            .pack());
    Refill refill = new Refill(problem, priority, ROLLS.precision());
    Set<Integer> shortened = new HashSet<>();
    for (int i = loads.size() - 1; i >= 0; i--) {
      // Under a weight limit, any piece may have closed before it was full.
      boolean loose =
          shortened.add(loads.get(i).sheet()) || (problem.has(WEIGHT_LIMIT) && !budget.expired());
      if (loads.get(i).length() > 0 && loose) {
        loads.set(i, refill.shortest(loads.get(i), Bin.X, budget));
      }
    }
    return Plan.of(problem, loads);
  }
}
