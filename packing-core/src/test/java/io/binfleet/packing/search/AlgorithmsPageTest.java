package io.binfleet.packing.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Rule;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the tables of docs/algorithms.md to the strategy. A failure prints the table that is due.
 */
class AlgorithmsPageTest {
  private static final Path PAGE = Path.of("../docs/algorithms.md");

  /** The rules that the tables leave out of a method that runs before their repair. */
  private static final List<Rule> REPAIRED =
      Strategy.REPAIRS.stream().map(repair -> repair.method().code().rule()).toList();

  private static void assertTable(String header, Stream<String> rows) throws IOException {
    List<String> lines = Files.readAllLines(PAGE);
    assertThat(lines).contains(header);
    String onPage =
        lines.stream()
            .skip(lines.indexOf(header) + 2)
            .takeWhile(line -> line.startsWith("|"))
            .collect(Collectors.joining("\n"));
    assertThat(onPage).isEqualTo(rows.collect(Collectors.joining("\n")));
  }

  private static String row(Object... cells) {
    return Stream.of(cells)
        .map(cell -> cell.toString().isEmpty() ? " " : " " + cell + " ")
        .collect(Collectors.joining("|", "|", "|"));
  }

  private static String row(Method<?> method, List<Rule> lifted, String... share) {
    Terms terms = method.terms();
    String unmet =
        Stream.of(Rule.values())
            .filter(rule -> rule != Rule.TWO_STAGES_VERTICAL_FIRST && !lifted.contains(rule))
            .filter(rule -> !terms.honours(Set.of(rule)))
            .map(rule -> rule.name().toLowerCase(Locale.ROOT).replace('_', ' '))
            .collect(Collectors.joining(", "));
    String when = terms.conditions().isEmpty() ? "always" : String.join("; ", terms.conditions());
    List<String> cells = new ArrayList<>(List.of(terms.name()));
    cells.addAll(List.of(share));
    cells.add(Character.toUpperCase(when.charAt(0)) + when.substring(1));
    cells.add(unmet);
    cells.add("`" + method.code().getClass().getNestHost().getSimpleName() + "`");
    return row(cells.toArray());
  }

  private static String percent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  private static String timed(Strategy.Timed<?> one, List<Rule> lifted) {
    String other =
        one.share() == one.shareWhenGathering()
            ? ""
            : " (" + percent(one.shareWhenGathering()) + ")";
    return row(one.method(), lifted, percent(one.share()) + other);
  }

  @Test
  void phases() throws IOException {
    assertTable(
        "| phase | share |",
        Phase.SEARCH.stream().map(phase -> row(phase.name(), percent(phase.time()))));
  }

  @Test
  void firstPlans() throws IOException {
    assertTable(
        "| first plan | when | not with | code |",
        Strategy.STARTS.stream().map(start -> row(start, REPAIRED)));
    assertTable(
        "| further first plans | when | not with | code |",
        Strategy.FURTHER_STARTS.stream().map(start -> row(start, REPAIRED)));
  }

  @Test
  void tactics() throws IOException {
    assertTable(
        "| tactic | when | not with | code |",
        Strategy.TACTICS.stream().map(tactic -> row(tactic.method(), REPAIRED)));
    assertTable(
        "| case | trees, for cost | trees, for value |",
        Stream.of(TreeShare.values())
            .map(share -> row(share.words, percent(share.forCost), percent(share.forValue))));
    assertTable(
        "| interlude | share | when | not with | code |",
        Strategy.INTERLUDES.stream().map(interlude -> timed(interlude, REPAIRED)));
  }

  @Test
  void repairsAndPasses() throws IOException {
    assertTable(
        "| repair | share | when | not with | code |",
        Strategy.REPAIRS.stream().map(repair -> timed(repair, List.of())));
    assertTable(
        "| pass | share | when | not with | code |",
        Strategy.PASSES.stream().map(pass -> timed(pass, List.of())));
  }
}
