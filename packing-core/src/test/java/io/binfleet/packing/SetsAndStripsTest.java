package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SetsAndStripsTest {
  private static final Options BRIEF = Options.defaults().withIterations(1500);

  private static Packing packed(Instance instance, Options options) {
    Packing packing = Packer.pack(instance, options);
    assertThat(LayoutChecker.faults(instance, packing.layouts(), packing.unplaced())).isEmpty();
    return packing;
  }

  private static Instance order(double width, double height, Item... items) {
    return Instance.of(List.of(BinType.of("sheet", width, height)), List.of(items));
  }

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("rule.cases", 250));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theNewRulesAreKeptBesideAllOthersOrRefusedByName(long seed) {
    Instance instance = RandomInstances.withSetsAndStrips(seed);
    Optional<String> refusal = Algorithm.LNS.refusal(instance);
    if (refusal.isPresent()) {
      assertThat(refusal.get())
          .contains(" together with ")
          .containsPattern("a roll|value|off centre");
      return;
    }
    Options options =
        List.of(BRIEF, BRIEF.withBalance(Balance.CENTROID), BRIEF.withGatherOffcuts(true))
            .get((int) (seed % 3));
    Packing packing = packed(instance, options);
    if (packing.unplaced().isEmpty()) {
      assertThat(packing.lowerBound()).isLessThanOrEqualTo(packing.measures().bins());
      assertThat(packing.costBound()).isLessThanOrEqualTo(packing.measures().cost());
    }
    if (instance.objective() == Objective.COST
        && instance.bins().stream().allMatch(bin -> bin.stock() == null)) {
      assertThat(packing.unplaced()).noneMatch(left -> left.reason().contains("add stock"));
    }
  }

  @Test
  void setsThatStayTogetherMayCostABin() {
    double[] widths = {600, 300, 400, 400, 200, 100};
    Item[] items =
        IntStream.range(0, widths.length)
            .mapToObj(i -> Item.of("box " + i, widths[i], 500).withTogether("set " + i / 2))
            .toArray(Item[]::new);
    assertThat(packed(order(1000, 500, items), BRIEF).measures().bins()).isEqualTo(3);
    assertThat(Algorithm.FFF.refusal(order(1000, 500, items)))
        .contains("fff cannot honour sets that stay in one bin (together); use lns");
  }

  @Test
  void aSetThatOnlyASearchFitsIntoOneBinIsPlaced() {
    Instance pinwheel =
        order(
            5,
            5,
            Item.of("flat", 3, 2).withQuantity(2).withTogether("all"),
            Item.of("tall", 2, 3).withQuantity(2).withTogether("all"),
            Item.of("hub", 1, 1).withTogether("all"));
    assertThat(packed(pinwheel, BRIEF).unplaced()).isEmpty();
    assertThat(packed(pinwheel.withGuillotine(true), BRIEF).unplaced())
        .hasSize(3)
        .allMatch(
            left -> left.reason().startsWith("no layout was found that holds its set \"all\""));
  }

  @Test
  void aSetThatFitsNoBinIsLeftOutWholeWithTheReason() {
    Instance instance =
        order(
            100,
            50,
            Item.of("slab", 120, 10).withTogether("A"),
            Item.of("peg", 5, 5).withTogether("A"),
            Item.of("front", 40, 20).withQuantity(3).withMatch("B"),
            Item.of("crate", 60, 50).withQuantity(2).withTogether("C"),
            Item.of("loose", 10, 10));
    Packing packing = packed(instance, BRIEF);
    assertThat(packing.layouts()).singleElement().matches(layout -> layout.items().size() == 1);
    assertThat(
            packing.unplaced().stream()
                .map(left -> left.quantity() + " " + left.reason().split(";", -1)[0]))
        .containsExactly(
            "1 120 x 10 is larger than every bin, turned or not",
            "1 its set \"A\" stays together, and \"slab\" of it fits no bin",
            "3 its set \"B\" lies in a row of 120 x 20, which may not turn, and no bin has room for"
                + " that",
            "2 its set \"C\" is too large or too heavy for any one bin");
  }

  @Test
  void theRoomAboveTheLowerItemsOfARowIsNotCountedInABound() {
    Instance instance =
        order(
            10,
            10,
            Item.of("high", 5, 10).withMatch("row"),
            Item.of("low", 5, 5).withMatch("row"),
            Item.of("filler", 5, 5));
    Packing packing = packed(instance, BRIEF);
    assertThat(packing.lowerBound()).isEqualTo(1);
    assertThat(packing.optimal()).isEqualTo(packing.measures().bins() == 1);
  }

  @Test
  void aNarrowStripIsWidenedAndAPartThatNoStripHoldsIsLeftOut() {
    Instance instance =
        order(
                100,
                100,
                Item.of("rail", 90, 10).withQuantity(5),
                Item.of("whole length", 100, 10),
                Item.of("panel", 20, 70))
            .withStages(2)
            .withFirstCut(FirstCut.HORIZONTAL)
            .withMinStrip(25)
            .withMaxStrip(60);
    Packing packing = packed(instance, BRIEF);
    assertThat(packing.measures().bins()).isEqualTo(2);
    assertThat(packing.unplaced())
        .extracting(Unplaced::id)
        .containsExactly("whole length", "panel");
    assertThatThrownBy(() -> order(9, 9, Item.of("a", 1, 1)).withMinStrip(2))
        .hasMessageContaining("--first-cut");
  }

  @Test
  void theCheckerFindsEachBreach() {
    Item one = Item.of("one", 40, 10);
    Item two = Item.of("two", 70, 10);
    Instance free = order(100, 20, one, two).withFirstCut(FirstCut.HORIZONTAL);
    List<Layout> stacked = packed(free, BRIEF).layouts();
    assertThat(LayoutChecker.faults(free.withMinStrip(11), stacked, List.of()))
        .containsExactly("layout 1 has a strip that is 10 wide");
    assertThat(LayoutChecker.faults(free.withMaxStrip(9), stacked, List.of())).hasSize(1);
    assertThat(
            LayoutChecker.faults(
                free.about(free.bins(), List.of(one.withMatch("M"), two.withMatch("M"))),
                stacked,
                List.of()))
        .containsExactly(
            "layout 1 does not have the matched set M in one row: item two at (0, 0), item one at"
                + " (0, 10)");
    List<Layout> apart = packed(order(100, 10, one, two), BRIEF).layouts();
    assertThat(
            LayoutChecker.faults(
                order(100, 10, one.withTogether("T"), two.withTogether("T")), apart, List.of()))
        .hasSize(2)
        .allMatch(
            fault ->
                fault.contains("has only a part of the set T, which must stay together: item "));
  }
}
