package io.binfleet.protocol;

import static io.binfleet.protocol.Workshop.labels;
import static io.binfleet.protocol.Workshop.lines;
import static io.binfleet.protocol.Workshop.pdf;
import static io.binfleet.protocol.Workshop.read;
import static io.binfleet.protocol.Workshop.solve;
import static io.binfleet.protocol.Workshop.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.drawing.DxfPlan;
import io.binfleet.formats.drawing.SvgPlan;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.BatchSummary;
import io.binfleet.formats.plan.CsvPlan;
import io.binfleet.formats.plan.OrderSummary;
import io.binfleet.formats.plan.Orders;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.packing.Layout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An order from its files to all that is printed of it. */
class OrdersTest {
  private static final List<String> MATERIALS =
      List.of("Birch ply", "Oak MDF", "MDF", "White melamine", "U708", "Zebrano");
  private static final String TOP = "Name,Length,Width,Material~top,%d,1000,Oak";
  private static final String BOARD = "Name,Length,Width,Qty,Material~board,2440,1220,1,Oak";

  @Test
  void anOrderOfTwoMaterialsHasOneNameOneTotalAndOneNumbering() throws IOException {
    Orders orders =
        solve(
            read(
                "Name,Length,Width,Price~Birch ply,2440,1220,€62.50~Oak MDF,2440,1220,€89.9",
                List.of(
                    "Name,Length,Width,Qty,Material~side,720,560,2,Birch ply~door,716,396,2,Oak"
                        + " MDF~top,500,560,1,Birch ply"),
                "title=Smith's kitchen",
                "tag=order=SO-77"));
    BatchSummary.Total total = orders.summary().totals().get(0);
    assertThat(total.name() + ": " + total.answer())
        .isEqualTo("Smith's kitchen: 5 parts on 2 sheets");
    assertThat(lines(total.lines()))
        .contains(
            "Buy or fetch: Oak MDF: 1 of 2440 × 1220 (Oak MDF), at €89.90 each", "Price: €152.40");
    assertThat(orders.plans())
        .extracting(plan -> plan.result().material())
        .containsExactly("Birch ply", "Oak MDF");
    assertThat(pdf(orders))
        .startsWith("Smith's kitchen Tags order=SO-77")
        .contains("€152.40")
        .doesNotContain("WARNING");
    assertThat(labels(orders)).contains("#1 side", "#2 door", "#3 top", "Smith's kitchen");
  }

  @Test
  void listsThatTakeOneBoardTwiceAreOverdrawnAndAsOneOrderLeaveAPartOut() {
    List<String> lists = List.of(TOP.formatted(2000), TOP.formatted(1900));
    Orders apart = solve(read(BOARD, lists));
    assertThat(apart.overdrawn()).isTrue();
    assertThat(apart.shortages())
        .singleElement()
        .asString()
        .contains("take 2 of \"board\"", "--one-order");
    assertThat(new String(apart.stockAfter(), UTF_8)).contains("# Warning: together");
    Orders one = solve(read(BOARD, lists, "oneOrder=true"));
    assertThat(one.shortages()).isEmpty();
    WorkshopPlan plan = one.plans().get(0);
    assertThat(plan.result().unplaced())
        .extracting(left -> plan.orderOf(left.id()))
        .containsExactly("b");
    assertThat(one.summary().title()).isEqualTo("a.csv, b.csv");
  }

  @Test
  void aLoadShowsItsWeightAndTheLimitThatLeavesItemsBehind() {
    WorkshopPlan plan =
        solve(
                read(
                    "Name,L,W,Qty,Max weight~trailer,13600,2450,1,24 t",
                    List.of("Name,L,W,Qty,Weight (kg)~pallet,1200,800,24,1500")))
            .plans()
            .get(0);
    assertThat(lines(OrderSummary.of(plan).lines()))
        .contains("Weight: 24000 kg of the 24000 kg allowed")
        .anyMatch(line -> line.matches("Left out: 8 of .*weight limit of 24000 kg;.*"));
  }

  @Test
  void fractionsComeBackOnPaperAndLabels() throws IOException {
    Orders orders =
        solve(
            read(
                "L,W~96,48",
                List.of("Name,L,W~side,29 31/32,11 13/16~beam,99 1/2,2"),
                "unit=in",
                "kerf=1/8",
                "guillotine=true"));
    assertThat(
            List.of(
                pdf(orders),
                labels(orders),
                new String(SvgPlan.of(orders.plans().get(0), 0), UTF_8)))
        .allMatch(text -> text.contains("29 31/32 × 11 13/16"))
        .noneMatch(text -> text.matches("(?s).*(\\.96875|11\\.8125|99\\.5 x|kerf 0\\.125).*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tag=SO-77|tag=a=b|is not a tag",
        "tag=a=1|tag=a=2|given twice",
        "title=a\tb|tag=a=b|one line"
      })
  void badNamesAreRefused(String one, String other, String message) {
    assertThatThrownBy(() -> read(BOARD, List.of(TOP.formatted(9)), one, other))
        .hasMessageContaining(message);
  }

  /** A row of stock as its owner knows it, whatever the list says of it. */
  private record Sheet(String name, String material, int stock, boolean labelled) {}

  @Test
  void noOutputNamesASheetOfAnotherMaterialOrMoreThanThereAreWithoutAWarning() throws IOException {
    int wrong = 0;
    int clean = 0;
    for (int seed = 0; seed < Integer.getInteger("order.rounds", 150); seed++) {
      Random random = new Random(seed);
      List<String> materials = new ArrayList<>(MATERIALS);
      Collections.shuffle(materials, random);
      List<String> ordered = materials.subList(0, 1 + random.nextInt(3));
      Map<String, Sheet> sheets = randomStock(random, ordered, materials.get(3));
      List<String> lists =
          Stream.generate(() -> randomList(random, ordered)).limit(1 + random.nextInt(2)).toList();
      String stock =
          sheets.values().stream()
              .map(
                  sheet ->
                      "~%s,1000,1000,%d,%s"
                          .formatted(
                              sheet.name(),
                              sheet.stock(),
                              sheet.labelled() ? sheet.material() : ""))
              .collect(Collectors.joining("", "Name,Length,Width,Qty,Material", ""));
      Orders orders = solve(read(stock, lists, "oneOrder=" + random.nextBoolean()));
      Map<String, Integer> taken = new HashMap<>();
      orders
          .plans()
          .forEach(
              plan ->
                  plan.layouts()
                      .forEach(layout -> taken.merge(layout.type(), layout.count(), Integer::sum)));
      Predicate<String> overdrawn = name -> taken.get(name) > sheets.get(name).stock();
      assertThat(orders.overdrawn())
          .as("seed %d", seed)
          .isEqualTo(taken.keySet().stream().anyMatch(overdrawn));
      for (WorkshopPlan plan : orders.plans()) {
        List<String> faulty =
            plan.layouts().stream()
                .map(Layout::type)
                .filter(
                    name ->
                        overdrawn.test(name)
                            || !sheets.get(name).material().equals(plan.material()))
                .toList();
        for (String name : faulty) {
          assertThat(plan.warnings())
              .as("seed %d", seed)
              .anyMatch(warning -> warning.contains('"' + name + '"'));
        }
        if (!faulty.isEmpty()) {
          requireWarningEverywhere(orders, plan, wrong++ % 10 == 0);
        }
        clean += plan.warnings().isEmpty() ? 1 : 0;
      }
    }
    assertThat(List.of(wrong, clean)).allMatch(plans -> plans > 30);
  }

  /** PDFs are slow, so only some are made. */
  private static void requireWarningEverywhere(Orders orders, WorkshopPlan plan, boolean withPdfs)
      throws IOException {
    OrderSummary summary = OrderSummary.of(plan);
    String start = plan.warnings().get(0).substring(0, 20);
    assertThat(Stream.concat(summary.lines().stream(), summary.notes().stream()))
        .anyMatch(line -> line.alert() && line.text().startsWith(start));
    assertThat(
            Stream.of(
                Json.write(plan.result()),
                CsvPlan.of(List.of(plan)),
                SvgPlan.of(plan, 0),
                DxfPlan.of(plan)))
        .allMatch(bytes -> new String(bytes, UTF_8).contains(start));
    if (withPdfs) {
      assertThat(pdf(orders)).contains(start);
      assertThat(labels(orders)).startsWith("WARNING");
    }
  }

  /**
   * Each material of the order has a sheet. A stock that names nothing is of the order's materials.
   */
  private static Map<String, Sheet> randomStock(Random random, List<String> ordered, String other) {
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    int count = ordered.size() + random.nextInt(3);
    for (int i = 0; i < count; i++) {
      boolean foreign = i >= ordered.size() && random.nextBoolean();
      String material = foreign ? other : ordered.get(i % ordered.size());
      List<String> names =
          List.of(
              material,
              material.toUpperCase(Locale.ROOT) + " offcut",
              "half " + material + " 1000x1000",
              material.split(" ", -1)[0],
              "offcut");
      String name =
          names.get(random.nextInt(names.size() - (foreign ? 2 : 0))) + " " + (char) ('A' + i);
      sheets.put(name, new Sheet(name, material, 1 + random.nextInt(4), random.nextInt(4) == 0));
    }
    return sheets;
  }

  private static String randomList(Random random, List<String> materials) {
    return materials.stream()
        .map(
            material ->
                "~%d,%d,%d,%s"
                    .formatted(
                        400 + random.nextInt(500),
                        400 + random.nextInt(500),
                        1 + random.nextInt(2),
                        material))
        .collect(Collectors.joining("", "Length,Width,Qty,Material", ""));
  }
}
