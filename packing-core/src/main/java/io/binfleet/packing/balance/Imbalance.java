package io.binfleet.packing.balance;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;

/**
 * The measures of balance, for one bin. Each follows from a sum of one vector for each item, so the
 * effect of moving an item is known at once.
 */
public enum Imbalance {
  /** The thesis's equation 3.30. */
  CG,

  /** The offset of the centre of gravity, as a share of the bin's diagonal. */
  CENTROID,

  /** By what shares of its sides the centre of gravity lies beyond the bin's limit. */
  EXCESS;

  /** So much beyond the limit is rounding. */
  private static final double ROUNDING = 1e-10;

  /** The measure of a load. */
  public double of(Problem problem, Load load) {
    Sheet sheet = problem.sheetOf(load);
    double first = 0;
    double second = 0;
    double weight = 0;
    for (int i = 0; i < load.size(); i++) {
      int shape = load.shape(i);
      double dx = load.x(i) + problem.width(shape) / 2.0 - sheet.frame().centreX();
      double dy = load.y(i) + problem.height(shape) / 2.0 - sheet.frame().centreY();
      first += problem.weight(shape) * first(dx, dy);
      second += problem.weight(shape) * second(dy);
      weight += problem.weight(shape);
    }
    return value(first, second, weight, sheet);
  }

  /** The first part of the vector of an item of weight 1, this far off the centre. */
  double first(double dx, double dy) {
    if (this != CG) {
      return dx;
    }
    double distance = Math.sqrt(dx * dx + dy * dy);
    return dx >= 0 ? distance : -distance;
  }

  double second(double dy) {
    return this == CG ? 0 : dy;
  }

  double value(double first, double second, double weight, Sheet sheet) {
    if (this == CG) {
      return Math.abs(first);
    }
    if (this == EXCESS && weight > 0) {
      Sheet.Frame frame = sheet.frame();
      double limit = frame.maxOffCentre() + ROUNDING;
      return Math.max(0, Math.abs(first) / weight / frame.width() - limit)
          + Math.max(0, Math.abs(second) / weight / frame.height() - limit);
    }
    return weight == 0
        ? 0
        : Math.sqrt(first * first + second * second) / weight / sheet.frame().diagonal();
  }
}
