package io.binfleet.packing.pattern;

import static io.binfleet.packing.pattern.MergingTuning.MERGING;
import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.MATCH;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.slicing.Stacks;
import io.binfleet.packing.slicing.TreeAnnealer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Cuts the same bins with fewer layouts. It gives the bins of a rare layout to others, and has the
 * tree search repair the quantities, with each stack of equal bins changing as one.
 */
public final class LayoutMerger {
  /** With fewer, no two bins hold the same. */
  private static final double PIECES_A_KIND = 1.8;

  public static final Method<Pass> METHOD =
      Terms.of("Fewer layouts")
          .honouring(
              VALUE, GUILLOTINE, STAGES, DEFECTS, SEVERAL_TYPES, STOCK, WEIGHT_LIMIT, MATCH, STRIPS)
          .when(
              "a kind has " + PIECES_A_KIND + " pieces or more on average",
              problem -> problem.pieceCount() >= PIECES_A_KIND * problem.kindCount())
          .runs(
              (search, budget) ->
                  search
                      .incumbent()
                      .offerAsEqual(
                          new LayoutMerger(search.problem(), search.rng())
                              .merge(search.plan(), budget)));

  private final Problem problem;
  private final Rng rng;
  private final TreeAnnealer annealer;
  private final double[] areas;
  private List<Pattern> patterns = List.of();
  private int[] counts = new int[0];

  LayoutMerger(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    annealer = new TreeAnnealer(problem, rng);
    areas = new double[problem.kindCount()];
    Arrays.setAll(areas, kind -> (double) problem.area(Problem.shapeOf(kind)));
  }

  /** A plan of the same pieces that costs no more, and has no more layouts. */
  Plan merge(Plan plan, Budget budget) {
    adopt(plan);
    int failures = 0;
    while (counts.length > 1
        && failures < MERGING.failuresALayout() * counts.length
        && !budget.spent(annealer.steps())) {
      failures = giveUp(rare(), budget) ? 0 : failures + 1;
    }
    List<Load> loads = new ArrayList<>();
    for (int i = 0; i < counts.length; i++) {
      loads.addAll(Collections.nCopies(counts[i], patterns.get(i).load()));
    }
    return Plan.of(problem, loads);
  }

  /** Bins that hold the same get the same layout. */
  private void adopt(Plan plan) {
    Map<Pattern, Integer> byContents = new LinkedHashMap<>();
    plan.counts()
        .forEach((load, count) -> byContents.merge(new Pattern(load), count, Integer::sum));
    patterns = List.copyOf(byContents.keySet());
    counts = byContents.values().stream().mapToInt(count -> count).toArray();
  }

  private int rare() {
    return Window.emptiest(
        counts.length, at -> counts[at], rng.between(1, MERGING.mostRivals()), rng);
  }

  private boolean giveUp(int victim, Budget budget) {
    int[] heirs =
        IntStream.range(0, counts.length)
            .filter(i -> i != victim && patterns.get(i).type() == patterns.get(victim).type())
            .filter(i -> rng.below(counts.length) < MERGING.mostHeirs())
            .toArray();
    if (heirs.length == 0 || counts[victim] > MERGING.mostGivenUp()) {
      return false;
    }
    int[] missing = new int[problem.kindCount()];
    int[] next = counts.clone();
    patterns.get(victim).take(-counts[victim], missing);
    for (; next[victim] > 0; next[victim]--) {
      int heir = heir(heirs, missing);
      next[heir]++;
      patterns.get(heir).take(1, missing);
    }
    List<Load> loads = new ArrayList<>(patterns.stream().map(Pattern::load).toList());
    for (int kind = 0; kind < missing.length; kind++) {
      while (missing[kind] < 0) {
        dropOne(kind, loads, next, missing);
      }
    }
    loads.remove(victim);
    int[] rest =
        IntStream.range(0, next.length).filter(i -> i != victim).map(i -> next[i]).toArray();
    Stacks stacks = annealer.stacks(loads, rest, missing);
    if (annealer.repair(stacks, MERGING.patience(), budget)) {
      adopt(Plan.of(problem, stacks.loads()));
    }
    return stacks.whole();
  }

  /** The layout that one more bin of would take the most of what is missing, and least besides. */
  private int heir(int[] heirs, int[] missing) {
    int best = heirs[0];
    double most = Double.NEGATIVE_INFINITY;
    for (int heir : heirs) {
      Pattern pattern = patterns.get(heir);
      double taken = pattern.worth(areas, missing);
      double score =
          (taken - MERGING.surplus() * (pattern.load().area() - taken))
                  / problem.sheet(pattern.type()).area()
              + MERGING.noise() * rng.unit();
      if (score > most) {
        most = score;
        best = heir;
      }
    }
    return best;
  }

  /** Takes a piece out of the layout whose count is nearest to the surplus of its kind. */
  private void dropOne(int kind, List<Load> loads, int[] next, int[] missing) {
    int best = -1;
    int piece = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < next.length; i++) {
      double miss = Math.abs(next[i] + missing[kind]) + rng.unit();
      for (int at = 0; next[i] > 0 && miss < least && at < loads.get(i).size(); at++) {
        if (loads.get(i).kind(at) == kind) {
          least = miss;
          best = i;
          piece = at;
        }
      }
    }
    int dropped = piece;
    loads.set(best, loads.get(best).part(problem, loads.get(best).sheet(), at -> at != dropped));
    missing[kind] += next[best];
  }
}
