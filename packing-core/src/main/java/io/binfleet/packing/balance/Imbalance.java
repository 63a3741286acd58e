package io.binfleet.packing.balance;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;

/**
 * The two measures of balance, for one bin. Each is the length of a sum of one vector for each
 * item, so the effect of moving an item is known at once.
 */
public enum Imbalance {
  /** The thesis's equation 3.30. */
  CG,

  /** The offset of the centre of gravity, as a share of the bin's diagonal. */
  CENTROID;

  /** The measure of a load. */
  public double of(Problem problem, Load load) {
    Sheet sheet = problem.sheet(load.sheet());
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
    if (this == CENTROID) {
      return dx;
    }
    double distance = Math.sqrt(dx * dx + dy * dy);
    return dx >= 0 ? distance : -distance;
  }

  double second(double dy) {
    return this == CENTROID ? dy : 0;
  }

  double value(double first, double second, double weight, Sheet sheet) {
    if (this == CG) {
      return Math.abs(first);
    }
    return weight == 0
        ? 0
        : Math.sqrt(first * first + second * second) / weight / sheet.frame().diagonal();
  }
}
