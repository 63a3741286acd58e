package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
  private static final Options BRIEF = Options.defaults().withIterations(4000);

  private static Packing checked(Instance instance, Options options) {
    Packing packing = Packer.pack(instance, options);
    assertThat(LayoutChecker.faults(instance, packing.layouts(), List.of())).isEmpty();
    return packing;
  }

  private static Instance repeated(
      double binWidth, double binHeight, double width, double height, int quantity) {
    return Instance.of(
            List.of(BinType.of("bin", binWidth, binHeight)),
            List.of(Item.of("a", width, height).withQuantity(quantity)))
        .withRotate(true);
  }

  @Property(tries = 60, seed = "1")
  void theProverNeverDeniesThatItemsCutFromFullBinsFitThem(@ForAll long seed) {
    int bins = 2 + Math.floorMod(seed, 8);
    Instance full = RandomInstances.cutFromFullBins(seed, bins);
    assertThat(checked(full, Options.defaults().withIterations(9000)).lowerBound()).isEqualTo(bins);
  }

  /** Known optima of the pallet loading problem, which no single grid reaches. */
  @ParameterizedTest
  @CsvSource({"22,16,5,3,23", "19,13,4,3,20", "14,11,4,3,12", "40,25,7,3,47", "86,82,15,11,42"})
  void gridsOfMixedOrientationFillABin(
      int binWidth, int binHeight, int width, int height, int quantity) {
    assertThat(
            checked(repeated(binWidth, binHeight, width, height, quantity), BRIEF)
                .measures()
                .bins())
        .isEqualTo(1);
  }

  @Property(tries = 60, seed = "2")
  void blocksAreValidForAnySize(@ForAll long seed, @ForAll boolean guillotine) {
    Random random = new Random(seed);
    Instance instance =
        repeated(
            50 + random.nextInt(300),
            50 + random.nextInt(300),
            1 + random.nextInt(50),
            3 + random.nextInt(47),
            1 + random.nextInt(900));
    assertThat(
            checked(
                    instance.withGuillotine(guillotine).withKerf(random.nextInt(2)),
                    BRIEF.withIterations(50))
                .unplaced())
        .isEmpty();
  }

  @Test
  void aLargeQuantityIsOneLayoutWithACount() {
    Packing packing = checked(repeated(220, 160, 50, 30, 23 * 5000), BRIEF);
    assertThat(packing.layouts()).singleElement().extracting(Layout::count).isEqualTo(5000);
  }

  @Test
  void patternsMixKindsWhereGreedWouldWaste() {
    List<Item> items =
        List.of(Item.of("a", 40, 10).withQuantity(3000), Item.of("b", 30, 10).withQuantity(6000));
    Packing packing = checked(Instance.of(List.of(BinType.of("bar", 100, 10)), items), BRIEF);
    assertThat(packing.measures().bins()).isEqualTo(3000);
    assertThat(packing.layouts()).hasSizeLessThan(4);
  }

  @Test
  void threadsStopTogetherAtAProof() {
    Instance instance = RandomInstances.of(5, 5, 3, 2, 3, 2, 2, 3, 2, 3, 1, 1);
    assertThat(
            checked(instance, Options.defaults().withThreads(4).withIterations(Long.MAX_VALUE / 4))
                .optimal())
        .isTrue();
  }

  @Test
  void manyDifferentItemsArePackedWhole() {
    Random random = new Random(1);
    Instance instance =
        RandomInstances.of(1000, 1000, random.ints(60_000, 1, 1000).asDoubleStream().toArray());
    Packing packing = checked(instance, BRIEF);
    assertThat(packing.measures().bins()).isLessThan(packing.lowerBound() * 103 / 100);
  }

  @Test
  void aBetterPackingFromElsewhereIsTakenAndAnInvalidOneIsNot() {
    Instance instance =
        RandomInstances.of(104, 104, new Random(1).ints(1200, 1, 70).asDoubleStream().toArray())
            .withTrim(1)
            .withKerf(0.5);
    Options idle = Options.defaults().withBalance(Balance.CG).withIterations(2);
    Packing better = checked(instance, BRIEF.withIterations(30_000));
    Packing alone = checked(instance, idle);
    assertThat(better.measures().bins()).isLessThan(alone.measures().bins());
    for (Packing expected : List.of(better, alone)) {
      Packing packing =
          Packer.pack(
              instance,
              idle,
              new Monitor() {
                @Override
                public List<Layout> incoming() {
                  return better
                      .layouts()
                      .subList(expected.equals(better) ? 0 : 1, better.layouts().size());
                }
              });
      assertThat(packing.measures().bins()).isEqualTo(expected.measures().bins());
    }
  }
}
