package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;

/**
 * Gives each piece a price, and each bin type a cap on the prices that one bin can hold. Bins whose
 * caps add up to less than all the prices cannot hold the order.
 *
 * @param total the prices of all the pieces
 * @param caps by type
 */
@SuppressWarnings("ArrayRecordComponent") // Certificates are never compared.
public record Certificate(double total, double[] caps) {
  /** Keeps rounding in the sums on the side of a weaker bound. */
  static final double LENIENCE = 1 - 1e-9;

  /** Takes the prices by kind. */
  public static Certificate of(Problem problem, long[] prices, double[] caps) {
    double total = 0;
    for (int kind = 0; kind < prices.length; kind++) {
      total += (double) prices[kind] * problem.quantity(kind);
    }
    return new Certificate(total, caps);
  }

  /**
   * A cap that takes a moment: that of a bin whose area holds the pieces that are dearest for their
   * size.
   */
  public static double capByArea(Problem problem, long[] prices, int type) {
    Sheet sheet = problem.sheet(type);
    double room = (double) sheet.area();
    double cap = 0;
    for (int kind :
        Sorting.ascending(
            prices.length,
            k -> Sorting.falling((double) prices[k] / problem.area(Problem.shapeOf(k))))) {
      if (problem.kind(kind).fits(sheet) && room > 0) {
        double area = (double) problem.area(Problem.shapeOf(kind));
        double pieces = Math.min(problem.quantity(kind), room / area);
        cap += pieces * prices[kind];
        room -= pieces * area;
      }
    }
    return cap / LENIENCE;
  }

  /** The prices that so many bins of each type must leave out; below 0 if they may hold all. */
  public double shortfall(int[] mix) {
    double left = total * LENIENCE;
    for (int type = 0; type < mix.length; type++) {
      left -= mix[type] * caps[type];
    }
    return left;
  }
}
