package io.binfleet.packing.search;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.solver.Settings;

/** One thread's search for a cheaper plan. It chooses its methods from the problem. */
final class Searcher {
  /** Of the time. The descents need the rest to mend what rounding leaves. */
  private static final double FOR_PATTERNS = 0.8;

  /** Patterns start once the descents have had this many steps, which settle a small order. */
  private static final long STEPS_BEFORE_PATTERNS = 1000;

  /**
   * Pieces in a bin. With fewer, corners find more guillotine layouts than trees in the same time.
   */
  private static final double TREES_JOIN_FROM = 6;

  private static final double TREES_ALONE_FROM = 10;

  /** With no rule for cuts, only the speed of trees in full bins makes up for what they miss. */
  private static final double TREES_JOIN_FREELY_FROM = 30;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private final Rng rng;
  private final Descent byCorners;
  private final Descent byTrees;
  private final double treeShare;

  Searcher(Problem problem, Incumbent incumbent, Share share, Budget budget, Rng rng) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.budget = budget;
    this.rng = rng;
    byCorners =
        descent(new CornerMethod(problem, Window.samples(incumbent.plan().loads()), rng), share);
    byTrees = descent(new TreeMethod(problem, rng), share);
    treeShare = treeShare();
  }

  /** The leading thread also looks for patterns, for plans from other islands and for a proof. */
  void run(Settings settings, boolean leading) {
    Proving proving = new Proving(problem, incumbent, budget);
    boolean patternsDue = leading && Repeats.suitPatterns(problem);
    while (!finished()) {
      if (patternsDue && (steps() >= STEPS_BEFORE_PATTERNS || Repeats.dominate(problem))) {
        Repeats.search(problem, incumbent, budget.share(FOR_PATTERNS, 1), rng);
        patternsDue = false;
        byCorners.startFromPatterns();
        byTrees.startFromPatterns();
      } else {
        (byTrees.steps() < treeShare * (steps() + 1) ? byTrees : byCorners).round(this::finished);
      }
      if (leading) {
        settings.migrants().get().ifPresent(incumbent::offer);
        proving.offerTurn(steps());
      }
    }
  }

  /** The share of the steps that trees get. Corners get the rest. */
  private double treeShare() {
    double perBin = (double) problem.pieceCount() / Math.max(1, incumbent.plan().bins());
    boolean mixed = problem.sheets().size() > 1;
    if (problem.has(Rule.DEFECTS)) {
      // Round defects, a step on trees takes many times as long as one on corners.
      return problem.sheets().stream().anyMatch(sheet -> sheet.defects().isEmpty()) ? 0.5 : 0;
    }
    if (!problem.has(Rule.GUILLOTINE)) {
      return mixed || perBin >= TREES_JOIN_FREELY_FROM ? 0.5 : 0;
    }

    return mixed || perBin >= TREES_ALONE_FROM ? 1 : perBin >= TREES_JOIN_FROM ? 0.5 : 0;
  }

  private Descent descent(Method method, Share share) {
    return new Descent(problem, incumbent, method, new Targets(problem, incumbent, share, rng));
  }

  private long steps() {
    return byCorners.steps() + byTrees.steps();
  }

  private boolean finished() {
    return incumbent.proved() || budget.spent(steps());
  }
}
