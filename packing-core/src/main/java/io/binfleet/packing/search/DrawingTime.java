package io.binfleet.packing.search;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.solver.Rehearsal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Measures how long it will take after the search to turn a plan into layouts, on this machine and
 * now. It draws samples of growing size, and goes by the quickest: the first ones run slowly, while
 * Java still loads and compiles that code.
 */
final class DrawingTime {
  private static final int FIRST_SAMPLE = 25;
  private static final int GROWTH = 3;

  /** The second sample is always drawn. Beyond it, none has more than this share of the pieces. */
  private static final double LARGEST_SHARE = 0.25;

  /** By so many pieces the code is compiled, and larger samples tell nothing new. */
  private static final int LARGEST_SAMPLE = 7000;

  /** A whole plan takes longer for each piece than a sample, since it outgrows the caches. */
  private static final double MARGIN = 1.5;

  private DrawingTime() {}

  /** As a share of the budget's time; 0 if that has no limit. */
  static double of(Problem problem, Plan plan, Rehearsal rehearsal, Budget budget) {
    if (!budget.timed() || budget.expired() || plan.bins() == 0) {
      return 0;
    }
    List<Load> layouts = List.copyOf(plan.counts().keySet());
    long all = layouts.stream().mapToLong(Load::size).sum();
    double largest = Math.max(GROWTH * FIRST_SAMPLE, Math.min(LARGEST_SAMPLE, LARGEST_SHARE * all));
    double least = 1;
    for (int pieces = FIRST_SAMPLE; pieces <= largest && !budget.expired(); pieces *= GROWTH) {
      Plan sample = sample(problem, layouts, pieces, all);
      double scale = (double) all / sample.drawnPieces();
      double before = budget.timeLeft();
      rehearsal.draw(sample, scale);
      least = Math.min(least, scale * (before - budget.timeLeft()));
    }
    return MARGIN * least;
  }

  /** About so many of all the pieces: in evenly spaced layouts, or in the start of the fullest. */
  private static Plan sample(Problem problem, List<Load> layouts, int pieces, long all) {
    long count = layouts.size() * Math.min(all, pieces) / all;
    List<Load> chosen =
        count > 0
            ? LongStream.range(0, count)
                .mapToObj(i -> layouts.get((int) (i * layouts.size() / count)))
                .toList()
            : List.of(Collections.max(layouts, Comparator.comparingInt(Load::size)));
    return Plan.trimmed(
        problem,
        chosen.stream().map(load -> load.part(problem, load.sheet(), i -> i < pieces)).toList());
  }
}
