package io.binfleet.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Parameters;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.objective.Criterion;
import io.binfleet.packing.objective.Standing;
import io.binfleet.report.table.Table;
import io.binfleet.report.table.Tables;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReporterTest {
  private static final List<Subject> SUBJECTS =
      List.of(
          new Subject("a", 1, null, 20, 3, 4, null, null),
          new Subject("b", 1, null, 40, 5, null, null, null),
          new Subject("c", 2, null, 20, 1, 2, null, null));
  private static final List<Variant> VARIANTS =
      List.of(new Variant("fnf", 0, null), new Variant("lns", 0, null));
  private static final List<Score> SCORES =
      List.of(
          solved(0, 0, 9, 3, 10),
          solved(1, 0, 8, 5, 20),
          solved(2, 0, 2, 1, 5),
          solved(0, 1, 3, 3, 30),
          solved(1, 1, 8, 7, 15),
          new Score(2, 1, Status.FAILED, 0, 0, false, 0, 0, 0, Standing.NONE));

  private static Score solved(int instance, int variant, int bins, int bound, double cg) {
    return new Score(
        instance,
        variant,
        Status.SOLVED,
        bins,
        bound,
        bins == bound,
        cg,
        0.1 * (instance + 1),
        10,
        whole(bins, bins));
  }

  private static Standing whole(int cost, int bins) {
    return Criterion.COST.standing(true, () -> 0, 0, BigDecimal.valueOf(cost), bins);
  }

  private static Report report() {
    return Reporter.report("file", SUBJECTS, VARIANTS, SCORES);
  }

  @Test
  void extraBinsCountFromTheReferenceOrElseTheBatchsBestBound() {
    assertThat(report().algorithms())
        .extracting(Summary::extraBins)
        .containsExactly(List.of(1, 1, 0, 0, 1), List.of(1, 1, 0, 0, 0));
  }

  @Test
  void failedJobsAreCountedButAddNothing() {
    Summary lns = report().algorithms().get(1);
    assertThat(lns)
        .extracting(
            Summary::instances, Summary::bins, Summary::cg, Summary::failed, Summary::provedShare)
        .containsExactly(2, 11L, 45.0, 1, 0.5);
    assertThat(lns.centroidOffset()).isCloseTo((0.1 * 3 + 0.2 * 8) / 11, within(1e-12));
  }

  @Test
  void classesAndSizesAddUp() {
    Summary fnf = report().algorithms().get(0);
    assertThat(fnf.byClass()).extracting(Summary::bins).containsExactly(17L, 2L);
    assertThat(fnf.bySize()).extracting(Summary::bins).containsExactly(11L, 8L);
    assertThat(Tables.BINS.of(report()).rows())
        .contains(
            Table.row(1, "all", 2, 8, 10, 11, 17, 11),
            Table.row("all", "all", 3, 9, 11, 13, 19, 11));
  }

  @Test
  void equalBinsAreDecidedByCg() {
    assertThat(report().superiority())
        .containsExactly(
            new Report.Duel("fnf", "lns", 0, 0, 2, 0, 1),
            new Report.Duel("lns", "fnf", 2, 0, 0, 1, 0));
  }

  @Test
  void theCheaperPackingWinsThoughItHasMoreBins() {
    Ranking ranking = rank(score(0, 2, whole(10, 2)), score(1, 1, whole(30, 1)));
    assertThat(ranking.best()).isZero();
    assertThat(ranking.places()).containsExactly(0, 1);
  }

  @Test
  void aPackingThatLeavesLessOutWinsWhateverItCosts() {
    Standing little = Criterion.COST.standing(false, () -> 5, 0, BigDecimal.ONE, 1);
    Standing much = Criterion.COST.standing(false, () -> 9, 0, BigDecimal.TEN, 3);
    assertThat(rank(score(0, 3, much), score(1, 1, little)).places()).containsExactly(0, 1);
    assertThat(rank(score(0, 3, much), score(1, 9, whole(99, 9))).places()).containsExactly(1, 0);
  }

  @Test
  void equalPackingsShareAPlaceAndTheOneOfLnsIsCut() {
    Ranking ranking = rank(score(1, 2, whole(2, 2)), score(0, 2, whole(2, 2)));
    assertThat(ranking.places()).containsExactly(0, 0);
    assertThat(ranking.best()).isEqualTo(1);
  }

  @Test
  void aFailedJobHasNoPlace() {
    assertThat(Scores.of(SUBJECTS, VARIANTS, SCORES).rankings().get(2))
        .isEqualTo(new Ranking(1, 0, List.of(0, -1), List.of(0, -1), null));
  }

  private static Score score(int variant, int bins, Standing standing) {
    return new Score(0, variant, Status.SOLVED, bins, 1, false, 0, 0, 0, standing);
  }

  private static Ranking rank(Score... scores) {
    return Scores.of(SUBJECTS.subList(0, 1), VARIANTS, List.of(scores)).rankings().get(0);
  }

  @Test
  void aSweepGivesMeanBestAndSpread() {
    Parameters small = new Parameters(10, 5);
    List<Variant> variants =
        List.of(
            new Variant("ga", 1, small),
            new Variant("ga", 2, small),
            new Variant("ga", 1, new Parameters(20, 5)));
    Report report =
        Reporter.report(
            "bound",
            SUBJECTS.subList(0, 1),
            variants,
            List.of(solved(0, 0, 5, 3, 1), solved(0, 1, 8, 3, 3), solved(0, 2, 4, 3, 1)));
    assertThat(report.algorithms().get(1).label()).isEqualTo("ga p10 g5 seed 2");
    assertThat(report.sweep())
        .hasSize(2)
        .first()
        .isEqualTo(new Report.SweepCell("ga", small, 2, 6.5, 5, 8, 3, Math.sqrt(4.5), 2, 10));
  }

  @Test
  void theReportSurvivesJson() {
    assertThat(Json.read(Json.write(report()), Report.class)).isEqualTo(report());
  }

  @Test
  void aNameNeverBecomesAFormulaOrSteersTheTerminal() {
    Table table =
        new Table("t", 1, List.of("name", "n"), List.of(List.of("=cmd()\033[2J", "-1.5")));
    assertThat(SpreadsheetCsv.of(table.rows())).startsWith("'=cmd()").endsWith(",-1.5\n");
    assertThat(table.text()).doesNotContain("\033");
  }
}
