package io.binfleet.packing;

import static io.binfleet.packing.LayoutCheckerTest.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stages, the order of cuts, and where the waste ends up. */
class SawingTest {
  /** Fills its bin in one way only: two strips, one of which holds a column of two items. */
  private static final Instance THREE_STAGES = RandomInstances.of(10, 10, 10, 3, 6, 7, 4, 2, 4, 5);

  private static Packing checked(Instance instance, Options options) {
    Packing packing = Packer.pack(instance, options.withIterations(2000));
    assertThat(LayoutChecker.faults(instance, packing.layouts(), packing.unplaced())).isEmpty();
    return packing;
  }

  private static Packing checked(Instance instance) {
    return checked(instance, Options.defaults());
  }

  private static String size(Offcut offcut) {
    return offcut.width() + "x" + offcut.height();
  }

  @ParameterizedTest
  @CsvSource({"2,ANY,2", "3,ANY,1", "3,HORIZONTAL,1", "3,VERTICAL,2", "4,VERTICAL,1"})
  void aLimitCostsABinOnlyWhereItMust(int stages, FirstCut way, int bins) {
    Measures measures = checked(THREE_STAGES.withStages(stages).withFirstCut(way)).measures();
    assertThat(measures.bins()).isEqualTo(bins);
    assertThat(measures.stages()).isLessThanOrEqualTo(stages);
  }

  @Test
  void theMeasuresCountEveryCutOfEveryBin() {
    Instance instance =
        Instance.of(
                List.of(BinType.of("sheet", 12, 12)), List.of(Item.of("a", 5, 8).withQuantity(6)))
            .withTrim(1)
            .withGuillotine(true);
    Measures measures = checked(instance).measures();
    assertThat(measures.cutCount()).isEqualTo(3 * 6);
    assertThat(measures.cutLength())
        .isEqualByComparingTo(BigDecimal.valueOf(3 * (12 + 12 + 10 + 10 + 10 + 8)));
    assertThat(measures.stages()).isEqualTo(2);
    assertThat(measures.waste()).isEqualTo(64.0 / 144);
  }

  @Test
  void theCheckerCountsStagesItself() {
    List<Layout> layouts = checked(THREE_STAGES.withGuillotine(true)).layouts();
    assertThat(LayoutChecker.faults(THREE_STAGES.withStages(3), layouts, List.of())).isEmpty();
    assertThat(LayoutChecker.faults(THREE_STAGES.withStages(2), layouts, List.of()))
        .containsExactly("layout 1 takes 3 stages");
    assertThat(
            LayoutChecker.faults(THREE_STAGES.withFirstCut(FirstCut.VERTICAL), layouts, List.of()))
        .containsExactly("layout 1 has a cut with the wrong stage");
  }

  @Test
  void aCutThroughTheMiddleCannotPassForATrim() {
    BigDecimal half = Decimals.of(5);
    Layout layout =
        new Layout(
            "bin",
            1,
            BigDecimal.TEN,
            BigDecimal.TEN,
            List.of(at("1", 0, 0, 5, 10, false), at("2", 5, 0, 5, 10, false)),
            List.of(new Cut(0, half, BigDecimal.ZERO, half, BigDecimal.TEN, half)),
            List.of());
    assertThat(
            LayoutChecker.faults(
                RandomInstances.of(10, 10, 5, 10, 5, 10).withStages(2), List.of(layout), List.of()))
        .containsExactly("layout 1 has a cut with the wrong stage");
  }

  @ParameterizedTest
  @EnumSource(names = {"FNF", "FFF", "BFDH"})
  void levelsHonourAllButTwoStagesThatStartVertically(Algorithm levels) {
    Options options = Options.defaults().withAlgorithm(levels);
    assertThat(checked(THREE_STAGES.withStages(2), options).measures().stages()).isLessThan(3);
    checked(THREE_STAGES.withStages(3).withFirstCut(FirstCut.VERTICAL), options);
    assertThat(levels.refusal(THREE_STAGES.withStages(2).withFirstCut(FirstCut.VERTICAL)))
        .contains(levels.id() + " cannot honour two stages with a vertical first cut; use lns");
  }

  @Test
  void whatCannotBeDoneIsRefusedByName() {
    assertThat(Algorithm.UTS.refusal(THREE_STAGES.withStages(3)))
        .get()
        .asString()
        .contains("uts cannot honour a limit on stages");
    assertThatThrownBy(() -> THREE_STAGES.withStages(1))
        .hasMessageStartingWith("stages 1 is not allowed; write 2 or more");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void theFirstCutKeepsTheLargestOffcutWhole(int seed) {
    Instance instance =
        RandomInstances.of(1000, 2000, 400, 1100, 400, 1100, 400, 700).withGuillotine(true);
    Layout layout = checked(instance, Options.defaults().withSeed(seed)).layouts().get(0);
    assertThat(size(layout.offcuts().get(0))).isEqualTo("600x900");
  }

  @Test
  void aStripOfWasteIsNotCutAlongWithThePartsBesideIt() {
    Instance instance =
        RandomInstances.of(100, 100, 20, 100, 20, 60, 20, 60, 20, 60, 20, 60).withGuillotine(true);
    Layout layout =
        checked(instance, Options.defaults().withAlgorithm(Algorithm.FFF)).layouts().get(0);
    assertThat(layout.offcuts()).extracting(SawingTest::size).containsExactly("80x40");
  }

  @Test
  void aSlightlyLargerOffcutIsNotWorthAStage() {
    Instance instance = RandomInstances.of(100, 100, 50, 100, 25, 88, 25, 88).withGuillotine(true);
    Packing packing = checked(instance, Options.defaults().withAlgorithm(Algorithm.FFF));
    assertThat(packing.measures().stages()).isEqualTo(1);
    assertThat(packing.layouts().get(0).offcuts())
        .extracting(SawingTest::size)
        .containsExactly("25x12", "25x12");
  }

  @Test
  void partsThatFitInStripsAreCutInTwoStages() {
    List<Item> items =
        IntStream.range(0, 14)
            .mapToObj(i -> Item.of("part " + i, 300 + 37 * i, i % 2 == 0 ? 290 : 300))
            .toList();
    Instance instance = Instance.of(List.of(BinType.of("sheet", 2440, 1220)), items);
    Measures measures = checked(instance.withGuillotine(true).withKerf(3)).measures();
    assertThat(List.of(measures.bins(), measures.stages())).containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource({"false,0", "false,1", "true,0", "true,1"})
  void partsGatherAtTheStartOfALongSheet(boolean guillotine, int seed) {
    List<Item> items =
        IntStream.range(0, 24)
            .mapToObj(i -> Item.of("part " + i, 200 + 71 * i % 500, 300 + 113 * i % 600))
            .toList();
    double area =
        items.stream()
            .mapToDouble(item -> item.width().multiply(item.height()).doubleValue())
            .sum();
    Instance instance =
        Instance.of(List.of(BinType.of("long", 1500, 300_000)), items)
            .withRotate(true)
            .withGuillotine(guillotine);
    assertThat(checked(instance, Options.defaults().withSeed(seed)).layouts().get(0).items())
        .allMatch(item -> item.y().add(item.height()).doubleValue() < 1.12 * area / 1500);
  }

  @Property(tries = 80, seed = "1")
  void balancingAndGatheringKeepEveryRule(@ForAll long seed, @ForAll boolean balance) {
    Options options = Options.defaults().withSeed(seed);
    checked(
        RandomInstances.withRules(seed),
        balance ? options.withBalance(Balance.CENTROID) : options.withGatherOffcuts(true));
  }
}
