package io.binfleet.packing.solver;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.heuristic.Heuristic;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;

/** Runs one heuristic in its own order. */
public record HeuristicSolver(Heuristic heuristic) implements Solver {
  @Override
  public Solution solve(Problem problem, Settings settings, Budget budget) {
    Bound bound = settings.objective().bound(problem, budget.part(0.2, 1));
    return Solution.of(Plan.of(problem, heuristic.solve(problem, bound.bins(), budget)), bound);
  }
}
