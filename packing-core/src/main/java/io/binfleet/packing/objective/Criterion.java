package io.binfleet.packing.objective;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.bound.ValueBound;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import java.math.BigDecimal;
import java.util.function.DoubleSupplier;

/**
 * How an objective judges: which of two plans is better, what bounds it, and when it is proved. The
 * search and everything that compares results ask it, and decide none of this themselves.
 */
public enum Criterion {
  /** All the items at the least cost. Where stock runs out, as much area as it takes. */
  COST,
  /** The most value, and among plans of equal value the least cost. */
  VALUE;

  /**
   * How good a plan is beside others of its instance.
   *
   * @param whole whether it holds all the items
   * @param area rises with the area that it holds. It is asked only if it counts
   */
  public Standing standing(
      boolean whole, DoubleSupplier area, double value, BigDecimal cost, int bins) {
    double packed =
        switch (this) {
          case COST -> whole ? Double.POSITIVE_INFINITY : area.getAsDouble();
          case VALUE -> value;
        };
    return new Standing(packed, cost, bins);
  }

  /** Whether a plan is called optimal, given which of the bounds it meets. */
  public boolean optimal(boolean whole, boolean leastCost, boolean mostValue) {
    return switch (this) {
      case COST -> whole && leastCost;
      case VALUE -> mostValue;
    };
  }

  /** A bound that takes a moment. */
  public Bound bound(Problem problem, Budget budget) {
    Bound forAll = Bound.quick(problem, budget);
    return switch (this) {
      case COST -> forAll;
      case VALUE -> new Bound(forAll.bins(), forAll.cost(), ValueBound.of(problem, budget));
    };
  }

  /** Below 0 if the first plan is the better one, and 0 if neither is. */
  public int compare(Plan one, Plan other) {
    return standing(one).compareTo(standing(other));
  }

  /** Whether a search has nothing left to gain. Once a plan holds everything, that is its cost. */
  public boolean proved(Plan plan, Bound bound) {
    return (plan.whole() ? COST : this)
        .optimal(plan.whole(), plan.cost() <= bound.cost(), plan.value() >= bound.value());
  }

  private Standing standing(Plan plan) {
    return standing(
        plan.whole(),
        () -> -plan.missingArea(),
        (double) plan.value(),
        BigDecimal.valueOf(plan.cost()),
        plan.bins());
  }
}
