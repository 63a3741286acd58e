package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * A value that no load from the stock exceeds. Every {@link Scale} makes the choice of items a
 * knapsack problem, which is solved by branch and bound, or with parts of items if that takes long.
 */
public final class ValueBound {
  private static final int SCALES = 12;
  private static final int MOST_NODES = 20_000;
  private static final int MOST_KINDS_TO_BRANCH = 300;

  /** Keeps rounding on the side of a weaker bound. */
  private static final double LENIENCE = 1 + 1e-9;

  private final Problem problem;
  private final long[] sizes;
  private final int[] kinds;
  private long best;
  private int nodes;

  private ValueBound(Problem problem, long[] sizes) {
    this.problem = problem;
    this.sizes = sizes;
    kinds =
        Sorting.ascending(
            sizes.length,
            kind ->
                Sorting.falling(
                    sizes[kind] == 0 ? Double.MAX_VALUE : (double) value(kind) / sizes[kind]));
  }

  public static long of(Problem problem, Budget budget) {
    if (problem.kindCount() == 1) {
      long pieces =
          problem.sheets().stream()
              .mapToLong(
                  sheet ->
                      Math.min(problem.pieceCount(), Copies.most(problem, sheet))
                          * Math.min(problem.pieceCount(), sheet.stock()))
              .sum();
      return Math.min(pieces, problem.pieceCount()) * problem.value(0);
    }
    double area = total(problem, Sheet::area);
    ValueBound byArea = new ValueBound(problem, Bound.areas(problem, 1).sizes());
    long least =
        Math.min(
            byArea.most(area),
            new ValueBound(problem, Bound.masses(problem, 1).sizes())
                .most(total(problem, Sheet::massLimit)));
    DualProducts products = new DualProducts(problem, Bound.hull(problem.sheets()), Bound.WORK);
    for (Scale scale : products.strongest(byArea.densest(area), SCALES, budget)) {
      if (!budget.expired()) {
        least =
            Math.min(
                least,
                new ValueBound(problem, scale.sizes())
                    .most(total(problem, sheet -> scale.capacity())));
      }
    }
    return least;
  }

  private static double total(Problem problem, ToLongFunction<Sheet> ofOne) {
    return problem.sheets().stream()
        .mapToDouble(sheet -> (double) ofOne.applyAsLong(sheet) * sheet.stock())
        .sum();
  }

  /** By kind, the pieces that fill the room and a little more, best for their size first. */
  private int[] densest(double room) {
    int[] chosen = new int[kinds.length];
    double left = room;
    for (int at = 0; at < kinds.length && left > 0; at++) {
      int kind = kinds[at];
      chosen[kind] = (int) Math.min(problem.quantity(kind), Math.ceil(left / sizes[kind]));
      left -= (double) chosen[kind] * sizes[kind];
    }
    return chosen;
  }

  private long most(double room) {
    if (kinds.length <= MOST_KINDS_TO_BRANCH) {
      branch(0, 0, room * LENIENCE);
    }
    return nodes > 0 && nodes <= MOST_NODES ? best : withParts(0, room * LENIENCE);
  }

  private void branch(int at, long value, double room) {
    best = Math.max(best, value);
    if (++nodes > MOST_NODES || at == kinds.length || value + withParts(at, room) <= best) {
      return;
    }
    int kind = kinds[at];
    for (int count = fitting(kind, room); count >= 0 && nodes <= MOST_NODES; count--) {
      branch(at + 1, value + count * value(kind), Math.max(0, room - (double) count * sizes[kind]));
    }
  }

  private long withParts(int from, double room) {
    long value = 0;
    double left = room;
    for (int at = from; at < kinds.length; at++) {
      int kind = kinds[at];
      int count = fitting(kind, left);
      value += count * value(kind);
      left = Math.max(0, left - (double) count * sizes[kind]);
      if (count < problem.quantity(kind)) {
        return value + (long) (left / sizes[kind] * value(kind) * LENIENCE);
      }
    }
    return value;
  }

  private int fitting(int kind, double room) {
    return sizes[kind] == 0
        ? problem.quantity(kind)
        : (int) Math.min(problem.quantity(kind), room / sizes[kind]);
  }

  private long value(int kind) {
    return problem.value(Problem.shapeOf(kind));
  }

  /** By kind. */
  public static double[] values(Problem problem) {
    return IntStream.range(0, problem.kindCount())
        .mapToDouble(kind -> (double) problem.value(Problem.shapeOf(kind)))
        .toArray();
  }

  /**
   * The values, lowered so that no kind costs more for its area than the last one that the stock's
   * area takes.
   */
  public static double[] prices(Problem problem) {
    double[] values = values(problem);
    IntToDoubleFunction area = kind -> (double) problem.area(Problem.shapeOf(kind));
    double room =
        problem.sheets().stream().mapToDouble(sheet -> (double) sheet.area() * sheet.stock()).sum();
    double rate = 0;
    for (int kind :
        Sorting.ascending(values.length, k -> Sorting.falling(values[k] / area.applyAsDouble(k)))) {
      rate = room > 0 && values[kind] > 0 ? values[kind] / area.applyAsDouble(kind) : rate;
      room -= problem.quantity(kind) * area.applyAsDouble(kind);
    }
    double[] prices = new double[values.length];
    for (int kind = 0; kind < prices.length; kind++) {
      prices[kind] = Math.min(values[kind], rate * area.applyAsDouble(kind));
    }
    return prices;
  }
}
