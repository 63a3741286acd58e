package io.binfleet.packing.proof;

import static io.binfleet.packing.proof.ProofTuning.PROOF;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.recursion.RecursionTable;
import io.binfleet.packing.recursion.Ruler;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Generates the columns of a program from tables. Each round prices the kinds between the program's
 * prices and the best so far (Wentges, 1997). The tables are coarse at first, since that is quick.
 */
final class PriceRounds {
  private final Problem problem;
  private final Supplier<StockProgram> programs;
  private StockProgram program;
  private final Set<Contents> known = new LinkedHashSet<>();
  private double[] best;
  private double bestStrength = Double.NEGATIVE_INFINITY;
  private int points;
  private boolean exact;

  /** The rounds in a row that gave no useful column. */
  private int inVain = -1;

  private long work;

  /** Turns a round into a bound, and says how strong that is. Higher is stronger. */
  interface Judge {
    double strength(long[] prices, double[] caps);
  }

  /** Takes the source of empty programs, and the prices to start from, by kind. */
  PriceRounds(Problem problem, Supplier<StockProgram> programs, double[] first, int firstPoints) {
    points = firstPoints;
    this.problem = problem;
    this.programs = programs;
    program = programs.get().withAllKinds();
    best = first;
  }

  /** Takes what real layouts hold as columns. */
  void learn(List<Contents> layouts) {
    known.addAll(layouts);
    layouts.forEach(program::add);
  }

  /** The prices that gave the strongest bound. */
  double[] best() {
    return best.clone();
  }

  long work() {
    return work + program.work();
  }

  /** Starts again with finer tables. False if there are none. */
  private boolean refine() {
    if (exact || points >= PROOF.mostPoints()) {
      return false;
    }
    points *= 2;
    inVain = -1;
    // Some of the columns may be ones that only a coarse table allows.
    work += program.work();
    program = programs.get().withAllKinds();
    known.forEach(program::add);
    return true;
  }

  /**
   * One round. False if no further one can help.
   *
   * @param enough a program that costs no more than this cannot strengthen the bound
   * @param toWhole turns the program's prices into whole numbers
   */
  boolean next(
      double enough, Function<double[], long[]> toWhole, Judge judge, BooleanSupplier stop) {
    if (program.solve(enough, stop) <= enough) {
      return refine();
    }
    double[] own = program.prices();
    double steady = inVain < 0 ? 1 : Math.max(0, 1 - (inVain + 1) * (1 - PROOF.smoothing()));
    double[] blend = new double[own.length];
    Arrays.setAll(blend, kind -> steady * best[kind] + (1 - steady) * own[kind]);
    long[] prices = toWhole.apply(blend);
    double[] caps = new double[problem.sheets().size()];
    double[] binPrices = program.binPrices();
    boolean gained = false;
    exact = true;
    for (int type = 0; type < caps.length; type++) {
      Optional<RecursionTable> made =
          RecursionTable.of(
              problem, problem.sheet(type), prices, points, Ruler.Purpose.BOUND, stop);
      if (made.isEmpty()) {
        exact = false;
        return true;
      }
      RecursionTable table = made.get();
      caps[type] = table.most();
      for (int[] counts : table.layoutsAbove(PROOF.nearlyBest() * caps[type])) {
        Contents layout = new Contents(type, counts);
        gained |= (inVain < 0 || layout.worth(own) > binPrices[type] + 1e-6) && program.add(layout);
      }
      exact &= table.exact();
      work += PROOF.workATable() + table.work();
    }
    double strength = judge.strength(prices, caps);
    if (strength > bestStrength) {
      bestStrength = strength;
      best = blend;
    }
    inVain = gained || inVain < 0 ? 0 : inVain + 1;
    return gained || steady > 0 || refine();
  }
}
