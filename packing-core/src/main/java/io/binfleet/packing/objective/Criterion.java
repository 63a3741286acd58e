package io.binfleet.packing.objective;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.bound.ValueBound;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import java.math.BigDecimal;

/**
 * How an objective judges: which of two packings is better, what bounds it, and when it is proved.
 */
public enum Criterion {
  /** All the items at the least cost. Where stock runs out, as much area as it takes. */
  COST,

  /** The most value, and among loads of equal value the same as for cost. */
  VALUE;

  /** Below 0 if the first plan is the better one, and 0 if neither is. */
  public int compare(Plan one, Plan other) {
    int byValue = Long.compare(other.value(), one.value());
    return byValue == 0 ? standing(one).compareTo(standing(other)) : byValue;
  }

  /** A bound that takes a moment. */
  public Bound bound(Problem problem, Budget budget) {
    Bound forAll = Bound.quick(problem, budget);
    return this == COST
        ? forAll
        : new Bound(forAll.bins(), forAll.cost(), ValueBound.of(problem, budget));
  }

  /** Whether the bound shows that nothing is left to gain. */
  public boolean proved(Plan plan, Bound bound) {
    return plan.whole()
        ? plan.cost() <= bound.cost()
        : this == VALUE && plan.value() >= bound.value();
  }

  private static Standing standing(Plan plan) {
    return Standing.byCost(
        plan.whole(), () -> -plan.missingArea(), BigDecimal.valueOf(plan.cost()), plan.bins());
  }
}
