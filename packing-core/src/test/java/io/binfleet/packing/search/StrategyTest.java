package io.binfleet.packing.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.binfleet.packing.SampleOrder;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.solver.Settings;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StrategyTest {
  private static Strategy of(SampleOrder order) {
    return new Strategy(order.problem(), order.settings());
  }

  private static List<String> methods(SampleOrder order) {
    Strategy strategy = of(order);
    return Stream.<Stream<? extends Method<?>>>of(
            strategy.start().stream(),
            strategy.furtherStarts().stream(),
            strategy.tactics().stream().map(Strategy.Weighted::method),
            strategy.interludes().stream().map(Strategy.Timed::method),
            strategy.repair().stream().map(Strategy.Timed::method),
            strategy.passes().stream().map(Strategy.Timed::method))
        .flatMap(some -> some)
        .map(method -> method.terms().name())
        .toList();
  }

  @Test
  void aRollWithGuillotineCutsGetsItsOwnMethods() {
    assertThat(methods(SampleOrder.SAWN_ROLL))
        .containsExactly(
            "Longest first",
            "Other orders on rolls",
            "Trees",
            "Corners",
            "Segments",
            "Fewer stages",
            "Easy cuts");
  }

  @Test
  void nothingThatWouldSpoilTheCentringRunsAfterIt() {
    assertThat(methods(SampleOrder.CENTRED)).contains("Corners").endsWith("Centring");
  }

  @Test
  void theSampleOrdersAdmitEveryMethodAndNoTwoShareAName() {
    List<String> listed =
        Stream.<Stream<? extends Method<?>>>of(
                Strategy.STARTS.stream(),
                Strategy.FURTHER_STARTS.stream(),
                Strategy.TACTICS.stream().map(Strategy.Weighted::method),
                Stream.of(Strategy.INTERLUDES, Strategy.REPAIRS, Strategy.PASSES)
                    .flatMap(List::stream)
                    .map(Strategy.Timed::method))
            .flatMap(some -> some)
            .map(method -> method.terms().name())
            .toList();
    assertThat(listed)
        .doesNotHaveDuplicates()
        .doesNotContainAnyElementsOf(Phase.SEARCH.stream().map(Phase::name).toList());
    assertThat(Stream.of(SampleOrder.values()).flatMap(order -> methods(order).stream()))
        .containsAll(listed);
  }

  @ParameterizedTest
  @EnumSource
  void theSharesAddUpToTheWholeTime(SampleOrder order) {
    List<Phase> phases = of(order).phases();
    assertThat(phases).allMatch(phase -> phase.time() > 0);
    assertThat(phases.stream().mapToDouble(Phase::time).sum()).isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void aMethodIsNotAdmittedUnderARuleThatItDoesNotName(Rule rule) {
    Problem problem =
        new Problem(
            List.of(new Kind(1, 1, false, 1, 0)),
            new int[] {0},
            List.of(Sheet.plain(2, 2)),
            Set.of(rule));
    Settings settings = SampleOrder.FEW_A_BIN.settings();
    assertThat(Terms.of("silent").admit(problem, settings)).isFalse();
    assertThat(Terms.of("declaring").honouring(rule).admit(problem, settings)).isTrue();
  }

  @Test
  void aRefusalNamesJustTheRulesThatCannotBeKept() {
    Set<Rule> asked = Set.of(Rule.ROLL, Rule.DEFECTS, Rule.STOCK);
    assertThat(Rule.conflict(asked, rules -> true)).isEmpty();
    assertThat(Rule.conflict(asked, rules -> !rules.contains(Rule.STOCK)))
        .containsExactly(Rule.STOCK);
    assertThat(
            Rule.describe(
                Rule.conflict(asked, rules -> !rules.containsAll(Set.of(Rule.ROLL, Rule.STOCK)))))
        .isEqualTo("a roll together with limited stock");
  }
}
