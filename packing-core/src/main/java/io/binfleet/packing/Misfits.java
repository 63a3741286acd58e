package io.binfleet.packing;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.ruled.Alone;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the items that no bin takes, each with the reason. A set is left out whole. */
final class Misfits {
  private Misfits() {}

  /** By the id of each unit that is too large or too heavy by itself. */
  static Map<String, String> bySize(Instance instance, Sets sets) {
    Fit fit = new Fit(instance);
    Map<String, String> reasons = new HashMap<>();
    for (Item unit : sets.units()) {
      fit.misfit(unit)
          .ifPresent(why -> reasons.put(unit.id(), unit.match() == null ? why : ofRow(unit, why)));
    }
    return withTheirSets(sets, reasons);
  }

  /** By the id of each unit of a grid that no strip holds, or whose set no bin does. */
  static Map<String, String> byRules(Grid grid) {
    Problem problem = grid.problem();
    int[] types = IntStream.range(0, problem.sheets().size()).toArray();
    Map<String, String> reasons = new HashMap<>();
    for (int kind = 0; problem.has(Rule.STRIPS) && kind < problem.kindCount(); kind++) {
      int own = kind;
      if (Arrays.stream(types).allMatch(type -> Alone.piece(problem, own, type).isEmpty())) {
        grid.itemsOf(kind)
            .forEach(
                unit ->
                    reasons.put(
                        unit.id(),
                        "no strip within the limits holds "
                            + size(unit)
                            + "; change --min-strip or --max-strip, or the first cut"));
      }
    }
    if (problem.has(Rule.TOGETHER)) {
      for (int[] set : Alone.sets(problem, problem.quantities()).values()) {
        if (Alone.set(problem, set, types).isEmpty()) {
          boolean sure = Arrays.stream(types).noneMatch(type -> Alone.mayHold(problem, set, type));
          Arrays.stream(set)
              .distinct()
              .mapToObj(grid::itemsOf)
              .flatMap(List::stream)
              .forEach(
                  unit ->
                      reasons.putIfAbsent(
                          unit.id(), ofSet(String.valueOf(grid.sets().setOf(unit)), sure)));
        }
      }
    }
    return withTheirSets(grid.sets(), reasons);
  }

  private static String ofRow(Item row, String why) {
    return "its set \""
        + row.match()
        + "\" lies in a row of "
        + size(row)
        + ", which may not turn, and "
        + (why.contains("weight") || why.contains("stock")
            ? why
            : "no bin has room for that; split the set, or use a larger bin");
  }

  private static String ofSet(String name, boolean sure) {
    return (sure
            ? "its set \"" + name + "\" is too large or too heavy for any one bin"
            : "no layout was found that holds its set \"" + name + "\" in one bin")
        + "; split the set, or use a larger bin";
  }

  private static String size(Item item) {
    return Culprits.size(item.width(), item.height());
  }

  private static Map<String, String> withTheirSets(Sets sets, Map<String, String> reasons) {
    Map<String, String> spoilt = new HashMap<>();
    for (Item unit : reasons.isEmpty() ? List.<Item>of() : sets.units()) {
      if (unit.together() != null && reasons.containsKey(unit.id())) {
        spoilt.putIfAbsent(sets.setOf(unit), unit.id());
      }
    }
    for (Item unit : spoilt.isEmpty() ? List.<Item>of() : sets.units()) {
      String culprit = spoilt.get(sets.setOf(unit));
      if (culprit != null) {
        reasons.putIfAbsent(
            unit.id(),
            "its set \""
                + sets.setOf(unit)
                + "\" stays together, and \""
                + culprit
                + "\" of it fits no bin; see the reason for that one");
      }
    }
    return reasons;
  }
}
