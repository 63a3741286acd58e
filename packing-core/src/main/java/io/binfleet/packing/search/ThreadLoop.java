package io.binfleet.packing.search;

import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Seat;
import io.binfleet.packing.pattern.Patterns;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.proof.Proving;
import io.binfleet.packing.solver.Settings;

/** One thread's search for a better plan. */
final class ThreadLoop {
  /** Of the time. The descents need the rest to mend what rounding leaves. */
  private static final double FOR_PATTERNS = 0.8;

  /** Patterns start once the descents have had this many steps, which settle a small order. */
  private static final long STEPS_BEFORE_PATTERNS = 1000;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private final Rng rng;
  private final Portfolio tactics;

  ThreadLoop(Problem problem, Incumbent incumbent, Seat share, Budget budget, Rng rng) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.budget = budget;
    this.rng = rng;
    tactics = new Portfolio(problem, incumbent, share, rng);
  }

  /** The leading thread also looks for patterns, for plans from other islands and for a proof. */
  void run(Settings settings, boolean leading) {
    Proving proving = new Proving(problem, incumbent, budget);
    boolean patternsDue =
        leading
            && Patterns.suitPatterns(problem)
            && (incumbent.plan().whole() || !problem.has(Rule.VALUE));
    while (!finished()) {
      if (patternsDue && (tactics.steps() >= STEPS_BEFORE_PATTERNS || Patterns.dominate(problem))) {
        Patterns.search(problem, incumbent, budget.share(FOR_PATTERNS, 1), rng);
        patternsDue = false;
        tactics.startFromPatterns();
      } else {
        tactics.round(this::finished);
      }
      if (leading) {
        settings.migrants().get().ifPresent(incumbent::offer);
        proving.offerTurn(tactics.steps());
      }
    }
  }

  private boolean finished() {
    return incumbent.proved() || budget.spent(tactics.steps());
  }
}
