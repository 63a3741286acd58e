package io.binfleet.packing.proof;

import io.binfleet.packing.bound.CoveringProgram;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * The covering program of a whole order, whose prices a prover turns into a certificate. The kinds
 * join it one by one, largest first. Its costs and prices are in a unit near that of a bin.
 */
public final class StockProgram {
  /** Prices in certificates are whole numbers, with so many for the unit. */
  public static final long WHOLE = 1 << 24;

  /** Of a piece that nothing covers, or a bin beyond the stock, where the dearest bin costs 1. */
  private static final double FALLBACK = 3;

  private static final int NO_ROW = -1;

  private final Problem problem;
  private final double unit;
  private final double[] binCosts;
  private final int[] rowOfType;
  private final int[] rowOfKind;
  private final int[] kinds;
  private final int firstKind;
  private final CoveringProgram program;
  private final Set<Contents> columns = new LinkedHashSet<>();

  /** A type with a limit of {@link Sheet#UNLIMITED} gets no row. */
  private StockProgram(
      Problem problem, double unit, double[] binCosts, int[] limits, double fallback) {
    this.problem = problem;
    this.unit = unit;
    this.binCosts = binCosts;
    kinds = largestFirst(problem);
    firstKind = (int) Arrays.stream(limits).filter(limit -> limit != Sheet.UNLIMITED).count();
    rowOfKind = Sorting.ascending(kinds.length, at -> kinds[at]);
    Arrays.setAll(rowOfKind, kind -> firstKind + rowOfKind[kind]);
    program = new CoveringProgram(firstKind + kinds.length, fallback);
    rowOfType = new int[limits.length];
    for (int type = 0; type < limits.length; type++) {
      rowOfType[type] = limits[type] == Sheet.UNLIMITED ? NO_ROW : program.rows();
      if (rowOfType[type] != NO_ROW) {
        program.addRow(-limits[type]);
      }
    }
  }

  /** It seeks the least cost. */
  static StockProgram forCost(Problem problem) {
    double dearest = dearest(problem);
    boolean mixed = problem.sheets().size() > 1;
    return new StockProgram(
        problem,
        dearest,
        problem.sheets().stream().mapToDouble(sheet -> sheet.cost() / dearest).toArray(),
        Arrays.stream(problem.stock())
            .map(stock -> mixed && stock < problem.pieceCount() ? stock : Sheet.UNLIMITED)
            .toArray(),
        mixed ? FALLBACK : 1);
  }

  /** The unit of a program for cost. */
  static double dearest(Problem problem) {
    return Math.max(1, problem.sheets().stream().mapToLong(Sheet::cost).max().orElseThrow());
  }

  /** It seeks the fewest bins in the proportions of a mix, which is by type. */
  public static StockProgram forMix(Problem problem, int[] mix) {
    int bins = Arrays.stream(mix).sum();
    StockProgram made =
        new StockProgram(problem, 1, new double[mix.length], new int[mix.length], 2.0 * bins);
    made.program.addColumn(bins, made.rowOfType, mix);
    return made;
  }

  /**
   * It seeks the least value that the stock must leave out. No load is worth more than the unit.
   */
  static StockProgram forValue(Problem problem, double unit) {
    int[] stock =
        Arrays.stream(problem.stock()).map(n -> Math.min(n, problem.pieceCount())).toArray();
    StockProgram made = new StockProgram(problem, unit, new double[stock.length], stock, FALLBACK);
    for (int kind = 0; kind < problem.kindCount(); kind++) {
      made.program.addColumn(
          problem.value(Problem.shapeOf(kind)) / unit, new int[] {made.rowOfKind[kind]});
    }
    return made;
  }

  /** The kinds in the order in which they join. */
  static int[] largestFirst(Problem problem) {
    return Sorting.ascending(problem.kindCount(), kind -> -problem.area(Problem.shapeOf(kind)));
  }

  /** Prices for a certificate, rounded down. */
  public static long[] whole(double[] prices) {
    return Arrays.stream(prices).mapToLong(price -> (long) (price * WHOLE)).toArray();
  }

  /** The cost or value that its 1 stands for. */
  double unit() {
    return unit;
  }

  /** How many kinds have joined. */
  int admitted() {
    return program.rows() - firstKind;
  }

  /** Lets the next kind join. */
  void admit() {
    program.addRow(problem.quantity(kinds[admitted()]));
  }

  /** Lets all kinds join, and returns itself. */
  public StockProgram withAllKinds() {
    while (admitted() < kinds.length) {
      admit();
    }
    return this;
  }

  /** Lets a place for one kind serve another. */
  void addSubstitution(int larger, int smaller) {
    program.addSubstitution(rowOfKind[larger], rowOfKind[smaller]);
  }

  /** False if it has this column already. */
  public boolean add(Contents contents) {
    if (!columns.add(contents)) {
      return false;
    }
    Ints rows = new Ints();
    Ints amounts = new Ints();
    for (int kind = 0; kind < kinds.length; kind++) {
      if (contents.counts()[kind] > 0) {
        rows.add(rowOfKind[kind]);
        amounts.add(contents.counts()[kind]);
      }
    }
    if (rowOfType[contents.type()] != NO_ROW) {
      rows.add(rowOfType[contents.type()]);
      amounts.add(-1);
    }
    program.addColumn(binCosts[contents.type()], rows.toArray(), amounts.toArray());
    return true;
  }

  /** In the order in which they were added. */
  public List<Contents> columns() {
    return List.copyOf(columns);
  }

  /** See {@link CoveringProgram#solve}. */
  public double solve(double enough, BooleanSupplier stop) {
    return program.solve(enough, stop);
  }

  /** By kind; 0 for those that have not joined. */
  public double[] prices() {
    return Arrays.stream(rowOfKind).mapToDouble(program::dual).toArray();
  }

  /** By type, what a bin must be worth to help. */
  public double[] binPrices() {
    double[] prices = binCosts.clone();
    for (int type = 0; type < prices.length; type++) {
      prices[type] += rowOfType[type] == NO_ROW ? 0 : program.dual(rowOfType[type]);
    }
    return prices;
  }

  /** About the arithmetic operations so far. */
  public long work() {
    return program.work();
  }
}
