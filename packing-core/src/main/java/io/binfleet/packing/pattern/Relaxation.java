package io.binfleet.packing.pattern;

import io.binfleet.packing.bound.CoveringProgram;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * The cheapest way to cut what is wanted from the stock with some patterns, if parts of bins could
 * be bought. It has a row for each kind that is wanted, for each type whose stock may run out, and
 * for a limit on the number of bins.
 */
final class Relaxation {
  /**
   * Of a piece that no pattern covers, or a bin beyond the stock, where the dearest bin costs 1.
   */
  private static final double FALLBACK = 3;

  private static final int NO_ROW = -1;

  private final Problem problem;
  private final int[] wanted;
  private final int[] stock;
  private final double dearest;
  private final int[] rowOfKind;
  private final int[] rowOfType;
  private final BinLimit limit;
  private final int rowOfLimit;
  private final CoveringProgram program;
  private final List<Pattern> patterns = new ArrayList<>();
  private final int firstColumn;
  private double cost;

  /**
   * At least so many bins, or at most.
   *
   * @param sign 1 for at least, -1 for at most, and 0 for no limit
   */
  record BinLimit(int sign, int bins) {
    static final BinLimit NONE = new BinLimit(0, 0);

    /** For the rest, once so many bins are cut. */
    BinLimit after(int cut) {
      return bins > cut ? new BinLimit(sign, bins - cut) : NONE;
    }
  }

  Relaxation(Problem problem, int[] wanted, int[] stock, BinLimit limit) {
    this.limit = limit;
    this.problem = problem;
    this.wanted = wanted;
    this.stock = stock;
    dearest =
        Math.max(
            1, problem.sheets().stream().mapToDouble(s -> (double) s.cost()).max().orElseThrow());
    long pieces = Arrays.stream(wanted).asLongStream().sum();
    Ints demands = new Ints();
    rowOfKind = new int[wanted.length];
    for (int kind = 0; kind < wanted.length; kind++) {
      rowOfKind[kind] = wanted[kind] > 0 ? demands.size() : NO_ROW;
      if (wanted[kind] > 0) {
        demands.add(wanted[kind]);
      }
    }
    rowOfType = new int[stock.length];
    for (int type = 0; type < stock.length; type++) {
      boolean scarce = stock.length > 1 && stock[type] > 0 && stock[type] < pieces;
      rowOfType[type] = scarce ? demands.size() : NO_ROW;
      if (scarce) {
        demands.add(-stock[type]);
      }
    }
    rowOfLimit = limit.sign() == 0 ? NO_ROW : demands.size();
    if (rowOfLimit != NO_ROW) {
      demands.add(limit.sign() * limit.bins());
    }
    program = new CoveringProgram(demands.size(), FALLBACK);
    Arrays.stream(demands.toArray()).forEach(program::addRow);
    firstColumn = program.columns();
  }

  /** Adds a pattern, less its pieces that are not wanted. */
  void add(Pattern pattern) {
    int[] rows = new int[pattern.size() + 2];
    int[] amounts = new int[rows.length];
    int size = 0;
    for (int i = 0; i < pattern.size(); i++) {
      if (wanted[pattern.kind(i)] > 0) {
        rows[size] = rowOfKind[pattern.kind(i)];
        amounts[size++] = Math.min(pattern.amount(i), wanted[pattern.kind(i)]);
      }
    }
    if (size == 0 || stock[pattern.type()] == 0) {
      return;
    }
    if (rowOfType[pattern.type()] != NO_ROW) {
      rows[size] = rowOfType[pattern.type()];
      amounts[size++] = -1;
    }
    if (rowOfLimit != NO_ROW) {
      rows[size] = rowOfLimit;
      amounts[size++] = limit.sign();
    }
    patterns.add(pattern);
    program.addColumn(
        problem.sheet(pattern.type()).cost() / dearest,
        Arrays.copyOf(rows, size),
        Arrays.copyOf(amounts, size));
  }

  void solve(BooleanSupplier stop) {
    cost = program.solve(0, stop) * dearest;
  }

  BinLimit limit() {
    return limit;
  }

  double cost() {
    return cost;
  }

  /** What one more piece of each kind would cost. */
  double[] prices() {
    double[] prices = new double[wanted.length];
    Arrays.setAll(prices, k -> rowOfKind[k] == NO_ROW ? 0 : program.dual(rowOfKind[k]) * dearest);
    return prices;
  }

  /** What a bin of a type must be worth to help: its cost, and more if it is scarce. */
  double price(int type) {
    double scarcity = rowOfType[type] == NO_ROW ? 0 : program.dual(rowOfType[type]) * dearest;
    double counted = rowOfLimit == NO_ROW ? 0 : limit.sign() * program.dual(rowOfLimit) * dearest;
    return problem.sheet(type).cost() + scarcity - counted;
  }

  /** How often each pattern in use is cut. */
  Map<Pattern, Double> repeats() {
    Map<Pattern, Double> repeats = new LinkedHashMap<>();
    program
        .solution()
        .forEach(
            (column, amount) -> {
              if (column >= firstColumn && amount > 1e-4) {
                repeats.merge(patterns.get(column - firstColumn), amount, Double::sum);
              }
            });
    return repeats;
  }

  /** About the arithmetic operations so far. */
  long work() {
    return program.work();
  }
}
