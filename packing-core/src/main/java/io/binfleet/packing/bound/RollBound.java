package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A bound on cost where some bin types are rolls. A piece of a roll is charged for its length, in
 * the share of the roll's width that it takes.
 */
final class RollBound {
  /** Functions times kinds. */
  private static final int WORK = 400_000;

  private static final int MOST_FUNCTIONS = 160;

  /** Keeps rounding in the sums on the side of a weaker bound. */
  private static final double LENIENCE = 1 - 1e-12;

  private final Problem problem;

  private RollBound(Problem problem) {
    this.problem = problem;
  }

  static long cost(Problem problem) {
    RollBound bound = new RollBound(problem);
    double shared = problem.sheets().size() == 1 ? bound.onOneRoll() : bound.onAnyBins();
    return Math.max(
        bound.dearestAlone(), (long) Math.ceil(shared * (LENIENCE - 1e-15 * problem.kindCount())));
  }

  /** What the cheapest bin for the most demanding kind costs. */
  private long dearestAlone() {
    long dearest = 0;
    for (int kind = 0; kind < problem.kindCount(); kind++) {
      long cheapest = Long.MAX_VALUE;
      for (Sheet sheet : problem.sheets()) {
        for (int shape : ways(kind, sheet)) {
          cheapest =
              Math.min(
                  cheapest,
                  sheet.cost() - sheet.costAStep() * (sheet.width() - problem.width(shape)));
        }
      }
      dearest = Math.max(dearest, cheapest);
    }
    return dearest;
  }

  /** Dual feasible functions raise the share of pieces that leave no useful room beside them. */
  private double onOneRoll() {
    Sheet roll = problem.sheet(0);
    int[][] ways = new int[problem.kindCount()][];
    Arrays.setAll(ways, kind -> ways(kind, roll));
    NavigableMap<Integer, Integer> heights = new TreeMap<>();
    Arrays.stream(ways)
        .flatMapToInt(Arrays::stream)
        .forEach(
            shape ->
                heights.merge(
                    problem.height(shape), problem.quantity(Problem.kindOf(shape)), Integer::sum));
    double most = 0;
    for (DualFunction function :
        new Axis(roll.height(), heights).functions(Math.min(MOST_FUNCTIONS, WORK / ways.length))) {
      double total = 0;
      for (int kind = 0; kind < ways.length; kind++) {
        double least = Double.POSITIVE_INFINITY;
        for (int shape : ways[kind]) {
          least = Math.min(least, row(shape, roll) * function.apply(problem.height(shape)));
        }
        total += least * problem.quantity(kind);
      }
      most = Math.max(most, total / function.capacity());
    }
    return most + Math.max(0, fixedCost(roll));
  }

  /**
   * Each kind at its lowest charge; or all the area at the lowest rates, while their stock lasts.
   */
  private double onAnyBins() {
    double[] rates = new double[problem.sheets().size()];
    Arrays.fill(rates, Double.POSITIVE_INFINITY);
    double byKinds = 0;
    for (int kind = 0; kind < problem.kindCount(); kind++) {
      double least = Double.POSITIVE_INFINITY;
      for (int type = 0; type < rates.length; type++) {
        Sheet sheet = problem.sheet(type);
        for (int shape : ways(kind, sheet)) {
          double charge =
              sheet.roll()
                  ? row(shape, sheet) * problem.height(shape) / sheet.height()
                  : (double) sheet.cost() * problem.area(shape) / sheet.area();
          least = Math.min(least, charge);
          rates[type] = Math.min(rates[type], charge / problem.area(shape));
        }
      }
      byKinds += least * problem.quantity(kind);
    }
    double byArea = 0;
    double left = problem.area();
    for (int type : Sorting.ascending(rates.length, t -> -Sorting.falling(rates[t]))) {
      double taken =
          Math.min(left, (double) problem.sheet(type).area() * problem.sheet(type).stock());
      byArea += rates[type] == Double.POSITIVE_INFINITY ? 0 : taken * rates[type];
      left -= taken;
    }
    return Math.max(byKinds, byArea);
  }

  /** What a shape adds to the cost of a row along a roll. On a piece of its own it saves a kerf. */
  private double row(int shape, Sheet roll) {
    return Math.max(
        0, (double) roll.costAStep() * problem.width(shape) + Math.min(0, fixedCost(roll)));
  }

  private static long fixedCost(Sheet roll) {
    return roll.cost() - roll.costAStep() * roll.width();
  }

  private int[] ways(int kind, Sheet sheet) {
    int shape = Problem.shapeOf(kind);
    return IntStream.rangeClosed(shape, problem.turnable(shape) ? Problem.turned(shape) : shape)
        .filter(way -> problem.fits(way, sheet))
        .toArray();
  }
}
