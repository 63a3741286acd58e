package io.binfleet.packing.proof;

import static io.binfleet.packing.proof.ProofTuning.PROOF;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.bound.DualProducts;
import io.binfleet.packing.bound.Scale;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Looks for the sets of pieces that may share a bin of one type, and are worth more than a cap. */
final class SetPricer {
  private static final int OPERATIONS_A_NODE = 60;

  private final Problem problem;
  private final int type;
  private final int[] kinds;
  private final Compatibility compatibility;
  private final SetSearch search;

  /** Takes all the kinds, largest first. */
  SetPricer(Problem problem, int type, int[] kinds, Budget budget) {
    this.problem = problem;
    this.type = type;
    this.kinds = kinds;
    Sheet sheet = problem.sheet(type);
    compatibility = new Compatibility(problem, sheet, kinds);
    List<Scale> scales = new ArrayList<>(List.of(Bound.areas(problem, sheet.area())));
    if (sheet.massLimit() != Long.MAX_VALUE) {
      scales.add(Bound.masses(problem, sheet.massLimit()));
    }
    scales.addAll(
        new DualProducts(problem, sheet, PROOF.workOnScales() / problem.sheets().size())
            .strongest(problem.quantities(), PROOF.scales(), budget));
    search = new SetSearch(problem, kinds, compatibility, scales);
  }

  /** Some of those sets. If it gives none and was not {@link #cutShort}, there is none. */
  List<Contents> above(long[] prices, long cap, BooleanSupplier stop) {
    long[] values =
        Arrays.stream(kinds)
            .mapToLong(kind -> problem.kind(kind).fits(problem.sheet(type)) ? prices[kind] : 0)
            .toArray();
    return search.search(values, cap, stop).stream().map(this::contents).toList();
  }

  boolean cutShort() {
    return search.cutShort();
  }

  /** See {@link Compatibility#covers}, which is the same for every type. */
  boolean covers(int larger, int smaller) {
    return compatibility.covers(larger, smaller);
  }

  long work() {
    return search.work() + OPERATIONS_A_NODE * compatibility.nodes();
  }

  private Contents contents(int[] rows) {
    int[] counts = new int[kinds.length];
    Arrays.stream(rows).forEach(row -> counts[kinds[row]]++);
    return new Contents(type, counts);
  }
}
