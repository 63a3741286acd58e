package io.binfleet.packing.method;

import io.binfleet.packing.problem.Budget;

/** Runs once, before or after the tactics. */
@FunctionalInterface
public interface Pass {
  /** Gives what it finds to the search's incumbent. */
  void run(Search search, Budget budget);
}
