package io.binfleet.packing.method;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;

/** Restores one rule, so that the starts and the tactics can search as if it did not exist. */
public interface Repair {
  Rule rule();

  /** Makes a plan that ignores the rule keep it, at once and at whatever cost. */
  Plan atOnce(Problem problem, Plan relaxed);

  /** Does the same with care, and offers what it finds to the search's incumbent. */
  void run(Search search, Plan relaxed, Budget budget);
}
