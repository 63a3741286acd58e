package io.binfleet.packing.proof;

import static io.binfleet.packing.proof.ProofTuning.PROOF;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.bound.CoveringProgram;
import io.binfleet.packing.bound.DualProducts;
import io.binfleet.packing.bound.Scale;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Raises the bound on bins with the covering program, whose columns are the sets that may share a
 * bin.
 *
 * <p>The proof needs none of that machinery to be right but the last search: give each item a whole
 * value; if no bin can hold more than some cap, and all values add up to more than k caps, then k
 * bins are too few. The program only suggests the values. It starts with the largest items and
 * takes in smaller ones while k bins still seem enough, because sets of few items are quick to
 * search.
 */
public final class Prover {
  private static final long UNIT = 1 << 20;
  private static final double MARGIN = 2e-3;

  private static final int OPERATIONS_A_NODE = 60;

  private final Problem problem;
  private final int[] kinds;
  private final int[] rowOf;
  private final Compatibility compatibility;
  private final CoveringProgram program;
  private final SetSearch setSearch;
  private boolean exhausted;

  /** For one bin type, and no more than {@link Compatibility#MOST_ROWS} kinds. */
  public Prover(Problem problem, Budget budget) {
    this.problem = problem;
    kinds = Sorting.ascending(problem.kindCount(), kind -> -problem.area(Problem.shapeOf(kind)));
    rowOf = Sorting.ascending(kinds.length, row -> kinds[row]);
    compatibility = new Compatibility(problem, kinds);
    program = new CoveringProgram(kinds.length, 1);
    Sheet sheet = problem.sheet(0);
    List<Scale> scales = new ArrayList<>(List.of(Bound.areas(problem, sheet.area())));
    if (sheet.massLimit() != Long.MAX_VALUE) {
      scales.add(Bound.masses(problem, sheet.massLimit()));
    }
    scales.addAll(
        new DualProducts(problem, sheet, PROOF.workOnScales())
            .strongest(problem.quantities(), PROOF.scales(), budget));
    setSearch = new SetSearch(problem, kinds, compatibility, scales);
  }

  /** Whether more work is pointless: the program has shown all that it can. */
  public boolean exhausted() {
    return exhausted;
  }

  /** About the arithmetic operations so far. */
  public long work() {
    return program.work() + setSearch.work() + OPERATIONS_A_NODE * compatibility.nodes();
  }

  /** Takes a plan's bins as columns. */
  public void learn(Plan plan) {
    plan.loads().stream()
        .distinct()
        .limit(4L * kinds.length)
        .forEach(
            load ->
                program.addColumn(
                    1, IntStream.range(0, load.size()).map(i -> rowOf[load.kind(i)]).toArray()));
  }

  /** Whether so many bins, at least one, are proved too few. It can be asked again after a stop. */
  public boolean refutes(int bins, BooleanSupplier stop) {
    double enough = bins + MARGIN + 2e-5 * bins;
    while (!exhausted && !stop.getAsBoolean()) {
      double cost = program.solve(enough, stop);
      if (stop.getAsBoolean()) {
        break;
      }
      if (cost <= enough) {
        admitRow();
        continue;
      }
      long[] values = new long[program.rows()];
      long total = 0;
      for (int row = 0; row < values.length; row++) {
        values[row] = (long) (Math.min(1, program.dual(row)) * UNIT);
        total += values[row] * problem.quantity(kinds[row]);
      }
      long cap = (total - 1) / bins;
      if (cap < UNIT) {
        admitRow();
        continue;
      }
      List<int[]> sets = setSearch.search(values, cap, stop);
      if (sets.isEmpty()) {
        exhausted = setSearch.cutShort() && !stop.getAsBoolean();
        return !setSearch.cutShort();
      }
      sets.forEach(set -> program.addColumn(1, set));
    }
    return false;
  }

  private void admitRow() {
    int row = program.rows();
    exhausted = row == kinds.length;
    if (exhausted) {
      return;
    }
    program.addRow(problem.quantity(kinds[row]));
    List<Integer> nearest = new ArrayList<>();
    for (int larger = row - 1; larger >= 0; larger--) {
      int candidate = larger;
      if (compatibility.covers(candidate, row)
          && nearest.stream().noneMatch(between -> compatibility.covers(candidate, between))) {
        nearest.add(candidate);
        program.addSubstitution(candidate, row);
      }
    }
  }
}
