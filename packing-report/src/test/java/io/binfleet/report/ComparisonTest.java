package io.binfleet.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.binfleet.formats.result.Improvement;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.objective.Standing;
import io.binfleet.report.table.LatexTable;
import io.binfleet.report.table.Table;
import io.binfleet.report.table.Tables;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final List<Variant> SEEDED =
      List.of(
          new Variant("ga", 1, null),
          new Variant("ga", 2, null),
          new Variant("ga", 3, null),
          new Variant("fff", 1, null),
          Variant.fromOutside("50% & #1_\\\u68DA", 0));

  private static Score score(int instance, int variant, Status status, int bins, double packed) {
    return new Score(
        instance,
        variant,
        status,
        bins,
        1,
        false,
        1,
        0,
        10,
        new Standing(packed, BigDecimal.valueOf(bins), bins));
  }

  private static List<Score> scores(int instances, int variants, IntBinaryOperator bins) {
    return IntStream.range(0, instances * variants)
        .mapToObj(
            job ->
                score(
                    job / variants,
                    job % variants,
                    Status.SOLVED,
                    bins.applyAsInt(job / variants, job % variants),
                    Double.POSITIVE_INFINITY))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static Report report(int instances, List<Variant> variants, List<Score> scores) {
    return Reporter.report(
        "file",
        IntStream.range(0, instances)
            .mapToObj(i -> new Subject("i" + i, 1, null, 20, 1, null, null, null))
            .toList(),
        variants,
        scores);
  }

  /**
   * The first seed of ga takes a bin fewer than the others, and the outside algorithm is as good as
   * fff.
   */
  private static Report seeded(int instances) {
    return report(
        instances,
        SEEDED,
        scores(
            instances,
            5,
            (instance, variant) -> 10 * (instance + 1) + List.of(0, 1, 1, 2, 2).get(variant)));
  }

  @Test
  void seedsArePooledAndEachPairIsTestedOnce() {
    Report report = seeded(12);
    assertThat(report.algorithms()).hasSize(5);
    assertThat(Tables.POOLED.of(report).rows().get(0))
        .startsWith("ga", "3", "788.00", "780", "770.79", "805.21");
    assertThat(report.tests())
        .extracting(
            Report.PairTest::a,
            Report.PairTest::wins,
            Report.PairTest::ties,
            Report.PairTest::better)
        .containsExactly(
            tuple("ga", 12, 0, "ga"), tuple("ga", 12, 0, "ga"), tuple("fff", 0, 12, null));
    assertThat(report.tests().get(0).p())
        .as("all the differences of 4/3 tie")
        .isCloseTo(0.000627, within(1e-6));
    assertThat(report.comparison().friedman().meanRanks()).containsExactly(1.0, 2.5, 2.5);
    assertThat(String.join("\n", report.comparison().findings()))
        .contains(
            "differ significantly on 12 instances",
            "ga is significantly better than fff and 50%",
            "(outside).",
            "One pair differs on fewer than 6");
    assertThat(report.comparison().superiority()).hasSize(6);
  }

  @Test
  void fewInstancesProveNothing() {
    Report report = seeded(5);
    assertThat(report.tests()).allMatch(test -> test.better() == null);
    assertThat(report.comparison().findings())
        .singleElement()
        .asString()
        .contains("too few instances");
  }

  @Test
  void anAlgorithmGainsNothingByFinishingLessOrLeavingItemsOut() {
    List<Score> scores = scores(4, 2, (instance, variant) -> 10 + variant);
    scores.remove(7);
    scores.set(5, score(2, 1, Status.CANCELLED, 12, Double.POSITIVE_INFINITY));
    scores.set(3, score(1, 1, Status.PARTIAL, 1, 50));
    Report report = report(4, SEEDED.subList(2, 4), scores);
    assertThat(report.algorithms()).extracting(Summary::bins).containsExactly(40L, 12L);
    assertThat(report.comparison().algorithms())
        .extracting(one -> one.bins().mean())
        .containsExactly(10.0, 11.0);
    for (Pooled one : report.comparison().algorithms()) {
      assertThat(List.of(one.byClass(), one.bySize(), one.byGroup()))
          .allSatisfy(
              parts ->
                  assertThat(parts)
                      .extracting(Pooled.Subtotal::instances, Pooled.Subtotal::bins)
                      .containsExactly(tuple(1, one.bins().mean())));
    }
    assertThat(Tables.POOLED.of(report).title()).contains("1 of the 4 instances");
    assertThat(String.join("\n", report.comparison().caveats()))
        .contains(
            "2 of 4", "leave different items out: 1 instance", "kept and not compared: 1 job");
  }

  @Test
  void aReferenceThatNamesNoInstanceIsNotNamed() {
    assertThat(Tables.TOTALS.of(seeded(2)).title())
        .contains("the best lower bound")
        .doesNotContain("reference");
  }

  @Test
  void whereCostDecidesTheTablesOfBinsSaySo() {
    Report priced =
        Reporter.report(
            "bound",
            List.of(new Subject("i", 1, null, 20, 1, null, Subject.COST, null)),
            SEEDED,
            scores(1, SEEDED.size(), (instance, variant) -> 3));
    assertThat(Tables.MEANS.of(priced).title()).endsWith("; what decides is cost");
    assertThat(Tables.TESTS.of(priced).title()).endsWith("; by cost");
    assertThat(priced.comparison().caveats())
        .anyMatch(text -> text.startsWith("Compared by cost: 1 instance."));
    assertThat(Tables.MEANS.of(seeded(2)).title()).doesNotContain("cost");
  }

  @Test
  void theCurvesShowHowFarFromTheBestAndWhen() {
    List<Score> scores = scores(2, 2, (instance, variant) -> 10 + instance * variant);
    List<Improvement> steps =
        List.of(new Improvement(1, BigDecimal.valueOf(12)), new Improvement(100, BigDecimal.TEN));
    scores.replaceAll(
        one ->
            one.variant() > 0
                ? one
                : new Score(
                    one.instance(),
                    0,
                    Status.SOLVED,
                    10,
                    1,
                    false,
                    1,
                    0,
                    200,
                    one.standing(),
                    steps,
                    true));
    Comparison comparison = report(2, SEEDED.subList(2, 4), scores).comparison();
    assertThat(comparison.profile())
        .containsExactly(
            new Comparison.Curve(0, List.of(0.0), List.of(100.0)),
            new Comparison.Curve(1, List.of(0.0, 10.0), List.of(50.0, 100.0)));
    assertThat(comparison.convergence())
        .containsExactly(
            new Comparison.Curve(0, List.of(1.0, 100.0), List.of(20.0, 0.0)),
            new Comparison.Curve(1, List.of(10.0), List.of(5.0)));
    assertThat(comparison.caveats())
        .singleElement()
        .asString()
        .startsWith("The time limit cut 2 jobs of ga short");
  }

  @Test
  void namesStayTextInLatexAndALongTableIsSplit() {
    assertThat(LatexTable.of(List.of(Tables.POOLED.of(seeded(2)))))
        .contains("{}50\\% \\& \\#1\\_\\textbackslash{}[U+68DA] (outside) & 1 &");
    Table tall = new Table("Tall", 1, List.of("a"), Collections.nCopies(50, List.of("x")));
    assertThat(LatexTable.of(List.of(tall))).containsOnlyOnce("\\caption{Tall (continued)}");
  }

  @Test
  void eachPartOfAWideTableSaysWhatItsRowsAre() {
    List<String> header = List.of("algorithm", "class", "items", "a".repeat(60), "b".repeat(60));
    assertThat(
            LatexTable.of(
                List.of(new Table("Wide", 1, header, List.of(List.of("ga", "5", "40", "1", "2"))))))
        .contains("ga & 5 & 40 & 1 ", "ga & 5 & 40 & 2 ");
  }
}
