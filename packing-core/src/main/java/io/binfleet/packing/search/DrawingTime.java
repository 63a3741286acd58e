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
 * now. It draws samples of growing size. In a new process each is quicker for a piece than the
 * last, while Java compiles that code, and the whole plan is taken to gain as much once more.
 */
final class DrawingTime {
  /** Fewer pieces take too little time to matter, and about as long as measuring it would. */
  private static final int FROM_PIECES = 500;

  private static final int FIRST_SAMPLE = 25;
  private static final int GROWTH = 3;

  /** Of the pieces. Larger samples give a better estimate, and take time from the search. */
  private static final double LARGEST_SHARE = 0.25;

  /** By so many pieces the code is compiled, and larger samples tell nothing new. */
  private static final int LARGEST_SAMPLE = 7000;

  /** A plan beyond that takes longer for each piece than a sample, since it outgrows the caches. */
  private static final double MARGIN_WHEN_LARGE = 1.5;

  /** The last gain counts as no more than a factor of 2. Beyond that, it was a pause or a fluke. */
  private static final double MOST_GAIN = 2;

  private DrawingTime() {}

  /** As a share of the budget's time; 0 if that has no limit. */
  static double of(Problem problem, Plan plan, Rehearsal rehearsal, Budget budget) {
    if (!budget.timed() || budget.expired()) {
      return 0;
    }
    long all = plan.drawnPieces();
    if (all < FROM_PIECES) {
      return 0;
    }
    List<Load> layouts = List.copyOf(plan.counts().keySet());
    double largest = Math.min(LARGEST_SAMPLE, LARGEST_SHARE * all);
    double least = Double.POSITIVE_INFINITY;
    double gain = 1;
    for (int pieces = FIRST_SAMPLE; pieces <= largest; pieces *= GROWTH) {
      Plan sample = sample(problem, layouts, pieces, all);
      double scale = (double) all / sample.drawnPieces();
      double before = budget.timeLeft();
      rehearsal.draw(sample, scale);
      if (budget.expired()) {
        return 1;
      }
      double estimate = scale * (before - budget.timeLeft());
      gain = estimate < least ? Math.min(MOST_GAIN, least / estimate) : 1;
      least = Math.min(least, estimate);
    }
    return least / gain * (all > LARGEST_SAMPLE ? MARGIN_WHEN_LARGE : 1);
  }

  /** About so many of all the pieces: in evenly spaced layouts, or in the start of the fullest. */
  private static Plan sample(Problem problem, List<Load> layouts, int pieces, long all) {
    long count = (long) layouts.size() * pieces / all;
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
