package io.binfleet.packing.problem;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The rules that not every algorithm can honour. Kerf, trim and grain are honoured by all. A rule
 * is a name and no logic, so the checker may share it with the solvers.
 */
public enum Rule {
  ROLL("a roll"),
  VALUE("the most value, or the most copies"),
  OFF_CENTRE("a limit on how far a load is off centre"),
  STAGES("a limit on stages or a fixed first cut"),

  /** Set apart because horizontal levels keep every other limit, but take three stages here. */
  TWO_STAGES_VERTICAL_FIRST("two stages with a vertical first cut"),
  GUILLOTINE("guillotine cuts"),
  DEFECTS("defects"),
  SEVERAL_TYPES("several bin types"),
  STOCK("limited stock"),
  WEIGHT_LIMIT("a weight limit (maxWeight)"),
  TOGETHER("sets that stay in one bin (together)"),
  MATCH("sets that lie in a row (match)"),
  STRIPS("a limit on the width of strips");

  private final String description;

  Rule(String description) {
    this.description = description;
  }

  /** Its name in a refusal. */
  public String description() {
    return description;
  }

  /** Some rules in a refusal. */
  public static String describe(Set<Rule> rules) {
    return rules.stream()
        .sorted()
        .map(Rule::description)
        .collect(Collectors.joining(" together with "));
  }

  /** Some of the rules that fail a test together, and pass it without any one; none if all pass. */
  public static Set<Rule> conflict(Set<Rule> rules, Predicate<Set<Rule>> honoured) {
    Set<Rule> conflict = EnumSet.noneOf(Rule.class);
    if (!honoured.test(rules)) {
      conflict.addAll(rules);
      for (Rule rule : rules.stream().sorted(Comparator.reverseOrder()).toList()) {
        conflict.remove(rule);
        if (honoured.test(conflict)) {
          conflict.add(rule);
        }
      }
    }
    return conflict;
  }
}
