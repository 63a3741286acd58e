package io.binfleet.packing.value;

import io.binfleet.packing.construct.Greedy;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.pricing.GuillotinePricer;
import io.binfleet.packing.pricing.Pricer;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** First loads for the objective value. */
public final class ValueStart {
  private static final int TRIES = 60;

  /** The most that size counts beside value, as a power of the sides. */
  private static final double SIZE = 0.4;

  /** How far chance changes the values that the knapsacks see. */
  private static final double NOISE = 0.3;

  private static final int MOST_KINDS_FOR_KNAPSACKS = 2000;

  private ValueStart() {}

  /** The pieces that are worth most for their size go first. */
  public static Plan first(Problem problem) {
    return Plan.of(
        problem,
        new Greedy(
                problem,
                problem.quantities(),
                problem.stock(),
                shape ->
                    density(problem, shape) * StrictMath.pow((double) problem.area(shape), 0.01))
            .pack());
  }

  /** Value for the share of the stock's area, or of its weight limit if that is the larger. */
  static double density(Problem problem, int shape) {
    Sheet sheet = problem.sheet(0);
    double share =
        Math.max(
            (double) problem.area(shape) / sheet.area(),
            problem.mass(shape) / (1.0 + sheet.massLimit()));
    return (problem.value(shape) + 1e-3) / share;
  }

  /** A random blend of density and size. */
  static IntToDoubleFunction priority(Problem problem, Rng rng) {
    double ofWidth = SIZE * rng.unit() * rng.unit();
    double ofHeight = SIZE * rng.unit() * rng.unit();
    return shape ->
        density(problem, shape)
            * StrictMath.pow(problem.width(shape), ofWidth)
            * StrictMath.pow(problem.height(shape), ofHeight);
  }

  /** Tries other orders, and bins that the knapsacks fill one after another. */
  public static void offer(Problem problem, Incumbent incumbent, Budget budget, Rng rng) {
    Pricer pricer = new GuillotinePricer(problem, rng);
    for (int i = 0;
        i < TRIES
            && !budget.spent(pricer.steps() + (long) i * problem.pieceCount() / 10)
            && !incumbent.proved();
        i++) {
      List<Load> loads =
          i % 2 == 0 && problem.kindCount() <= MOST_KINDS_FOR_KNAPSACKS
              ? byKnapsacks(problem, pricer, i == 0 ? 0 : NOISE, budget, rng)
              : new ArrayList<>();
      loads.addAll(
          new Greedy(
                  problem,
                  Plan.missing(problem, loads),
                  Plan.stockLeft(problem, loads),
                  priority(problem, rng))
              .pack());
      incumbent.offer(Plan.of(problem, loads));
    }
  }

  private static List<Load> byKnapsacks(
      Problem problem, Pricer pricer, double noise, Budget budget, Rng rng) {
    double[] prices = new double[problem.kindCount()];
    double power = noise * rng.unit();
    Arrays.setAll(
        prices,
        kind ->
            problem.value(Problem.shapeOf(kind))
                * StrictMath.pow(density(problem, Problem.shapeOf(kind)), power)
                * (1 + noise * rng.unit() * rng.unit()));
    int[] wanted = problem.quantities();
    List<Load> loads = new ArrayList<>();
    for (int type : Sorting.ascending(problem.sheets().size(), t -> -problem.sheet(t).area())) {
      for (int left = problem.sheet(type).stock();
          left > 0 && !budget.spent(pricer.steps());
          left--) {
        Load load = pricer.find(type, prices, wanted, List.of());
        if (load.size() == 0) {
          break;
        }
        loads.add(load);
        IntStream.range(0, load.size()).forEach(i -> wanted[load.kind(i)]--);
      }
    }
    return loads;
  }
}
