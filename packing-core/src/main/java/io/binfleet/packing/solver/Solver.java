package io.binfleet.packing.solver;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;

/** An algorithm. Implementations hold no state between calls. */
public interface Solver {
  /** Packs a problem that has at least one item, however soon the budget ends. */
  Solution solve(Problem problem, Settings settings, Budget budget);
}
