package io.binfleet.packing.value;

import static io.binfleet.packing.value.LoadingTuning.LOADING;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import java.util.function.IntToDoubleFunction;

/** Orders pieces by what they are worth for their size. */
final class Density {

  private Density() {}

  /** Value for the share of the stock's area, or of its weight limit if that is the larger. */
  static double of(Problem problem, int shape) {
    Sheet sheet = problem.sheet(0);
    double share =
        Math.max(
            (double) problem.area(shape) / sheet.area(),
            problem.mass(shape) / (1.0 + sheet.massLimit()));
    return (problem.value(shape) + 1e-3) / share;
  }

  /** A random blend of density and size. */
  static IntToDoubleFunction blended(Problem problem, Rng rng) {
    double ofWidth = LOADING.sizeInFirstPlans() * rng.unit() * rng.unit();
    double ofHeight = LOADING.sizeInFirstPlans() * rng.unit() * rng.unit();
    return shape ->
        of(problem, shape)
            * StrictMath.pow(problem.width(shape), ofWidth)
            * StrictMath.pow(problem.height(shape), ofHeight);
  }
}
