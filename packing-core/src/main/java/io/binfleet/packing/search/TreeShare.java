package io.binfleet.packing.search;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import java.util.stream.Stream;

/** How trees and corners divide the steps. The first case that holds of the first plan counts. */
enum TreeShare {
  // Round defects, a step on trees takes many times as long as one on corners.
  ALL_FLAWED(0, 0, "Every bin type has defects"),
  SOME_FLAWED(0.5, 0, "Some bin type has defects"),
  // With free cuts, only their speed in full bins makes up for the layouts that trees miss.
  FREE_AND_MIXED(
      0.95,
      0.3,
      "The cuts are free, with several bin types and "
          + Limits.MIXED_FULL
          + " pieces or more in a bin"),
  FREE_AND_FULL(
      0.5,
      0.3,
      "The cuts are free, with a roll, several bin types or "
          + Limits.FULL
          + " pieces or more in a bin"),
  FREE(0, 0.3, "The cuts are free"),
  SAWN_MANY(
      1, 1, "A saw cuts, with several bin types or " + Limits.MANY + " pieces or more in a bin"),
  SAWN_SOME(0.5, 0.5, "A saw cuts, with " + Limits.SOME + " pieces or more in a bin"),
  // With so few pieces, corners find more guillotine layouts than trees in the same time.
  SAWN_FEW(0, 0.5, "A saw cuts");

  /** Of the steps for a lower cost, and of those for more value. Corners get the rest. */
  final double forCost;

  final double forValue;
  final String words;

  /** Pieces in a bin, on average. */
  private static final class Limits {
    static final int SOME = 6;
    static final int MANY = 10;
    static final int MIXED_FULL = 15;
    static final int FULL = 30;
  }

  TreeShare(double forCost, double forValue, String words) {
    this.forCost = forCost;
    this.forValue = forValue;
    this.words = words;
  }

  static TreeShare of(Problem problem, Plan plan) {
    double pieces = plan.loads().stream().mapToInt(Load::size).average().orElse(0);
    return Stream.of(values()).filter(one -> one.holds(problem, pieces)).findFirst().orElseThrow();
  }

  private boolean holds(Problem problem, double pieces) {
    boolean mixed = problem.has(Rule.SEVERAL_TYPES);
    return switch (this) {
      case ALL_FLAWED -> problem.sheets().stream().noneMatch(sheet -> sheet.defects().isEmpty());
      case SOME_FLAWED -> problem.has(Rule.DEFECTS);
      case FREE_AND_MIXED -> !problem.has(Rule.GUILLOTINE) && mixed && pieces >= Limits.MIXED_FULL;
      case FREE_AND_FULL ->
          !problem.has(Rule.GUILLOTINE)
              && (problem.has(Rule.ROLL) || mixed || pieces >= Limits.FULL);
      case FREE -> !problem.has(Rule.GUILLOTINE);
      case SAWN_MANY -> mixed || pieces >= Limits.MANY;
      case SAWN_SOME -> pieces >= Limits.SOME;
      case SAWN_FEW -> true;
    };
  }
}
