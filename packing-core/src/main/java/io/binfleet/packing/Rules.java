package io.binfleet.packing;

import io.binfleet.packing.problem.Rule;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/** Tells which rules an instance asks for. */
final class Rules {
  private Rules() {}

  static Set<Rule> of(Instance instance) {
    Set<Rule> rules = EnumSet.allOf(Rule.class);
    rules.removeIf(rule -> !asks(instance, rule));
    return rules;
  }

  private static boolean asks(Instance instance, Rule rule) {
    return switch (rule) {
      case ROLL -> instance.bins().stream().anyMatch(BinType::roll);
      case VALUE -> instance.objective() != Objective.COST;
      case OFF_CENTRE -> instance.maxOffCentre() != null;
      case STAGES -> instance.stages() != null || instance.firstCut() != FirstCut.ANY;
      case TWO_STAGES_VERTICAL_FIRST ->
          Objects.equals(instance.stages(), 2) && instance.firstCut() == FirstCut.VERTICAL;
      case DEFECTS -> instance.bins().stream().anyMatch(bin -> !bin.defects().isEmpty());
      case GUILLOTINE -> instance.guillotine();
      case SEVERAL_TYPES -> instance.bins().size() > 1;
      case STOCK ->
          instance.bins().stream()
              .anyMatch(bin -> bin.stock() != null && bin.stock() < instance.pieces());
      case TOGETHER -> instance.items().stream().anyMatch(item -> item.together() != null);
      case MATCH -> instance.items().stream().anyMatch(item -> item.match() != null);
      case STRIPS -> instance.minStrip() != null || instance.maxStrip() != null;
      case WEIGHT_LIMIT -> instance.bins().stream().anyMatch(bin -> bin.maxWeight() != null);
    };
  }
}
