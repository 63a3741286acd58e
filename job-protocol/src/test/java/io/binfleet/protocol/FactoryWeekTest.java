package io.binfleet.protocol;

import static io.binfleet.protocol.Workshop.labels;
import static io.binfleet.protocol.Workshop.lines;
import static io.binfleet.protocol.Workshop.pdf;
import static io.binfleet.protocol.Workshop.read;
import static io.binfleet.protocol.Workshop.solve;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.drawing.PdfLabels;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.json.UserJson;
import io.binfleet.formats.plan.BatchSummary;
import io.binfleet.formats.plan.CsvPlan;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.formats.plan.Orders;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.reading.Band;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.ResultChecker;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.protocol.wire.Wire;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Several kitchens in one list, with edge bands, and their recut. */
class FactoryWeekTest {
  private static final String STOCK =
      "Name,Material,Length,Width,Price~white,White,2000,1000,40~oak,Oak,2000,1000,100~ABS"
          + " 1mm,,,,0.50/m";
  private static final String HEADER =
      "Order,Name,Finished length (mm),Finished width (mm),Qty,Material,Edge L1,Edge L2,Edge"
          + " W1,Edge W2,Row";
  private static final String FRONTS =
      "~K-1,Front,140,596,1,Oak,Oak 2mm,Oak 2mm,Oak 2mm,Oak 2mm,D1~K-1,Front,284,596,2,Oak,Oak"
          + " 2mm,Oak 2mm,Oak 2mm,Oak 2mm,D1";
  private static final String[] RULES = {
    "kerf=4", "stages=3", "firstCut=horizontal", "matchGrain=Row"
  };

  /** Four sides fill a sheet, and the rows of four kitchens take turns. */
  private static String sides(int each) {
    return IntStream.range(0, 4 * each)
        .mapToObj(i -> "~K-" + (1 + i % 4) + ",Side,990,491,1,White,ABS 1mm,,,,")
        .collect(Collectors.joining());
  }

  private static Submission goingOn(Orders earlier, String rows, String... more) {
    return read(
        earlier,
        STOCK,
        List.of(HEADER + rows),
        Stream.concat(Stream.of(RULES), Stream.of(more)).toArray(String[]::new));
  }

  private static Orders week() {
    return solve(goingOn(null, sides(4) + FRONTS));
  }

  @Test
  void bandsAreTotalledAlongTheFinishedSidesAndStayInStock() {
    Orders week = week();
    assertThat(week.plans().get(1).result().banding())
        .containsExactly(new Result.BandLength("Oak 2mm", new BigDecimal("4992")));
    assertThat(lines(week.summary().totals().get(0).lines()))
        .contains("Edge bands: 15.84 m of ABS 1mm, for 7.92", "Edge bands: 4.992 m of Oak 2mm");
    Submission next = read(new String(week.stockAfter(), UTF_8), List.of(HEADER + sides(1)));
    assertThat(next.dossiers().get(0).bands())
        .contains(new Band("ABS 1mm", BigDecimal.ONE, new BigDecimal("0.0005")));
  }

  @Test
  void eachKitchenIsFinishedBeforeTheNextBegins() throws IOException {
    Orders week = week();
    WorkshopPlan white = week.plans().get(0);
    assertThat(white.layouts())
        .hasSize(4)
        .allMatch(
            layout ->
                layout.items().stream().map(placed -> white.orderOf(placed.id())).distinct().count()
                    == 1);
    assertThat(ResultChecker.faults(white.instance(), white.result())).isEmpty();
    assertThat(pdf(week)).contains("Open orders At most 1 of 4 at once");
  }

  @Test
  void theTotalIsSplitByAField() {
    List<BatchSummary.Total> totals = week().summary("order").totals();
    assertThat(lines(totals.get(totals.size() - 1).lines()))
        .hasSize(4)
        .contains("Share: K-2: 4 parts on 1.00 sheets; 40.00; 3.96 m of ABS 1mm, for 1.98")
        .anyMatch(line -> line.startsWith("Share: K-1: 7 parts on 2.00 sheets; 140.00"));
  }

  @Test
  void frozenSheetsStayAndOnlyTheOthersGetLabels() throws IOException {
    Orders week = week();
    Submission again =
        goingOn(
            week,
            sides(4) + FRONTS + "~K-1,Side recut,990,491,1,White,ABS 1mm,,,,",
            "frozen=white=3");
    Orders recut = solve(again);
    Result white = recut.plans().get(0).result();
    assertThat(white.bins().subList(0, 3)).isEqualTo(week.plans().get(0).layouts().subList(0, 3));
    assertThat(white)
        .extracting(Result::binsUsed, Result::lowerBound, Result::optimal)
        .containsExactly(5, 5, true);
    assertThat(PdfLabels.count(recut.plans())).isEqualTo(5 + 3);
    assertThat(labels(recut)).contains("Side recut");
    List<String> csv = new String(CsvPlan.of(recut.plans()), UTF_8).lines().toList();
    int column = List.of(csv.get(0).split(",", -1)).indexOf("already cut");
    assertThat(csv).filteredOn(row -> row.split(",", -1)[column].equals("true")).hasSize(12);
    assertThat(new String(Wire.encode(BatchInstance.of(0, again.dossiers().get(0))), UTF_8))
        .startsWith("binfleet/3 ");
  }

  @Test
  void aRowPutInAboveDoesNotUpsetTheFrozenSheets() {
    Orders week = week();
    Result white =
        solve(goingOn(week, "~K-1,Side,300,200,1,White,,,,," + sides(4) + FRONTS, "frozen=White=4"))
            .plans()
            .get(0)
            .result();
    assertThat(white.bins())
        .extracting(layout -> layout.items().size())
        .containsExactly(4, 4, 4, 4, 1);
  }

  @Test
  void aFrozenPartStaysWithItsOrderWhenEqualOnesComeOrGo() {
    Orders week = week();
    String newcomer = "~K-9,Side,990,491,4,White,ABS 1mm,,,,";
    WorkshopPlan before = week.plans().get(0);
    WorkshopPlan after =
        solve(goingOn(week, newcomer + sides(4) + FRONTS, "frozen=White=2")).plans().get(0);
    assertThat(ordersOfFirstTwo(after)).isEqualTo(ordersOfFirstTwo(before));
    String gone = ordersOfFirstTwo(before).get(0);
    assertThatThrownBy(
            () -> goingOn(week, sides(4).replace(gone, "K-9") + FRONTS, "frozen=White=2"))
        .hasMessageContainingAll("of \"" + gone + "\" in a frozen bin", "freeze fewer bins");
  }

  private static List<String> ordersOfFirstTwo(WorkshopPlan plan) {
    return plan.layouts().stream()
        .limit(2)
        .flatMap(layout -> layout.items().stream())
        .map(placed -> plan.orderOf(placed.id()))
        .toList();
  }

  @Test
  void aFrozenSetTakesNoFurtherPiece() {
    String again = "~K-1,Front,140,596,1,Oak,Oak 2mm,Oak 2mm,Oak 2mm,Oak 2mm,";
    Orders week = week();
    assertThatThrownBy(() -> goingOn(week, sides(4) + FRONTS + again + "D1", "frozen=Oak=1"))
        .hasMessageContainingAll("the set \"D1\"", "\"Front (3)\"", "another set or none");
    assertThat(
            solve(goingOn(week, sides(4) + FRONTS + again, "frozen=Oak=1"))
                .plans()
                .get(1)
                .result()
                .binsUsed())
        .isEqualTo(2);
  }

  @Test
  void anAlgorithmThatCannotGoOnSaysSo() {
    List<String> list = List.of("Name,Length,Width,Material~Top,900,600,Oak");
    Orders earlier = solve(read(STOCK, list));
    assertThat(read(earlier, STOCK, list, "algorithm=fnf").notices())
        .anyMatch(notice -> notice.startsWith("only lns goes on"));
    assertThat(read(earlier, STOCK, list).notices())
        .noneMatch(notice -> notice.startsWith("only lns"));
  }

  @Test
  void sheetsThatWereFrozenThawOnlyWithAWarning() {
    Orders recut = solve(goingOn(week(), sides(4) + FRONTS, "frozen=White=2", "frozen=Oak=1"));
    assertThat(recut.plans()).extracting(plan -> plan.result().frozen()).containsExactly(2, 1);
    assertThat(goingOn(recut, sides(4) + FRONTS, "frozen=White=3").notices())
        .filteredOn(notice -> notice.contains("now has none"))
        .singleElement()
        .asString()
        .contains("warning", "Oak", "1 frozen bin");
  }

  @Test
  void aPlanThatDoesNotSuitIsRefusedWithTheRemedy() {
    Orders week = week();
    assertThatThrownBy(() -> goingOn(week, sides(3) + FRONTS, "frozen=White=4"))
        .hasMessageContainingAll("in a frozen bin", "freeze fewer bins");
    assertThatThrownBy(() -> goingOn(week, "~K-9,Top,700,700,9,White,,,,," + FRONTS))
        .hasMessageContainingAll("another order", "leave out --start-from");
    assertThatThrownBy(() -> goingOn(week, sides(4) + FRONTS, "frozen=White=5"))
        .hasMessageContaining("freeze at most 4");
    assertThatThrownBy(() -> goingOn(week, sides(4) + FRONTS, "frozen=2"))
        .hasMessageContainingAll("MATERIAL=N", "\"Oak\"");
    assertThatThrownBy(() -> goingOn(null, sides(4), "frozen=2"))
        .hasMessageContaining("--start-from");
  }

  @Test
  void whatConvertPrintsIsReadAsTheSameOrder() {
    Dossier oak = goingOn(null, FRONTS, "minStrip=100", "maxStrip=900").dossiers().get(0);
    byte[] line =
        UserJson.of(
            "a", "Oak", InstanceJson.of(oak.instance(), null, oak.marks(), oak.bands(), null));
    Dossier again =
        Submission.read(
                new Inputs(List.of(new Source("a.jsonl", line)), null, null),
                new OptionValues(Map.of(), true, Limits.STANDARD),
                Limits.STANDARD)
            .dossiers()
            .get(0);
    assertThat(again)
        .extracting(Dossier::instance, Dossier::marks, Dossier::bands)
        .containsExactly(oak.instance(), oak.marks(), oak.bands());
  }
}
