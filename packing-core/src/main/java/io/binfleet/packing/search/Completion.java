package io.binfleet.packing.search;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.corner.Recreate;
import io.binfleet.packing.geometry.LoadRules;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.method.Start;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Excerpt;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.ruled.RuledStart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Makes a plan of the loads that are left of an earlier one, and of the pieces that they lack. */
final class Completion {
  /** Pieces times bins. Beyond that the order has changed so much that gaps hardly matter. */
  private static final long MOST_TRIES = 100_000;

  private Completion() {}

  /**
   * A piece goes into a gap if there is one, and else a start packs it into the stock that is left.
   */
  static Plan of(Problem problem, List<Load> earlier, Start start, Budget budget) {
    List<Load> loads = new ArrayList<>(LoadRules.kept(problem, Plan.of(problem, earlier)).loads());
    fillGaps(problem, loads);
    int[] missing = Plan.missing(problem, loads);
    int[] stock = Plan.stockLeft(problem, loads);
    if (problem.has(Rule.TOGETHER)) {
      loads.addAll(RuledStart.pack(problem, missing, stock));
    } else if (Arrays.stream(missing).anyMatch(n -> n > 0)
        && Arrays.stream(stock).anyMatch(n -> n > 0)) {
      Excerpt rest = new Excerpt(problem, Excerpt.pieces(missing), stock);
      start.first(rest.problem(), budget).loads().forEach(load -> loads.add(rest.inWhole(load)));
    }
    return LoadRules.kept(problem, Plan.of(problem, loads));
  }

  private static void fillGaps(Problem problem, List<Load> loads) {
    int[] pieces =
        Sorting.by(
            Excerpt.pieces(Plan.missing(problem, loads)),
            kind -> -problem.area(Problem.shapeOf(kind)));
    if (pieces.length == 0
        || (long) pieces.length * loads.size() > MOST_TRIES
        || problem.has(Rule.VALUE)) {
      return;
    }
    int[] open =
        IntStream.range(0, loads.size()).filter(at -> Window.takes(loads.get(at))).toArray();
    OpenBins bins = new OpenBins(problem);
    bins.load(loads, open);
    Recreate recreate = new Recreate(problem, new Rng(0));
    for (int kind : pieces) {
      if (problem.setOf(kind) == Kind.NO_SET) {
        recreate.place(bins, kind);
      }
    }
    bins.store(loads, open);
  }
}
