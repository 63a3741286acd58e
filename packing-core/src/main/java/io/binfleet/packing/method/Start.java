package io.binfleet.packing.method;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;

/** Makes the first plan of a search. */
@FunctionalInterface
public interface Start {
  /** Packs all that the stock takes, even if the budget is spent. */
  Plan first(Problem problem, Budget budget);
}
