package io.binfleet.packing.search;

import io.binfleet.packing.bound.CoveringProgram;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.Workbench;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Order;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * For orders with many equal items: finds good layouts and how often to repeat each. The covering
 * program prices the kinds, ruin and recreate looks for a bin that is worth more than it costs, and
 * what whole repeats leave over is packed greedily.
 */
final class Patterns {
  private static final int MOST_KINDS = 200;
  private static final int MOST_TYPES = 12;
  private static final int LARGE_ORDER = 20_000;
  private static final int ITEMS_A_KIND = 4;
  private static final int STEPS_A_TRY = 40;
  private static final int FRUITLESS_TRIES = 150;
  private static final int MOST_ITEMS_IN_A_BIN = 300;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Rng rng;
  private final CoveringProgram program;
  private final Map<Integer, Load> columns = new HashMap<>();
  private final double dearest;
  private final Ruin ruin;
  private final Recreate recreate;
  private final Workbench bench;
  private final double[] prices;

  Patterns(Problem problem, Incumbent incumbent, Rng rng) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.rng = rng;
    dearest =
        Math.max(
            1,
            problem.sheets().stream()
                .mapToDouble(sheet -> (double) sheet.cost())
                .max()
                .orElseThrow());
    program = new CoveringProgram(problem.kindCount(), 2);
    ruin = new Ruin(problem, rng);
    recreate = new Recreate(problem, rng);
    bench = new Workbench(problem);
    prices = new double[problem.kindCount()];
  }

  static boolean suit(Problem problem) {
    return problem.kindCount() <= MOST_KINDS
        && problem.sheets().size() <= MOST_TYPES
        && problem.pieceCount() >= ITEMS_A_KIND * problem.kindCount();
  }

  /** Whether quantities are so large that the plain search should not go first. */
  static boolean dominate(Problem problem) {
    return problem.pieceCount() >= ITEMS_A_KIND * ITEMS_A_KIND * problem.kindCount();
  }

  /** Offers the incumbent what it finds. */
  void run(Budget budget) {
    for (int kind = 0; kind < problem.kindCount(); kind++) {
      program.addRow(problem.quantity(kind));
    }
    incumbent.plan().loads().stream().distinct().limit(4L * MOST_KINDS).forEach(this::add);
    addBlocks(budget);
    if (columns.isEmpty()) {
      return;
    }
    long steps = 0;
    program.solve(0, budget::expired);
    offer(budget);
    for (int fruitless = 0;
        fruitless < FRUITLESS_TRIES && !budget.spent(steps) && !incumbent.proved();
        steps += STEPS_A_TRY) {
      List<Load> inUse =
          program.solution().keySet().stream()
              .map(columns::get)
              .filter(load -> load != null && load.size() <= MOST_ITEMS_IN_A_BIN)
              .toList();
      if (inUse.isEmpty()) {
        break;
      }
      Arrays.setAll(prices, program::dual);
      Load load =
          improve(
              rng.chance(0.2)
                  ? Load.empty(rng.below(problem.sheets().size()))
                  : inUse.get(rng.below(inUse.size())),
              budget);
      boolean helps = worth(bench.bin(0)) > cost(load) + 1e-5 && plentiful(load.sheet());
      fruitless = helps ? 0 : fruitless + 1;
      if (helps) {
        add(load);
        program.solve(0, budget::expired);
      }
    }
    offer(budget);
  }

  /** The program knows nothing of stock, so it leaves scarce bins to the greedy finish. */
  private boolean plentiful(int type) {
    return problem.sheets().size() == 1 || problem.sheet(type).stock() >= incumbent.plan().bins();
  }

  private void addBlocks(Budget budget) {
    for (int kind = 0; kind < problem.kindCount(); kind++) {
      for (int type = 0;
          type < problem.sheets().size() && (kind == 0 || !budget.expired());
          type++) {
        boolean fillsHalf =
            2.0 * problem.quantity(kind) * problem.area(Problem.shapeOf(kind))
                > (double) problem.sheet(type).area();
        if (fillsHalf && problem.kind(kind).fits(problem.sheet(type))) {
          add(Blocks.fill(problem, type, kind, problem.quantity(kind)));
        }
      }
    }
  }

  private void add(Load load) {
    if (plentiful(load.sheet())) {
      columns.put(
          program.addColumn(cost(load), IntStream.range(0, load.size()).map(load::kind).toArray()),
          load);
    }
  }

  private double cost(Load load) {
    return problem.sheet(load.sheet()).cost() / dearest;
  }

  private double worth(Bin bin) {
    double worth = 0;
    for (int item = 0; item < bin.size(); item++) {
      worth += prices[Problem.kindOf(bin.shape(item))];
    }
    return worth;
  }

  /** Ruins one bin and refills it, dearest area first, keeping what is worth no less. */
  private Load improve(Load start, Budget budget) {
    bench.load(List.of(start), new int[] {0});
    int[] priced = IntStream.range(0, prices.length).filter(kind -> prices[kind] > 1e-9).toArray();
    Ints discarded = new Ints();
    for (int step = 0; step < STEPS_A_TRY && !budget.expired(); step++) {
      discarded.clear();
      ruin.apply(bench, discarded);
      int[] left = problem.quantities();
      Bin bin = bench.bin(0);
      IntStream.range(0, bin.size()).forEach(item -> left[Problem.kindOf(bin.shape(item))]--);
      double power = 0.5 + 0.5 * rng.unit();
      for (int kind :
          Order.by(
              priced,
              k ->
                  Order.falling(
                      prices[k]
                          * (0.7 + 0.3 * rng.unit())
                          / StrictMath.pow((double) problem.area(Problem.shapeOf(k)), power)))) {
        int wanted = rng.chance(0.3) ? Math.min(left[kind], rng.between(1, 3)) : left[kind];
        while (wanted > 0 && bin.size() < MOST_ITEMS_IN_A_BIN && recreate.place(bench, kind)) {
          wanted--;
        }
      }
      if (bench.gain(this::worth) >= -1e-9) {
        bench.commit();
      } else {
        bench.undo();
      }
    }
    return bench.bin(0).toLoad();
  }

  /**
   * Rounds the repeats down, and also up, and packs the rest. Once time is up, a large order is
   * only rounded down.
   */
  private void offer(Budget budget) {
    Map<Integer, Double> amounts = program.solution();
    for (double rounding : new double[] {1e-3, 0.5, 1 - 1e-3}) {
      int[] left = problem.quantities();
      int[] stock = problem.stock();
      List<Load> loads = new ArrayList<>();
      amounts.forEach(
          (number, amount) -> {
            Load load = columns.get(number);
            for (int copy = 0;
                load != null && copy < (int) (amount + rounding) && stock[load.sheet()] > 0;
                copy++) {
              Load needed = needed(load, left);
              loads.add(needed);
              stock[load.sheet()] -= needed.size() > 0 ? 1 : 0;
            }
          });
      loads.addAll(new Greedy(problem, left, stock).pack());
      incumbent.offer(Plan.of(problem, loads));
      if (problem.pieceCount() > LARGE_ORDER && budget.expired()) {
        return;
      }
    }
  }

  /** The load without the items of which there are no more; takes the others from what is left. */
  private Load needed(Load load, int[] left) {
    Load.Builder part = new Load.Builder(problem, load.sheet());
    boolean all = true;
    for (int i = 0; i < load.size(); i++) {
      if (left[load.kind(i)] > 0) {
        left[load.kind(i)]--;
        part.add(load.shape(i), load.x(i), load.y(i));
      } else {
        all = false;
      }
    }
    return all ? load : part.build();
  }
}
