package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import java.util.Arrays;
import java.util.List;

/** No whole packing has fewer bins, and none costs less. No load from the stock has more value. */
public record Bound(int bins, long cost, long value) {
  static final long WORK = 4_000_000;
  private static final int SCALES_IN_A_BULK = 8;

  /** One that says nothing of value. */
  public Bound(int bins, long cost) {
    this(bins, cost, Long.MAX_VALUE);
  }

  /** One on cost alone. Where all bins are alike, the cost counts them. */
  public static Bound ofCost(Problem problem, long cost) {
    return new Bound(problem.oneSize() ? (int) cost : 0, cost);
  }

  /** The stronger of two in each respect. */
  public Bound with(Bound other) {
    return new Bound(
        Math.max(bins, other.bins), Math.max(cost, other.cost), Math.min(value, other.value));
  }

  /** The bounds that take a moment: area, weight and products of dual feasible functions. */
  public static Bound quick(Problem problem, Budget budget) {
    if (problem.pieceCount() == 0) {
      return new Bound(0, 0);
    }
    int[] quantities = problem.quantities();
    Sheet hull = hull(problem.sheets());
    int bins = byArea(problem);
    if (hull.massLimit() != Long.MAX_VALUE && hull.massLimit() > 0) {
      bins = Math.max(bins, masses(problem, hull.massLimit()).bins(quantities));
    }
    if (!budget.expired()) {
      Scale strongest =
          new DualProducts(problem, hull, WORK).strongest(quantities, 1, budget).get(0);
      bins = Math.max(bins, strongest.bins(quantities));
    }
    if (problem.has(Rule.ROLL)) {
      return new Bound(bins, RollBound.cost(problem));
    }
    return new Bound(
        bins, problem.sheets().size() == 1 ? bins : new CheapestMix(problem, bins).cost());
  }

  /** The thesis's equation 4.1, with the largest bin type. */
  public static int byArea(Problem problem) {
    long largest = problem.sheets().stream().mapToLong(Sheet::area).max().orElse(1);
    return areas(problem, largest).bins(problem.quantities());
  }

  /**
   * For each kind, the mean of its area and the area that the strongest bounds charge it. A thin
   * item that blocks a whole row then counts for more than a square of its area.
   */
  public static double[] bulks(Problem problem, Budget budget) {
    Sheet hull = hull(problem.sheets());
    List<Scale> scales =
        new DualProducts(problem, hull, WORK)
            .strongest(problem.quantities(), SCALES_IN_A_BULK, budget);
    double[] bulks = new double[problem.kindCount()];
    for (int kind = 0; kind < bulks.length; kind++) {
      bulks[kind] = 0.5 * problem.area(Problem.shapeOf(kind));
      for (Scale scale : scales) {
        bulks[kind] += 0.5 / scales.size() * scale.sizes()[kind] / scale.capacity() * hull.area();
      }
    }
    return bulks;
  }

  public static Scale areas(Problem problem, long capacity) {
    long[] areas = new long[problem.kindCount()];
    Arrays.setAll(areas, kind -> problem.area(Problem.shapeOf(kind)));
    return new Scale(areas, capacity);
  }

  public static Scale masses(Problem problem, long limit) {
    long[] masses = new long[problem.kindCount()];
    Arrays.setAll(masses, kind -> problem.kind(kind).mass());
    return new Scale(masses, limit);
  }

  /** A bin that takes whatever any of the types takes. */
  static Sheet hull(List<Sheet> sheets) {
    int width = 0;
    int height = 0;
    long massLimit = 0;
    for (Sheet sheet : sheets) {
      width = Math.max(width, sheet.width());
      height = Math.max(height, sheet.height());
      massLimit = Math.max(massLimit, sheet.massLimit());
    }
    return new Sheet(width, height, 1, Sheet.UNLIMITED, massLimit);
  }
}
