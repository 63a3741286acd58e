package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A bound on cost with several bin types: the cheapest choice from stock that has enough area,
 * enough bins, and a bin for every kind.
 */
final class CheapestMix {
  private static final int MOST_NODES = 100_000;
  private static final int MOST_TYPES = 100;

  /** Keeps rounding in the sums of areas on the side of a weaker bound. */
  private static final double LENIENCE = 1 - 1e-9;

  private final List<Sheet> sheets;
  private final double[] usable;
  private final int[] stock;
  private final Set<BitSet> homes = new HashSet<>();
  private final BitSet chosen = new BitSet();
  private final int leastBins;
  private final double area;
  private long best = Long.MAX_VALUE;
  private int nodes;

  CheapestMix(Problem problem, int leastBins) {
    this.leastBins = leastBins;
    List<Sheet> types = problem.sheets();
    double[] fitting = new double[types.size()];
    int[] pieces = new int[types.size()];
    double total = 0;
    for (int kind = 0; kind < problem.kindCount(); kind++) {
      double ofKind = (double) problem.quantity(kind) * problem.area(Problem.shapeOf(kind));
      total += ofKind;
      BitSet home = new BitSet();
      for (int type = 0; type < types.size(); type++) {
        if (problem.kind(kind).fits(types.get(type))) {
          home.set(type);
          fitting[type] += ofKind;
          pieces[type] += problem.quantity(kind);
        }
      }
      homes.add(home);
    }
    area = total * LENIENCE;
    sheets = types;
    usable = new double[types.size()];
    stock = new int[types.size()];
    Arrays.setAll(usable, type -> Math.min(fitting[type], (double) types.get(type).area()));
    Arrays.setAll(stock, type -> Math.min(pieces[type], types.get(type).stock()));
  }

  long cost() {
    int[] useful = IntStream.range(0, sheets.size()).filter(type -> stock[type] > 0).toArray();
    int[] order =
        Sorting.by(useful, type -> -Sorting.falling(sheets.get(type).cost() / usable[type]));
    if (order.length <= MOST_TYPES) {
      choose(order, 0, 0, area, leastBins);
    }
    boolean exact = nodes <= MOST_NODES && best != Long.MAX_VALUE;
    return exact ? best : (long) Math.ceil(fractionalCost(order, 0, area));
  }

  private void choose(int[] order, int at, long cost, double areaLeft, int binsLeft) {
    if (++nodes > MOST_NODES || cost >= best) {
      return;
    }
    if (areaLeft <= 0 && binsLeft <= 0 && homes.stream().allMatch(chosen::intersects)) {
      best = cost;
      return;
    }
    if (at == order.length || fractionalCost(order, at, areaLeft) >= (double) (best - cost)) {
      return;
    }
    int type = order[at];
    double enough = Math.max(Math.max(1, binsLeft), Math.ceil(areaLeft / usable[type]));
    for (int count = (int) Math.min(stock[type], enough);
        count >= 0 && nodes <= MOST_NODES;
        count--) {
      chosen.set(type, count > 0);
      choose(
          order,
          at + 1,
          cost + count * sheets.get(type).cost(),
          areaLeft - count * usable[type],
          binsLeft - count);
    }
  }

  /** The cost of an area if parts of bins could be bought, cheapest first. */
  private double fractionalCost(int[] order, int from, double needed) {
    double cost = 0;
    double left = needed;
    for (int at = from; at < order.length && left > 0; at++) {
      double bins = Math.min(stock[order[at]], left / usable[order[at]]);
      cost += bins * sheets.get(order[at]).cost();
      left -= bins * usable[order[at]];
    }
    return cost * LENIENCE;
  }
}
