package io.binfleet.packing.search;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import io.binfleet.packing.solver.Solver;

/** The default search. */
public final class Lns implements Solver {
  @Override
  public Solution solve(Problem problem, Settings settings, Budget budget) {
    Plan first = Plan.of(problem, new Greedy(problem, problem.quantities()).pack());
    Incumbent incumbent =
        new Incumbent(first, Bound.quick(problem, budget.share(0.2, 1)), settings.listener());
    if (!incumbent.proved()) {
      Descent descent = new Descent(problem, incumbent, budget, new Rng(settings.seed()));
      while (!descent.finished()) {
        descent.round();
      }
    }
    return Solution.of(incumbent.plan(), incumbent.bound());
  }
}
