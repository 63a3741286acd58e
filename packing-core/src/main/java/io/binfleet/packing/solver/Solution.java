package io.binfleet.packing.solver;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.problem.Plan;
import java.util.List;

/**
 * What a solver found.
 *
 * @param heuristics those that produced the plan, where an algorithm chooses among several
 * @param front plans that trade bins against balance, fewest bins first
 */
public record Solution(Plan plan, Bound bound, List<String> heuristics, List<Solution> front) {
  /** A plan and its bound alone. */
  public static Solution of(Plan plan, Bound bound) {
    return new Solution(plan, bound, List.of(), List.of());
  }
}
