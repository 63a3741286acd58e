package io.binfleet.packing.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A packing: one load for each bin in use. Items are missing from it only where stock ran out.
 *
 * @param missingArea the area of the items that are in no bin
 * @param value of the other items; 0 where the objective is cost
 */
public record Plan(List<Load> loads, long cost, double missingArea, long value) {
  /** Drops empty loads and adds up the rest. */
  public static Plan of(Problem problem, List<Load> loads) {
    List<Load> used = new ArrayList<>(loads.size());
    long cost = 0;
    long pieces = 0;
    for (Load load : loads) {
      if (load.size() > 0) {
        used.add(load);
        cost += problem.sheetOf(load).cost();
        pieces += load.size();
      }
    }
    double missingArea = 0;
    if (pieces < problem.pieceCount()) {
      int[] missing = missing(problem, used);
      for (int kind = 0; kind < missing.length; kind++) {
        missingArea += (double) missing[kind] * problem.area(Problem.shapeOf(kind));
      }
    }
    long value = 0;
    if (problem.has(Rule.VALUE)) {
      for (Load load : used) {
        for (int i = 0; i < load.size(); i++) {
          value += problem.value(load.shape(i));
        }
      }
    }
    return new Plan(Collections.unmodifiableList(used), cost, missingArea, value);
  }

  /** The same, with no length to spare on a roll. */
  public static Plan trimmed(Problem problem, List<Load> loads) {
    return of(
        problem,
        problem.has(Rule.ROLL)
            ? loads.stream().map(load -> load.trimmed(problem)).toList()
            : loads);
  }

  /** How many bins of each type some loads leave in stock. */
  public static int[] stockLeft(Problem problem, List<Load> loads) {
    int[] stock = problem.stock();
    loads.forEach(load -> stock[load.sheet()]--);
    return stock;
  }

  /** How many items of each kind are in none of the loads. */
  public static int[] missing(Problem problem, List<Load> loads) {
    int[] missing = problem.quantities();
    for (Load load : loads) {
      for (int i = 0; i < load.size(); i++) {
        missing[load.kind(i)]--;
      }
    }
    return missing;
  }

  /** How many bins have each load, in the order of the plan. */
  public Map<Load, Integer> counts() {
    Map<Load, Integer> counts = new LinkedHashMap<>();
    loads.forEach(load -> counts.merge(load, 1, Integer::sum));
    return counts;
  }

  /** The plan with each load changed, and equal loads in the same way. */
  public Plan map(Problem problem, UnaryOperator<Load> change) {
    Map<Load, Load> changed = new HashMap<>();
    return of(problem, loads.stream().map(load -> changed.computeIfAbsent(load, change)).toList());
  }

  /** The pieces of its layouts, each of which counts once. */
  public long drawnPieces() {
    return loads.stream().distinct().mapToLong(Load::size).sum();
  }

  public int bins() {
    return loads.size();
  }

  public boolean whole() {
    return missingArea == 0;
  }
}
