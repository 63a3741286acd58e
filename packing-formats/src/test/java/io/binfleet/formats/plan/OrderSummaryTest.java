package io.binfleet.formats.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.input.Note;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Cut;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Options;
import io.binfleet.packing.Packer;
import io.binfleet.packing.Packing;
import io.binfleet.packing.Placement;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderSummaryTest {
  private static final BinType SHEET = BinType.of("sheet", 100, 100);
  private static final Item DOOR = Item.of("door", 100, 60);

  private static WorkshopPlan plan(Instance instance, Note... notes) {
    Subject subject =
        new Subject("order", null, Unit.MM, (int) instance.pieces(), 1, null, null, List.of(notes));
    Packing packing = Packer.pack(instance, Options.defaults().withIterations(200));
    return new WorkshopPlan(
        subject,
        instance,
        subject.qualified(Result.of("order", new Variant("lns", 0, null), packing, false, 0)));
  }

  private static List<String> lines(WorkshopPlan plan) {
    return OrderSummary.of(plan).lines().stream()
        .map(line -> line.label() + ": " + line.text())
        .toList();
  }

  @Test
  void aCutListIsAnsweredWithWhatToBuyAndNoWordOfBalance() {
    WorkshopPlan plan =
        plan(
            Instance.of(List.of(SHEET.withCost(12.5)), List.of(DOOR.withQuantity(2)))
                .withGuillotine(true));
    assertThat(OrderSummary.of(plan).answer()).isEqualTo("2 parts on 2 sheets");
    assertThat(lines(plan))
        .containsExactly(
            "Buy or fetch: 2 of 100 \u00D7 100 mm (sheet), at 12.50 each",
            "Price: 25.00",
            "Waste: 40.0% of the material, offcuts included",
            "Cuts: 2 cuts, 200 mm long in all",
            "Offcuts: 2 of 100 \u00D7 40",
            "Best possible: Yes. No plan uses fewer sheets.");
  }

  @Test
  void aPartThatIsLeftOutComesFirstWithItsReason() {
    WorkshopPlan plan = plan(Instance.of(List.of(SHEET), List.of(DOOR, Item.of("beam", 101, 5))));
    assertThat(OrderSummary.of(plan).answer()).isEqualTo("1 of 2 parts on 1 sheet");
    assertThat(OrderSummary.of(plan).lines().get(0).alert()).isTrue();
    assertThat(lines(plan))
        .contains(
            "Left out: 1 of \"beam\": " + plan.result().unplaced().get(0).reason(),
            "Best possible: Not known, since not everything is placed.")
        .noneMatch(line -> line.startsWith("Price"));
  }

  @Test
  void aPlanSaysThatItWasCutShortOrCameFromOutside() {
    WorkshopPlan ours = plan(Instance.of(List.of(SHEET), List.of(DOOR)));
    Subject subject = ours.dossier().subject();
    assertThat(OrderSummary.of(ours).notes()).isEmpty();
    assertThat(
            lines(
                new WorkshopPlan(
                    subject, ours.instance(), ours.result().reachedBy(List.of(), true))))
        .first()
        .asString()
        .startsWith("Cut short: The time limit");
    Result theirs =
        Result.ofLayouts(
            "order",
            Variant.fromOutside("shelf", 0),
            ours.instance(),
            ours.layouts(),
            List.of(),
            1);
    WorkshopPlan outside = new WorkshopPlan(subject, ours.instance(), theirs);
    assertThat(OrderSummary.of(outside).notes())
        .singleElement()
        .extracting(OrderSummary.Line::text)
        .asString()
        .startsWith("This plan came from outside, by \"shelf\".");
  }

  @Test
  void weightsBringTheBalance() {
    assertThat(lines(plan(Instance.of(List.of(SHEET), List.of(DOOR.withWeight(9))))))
        .contains("Balance: Each centre of gravity is within 20.0% of the middle.");
  }

  @Test
  void aRollIsAnsweredWithItsLength() {
    assertThat(
            lines(
                plan(
                    Instance.of(
                        List.of(BinType.ofRoll("film", 60, 0)), List.of(DOOR.withQuantity(3))))))
        .contains(
            "Buy or fetch: 300 mm of a roll 60 mm wide (film)",
            "Best possible: Yes. No plan is shorter.");
  }

  @Test
  void noPlanIsCalledTheBestWhileARuleOfItsFileIsUnmet() {
    WorkshopPlan plan =
        plan(
            Instance.of(List.of(SHEET), List.of(DOOR)),
            new Note("stacks are not kept", true, true));
    assertThat(plan.result().optimal()).isFalse();
    assertThat(lines(plan))
        .contains("Best possible: Not known, since a rule of the file is not kept.");
    assertThat(OrderSummary.of(plan).notes())
        .containsExactly(new OrderSummary.Line("Warning", "stacks are not kept", true));
  }

  @Test
  void partsAreLabelledInTheOrderInWhichTheSawFreesThem() {
    Instance instance =
        Instance.of(
                List.of(SHEET),
                List.of(Item.of("a", 48, 30).withQuantity(2), Item.of("b", 98, 20).withQuantity(3)))
            .withGuillotine(true)
            .withKerf(2);
    Layout layout = plan(instance).layouts().get(0);
    List<Integer> freedBy =
        CuttingOrder.of(layout, instance.kerf()).stream()
            .map(
                part ->
                    IntStream.range(0, layout.cuts().size())
                        .filter(i -> touches(layout.cuts().get(i), part))
                        .max()
                        .orElseThrow())
            .toList();
    assertThat(freedBy).hasSize(5).isSorted();
    assertThat(freedBy.get(4)).isGreaterThan(freedBy.get(0));
  }

  /** Whether a cut, with its kerf of 2, runs along a side of a part. */
  private static boolean touches(Cut cut, Placement part) {
    int left = part.x().intValue();
    int bottom = part.y().intValue();
    int right = left + part.width().intValue();
    int top = bottom + part.height().intValue();
    return cut.x1().compareTo(cut.x2()) == 0
        ? List.of(left - 2, right).contains(cut.x1().intValue())
            && cut.y1().intValue() < top
            && cut.y2().intValue() > bottom
        : List.of(bottom - 2, top).contains(cut.y1().intValue())
            && cut.x1().intValue() < right
            && cut.x2().intValue() > left;
  }
}
