package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaterialRulesTest {
  private static final Options BRIEF = Options.defaults().withIterations(20_000);

  private static Packing pack(Instance instance) {
    Packing packing = Packer.pack(instance, BRIEF);
    assertThat(LayoutChecker.faults(instance, packing.layouts(), packing.unplaced())).isEmpty();
    return packing;
  }

  @ParameterizedTest
  @CsvSource({
    "100,50,100,50,1,2,0,1",
    "100,50,49,50,2,2,0,1",
    "100,50,49.1,50,2,2,0,2",
    "100,50,44,40,2,2,5,1",
    "100,50,44.5,40,2,2,5,2",
    "60,30,60,9.9,3,0.15,0,1"
  })
  void kerfLiesBetweenItemsOnlyAndTrimOnEverySide(
      double binWidth,
      double binHeight,
      double width,
      double height,
      int quantity,
      double kerf,
      double trim,
      int bins) {
    Instance instance =
        Instance.of(
            List.of(BinType.of("bin", binWidth, binHeight)),
            List.of(Item.of("a", width, height).withQuantity(quantity)));
    assertThat(pack(instance.withKerf(kerf).withTrim(trim).withGuillotine(true)).measures().bins())
        .isEqualTo(bins);
  }

  @Test
  void aPinwheelNeedsTwoBinsUnderTheSaw() {
    Instance instance = RandomInstances.of(7, 7, 4, 3, 4, 3, 4, 3, 4, 3).withRotate(true);
    assertThat(pack(instance).measures().bins()).isEqualTo(1);
    assertThat(pack(instance.withGuillotine(true)).measures().bins()).isEqualTo(2);
  }

  @Test
  void cutsComeInOrderWithTheirFenceSettingsAndTheOffcut() {
    Layout layout =
        pack(RandomInstances.of(100, 50, 30, 40).withKerf(2).withTrim(3).withGuillotine(true))
            .layouts()
            .get(0);
    assertThat(layout.cuts())
        .extracting(cut -> cut.stage() + ":" + cut.distance())
        .containsExactly("0:1", "0:44", "0:1", "0:94", "1:30", "2:40");
    assertThat(layout.offcuts())
        .containsExactly(
            new Offcut(Decimals.of(35), Decimals.of(3), Decimals.of(62), Decimals.of(44)));
  }

  @Test
  void theCheckerRefusesCutsOutOfOrderAndAnOffcutUnderAnItem() {
    Instance instance = RandomInstances.of(100, 50, 30, 40).withGuillotine(true);
    Layout good = pack(instance).layouts().get(0);
    Layout shuffled =
        new Layout(
            "bin",
            1,
            good.width(),
            good.height(),
            good.items(),
            List.of(good.cuts().get(1), good.cuts().get(0)),
            List.of());
    Layout greedy =
        new Layout(
            "bin",
            1,
            good.width(),
            good.height(),
            good.items(),
            good.cuts(),
            List.of(new Offcut(BigDecimal.ONE, BigDecimal.ONE, BigDecimal.TEN, BigDecimal.TEN)));
    assertThat(LayoutChecker.faults(instance, List.of(shuffled), List.of()))
        .anyMatch(fault -> fault.contains("cuts that do not free"));
    assertThat(LayoutChecker.faults(instance, List.of(greedy), List.of()))
        .anyMatch(fault -> fault.contains("offcut that is not free"));
  }

  @Test
  void theCheapestMixIsFoundAndProved() {
    List<BinType> bins =
        List.of(
            BinType.of("large", 20, 10).withCost(10),
            BinType.of("small", 10, 10).withCost(6),
            BinType.of("scrap", 5, 10).withCost(0).withStock(1));
    Packing packing = pack(Instance.of(bins, List.of(Item.of("a", 5, 10).withQuantity(11))));
    assertThat(packing.measures().cost()).isEqualByComparingTo("26");
    assertThat(packing.optimal()).isTrue();
  }

  @Test
  void scarceLargeSheetsAreKeptForTheItemsThatNeedThem() {
    List<BinType> bins =
        List.of(
            BinType.of("long", 30, 10).withCost(1).withStock(1),
            BinType.of("square", 12, 12).withCost(5));
    assertThat(
            pack(Instance.of(
                    bins,
                    List.of(Item.of("block", 10, 10).withQuantity(3), Item.of("rail", 28, 2))))
                .unplaced())
        .isEmpty();
  }

  @Property(tries = 150, seed = "1")
  void aProvedCostIsNeverBeatenByAnotherSeed(@ForAll long seed) {
    Instance instance = RandomInstances.withRules(seed);
    Packing one = Packer.pack(instance, BRIEF.withIterations(200));
    Packing other = Packer.pack(instance, BRIEF.withIterations(3000).withSeed(1));
    assertThat(
            !one.optimal()
                || !other.unplaced().isEmpty()
                || one.measures().cost().compareTo(other.measures().cost()) <= 0)
        .isTrue();
  }

  @Test
  void aWeightLimitBindsAndStockRunsOutWithItsReason() {
    Instance instance =
        Instance.of(
            List.of(BinType.of("bin", 10, 10).withMaxWeight(0.3).withStock(2)),
            List.of(Item.of("a", 1, 1).withWeight(0.1).withQuantity(8)));
    assertThat(pack(instance).unplaced())
        .singleElement()
        .matches(left -> left.quantity() == 2 && left.reason().contains("the weight limit of 0.3"));
    Instance crowded =
        Instance.of(instance.bins(), List.of(Item.of("a", 9, 9).withWeight(0.1).withQuantity(4)));
    assertThat(pack(crowded).unplaced())
        .containsExactly(new Unplaced("a", 2, "the bins in stock ran out; add stock"));
  }

  @Test
  void theWasteIsGatheredIntoOnePiece() {
    Packing packing = pack(RandomInstances.of(100, 60, 50, 20, 30, 20, 20, 20, 60, 10, 40, 10));
    assertThat(packing.layouts().get(0).offcuts())
        .singleElement()
        .extracting(offcut -> offcut.width().multiply(offcut.height()).intValue())
        .isEqualTo(3000);
  }
}
