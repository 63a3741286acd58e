package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mixed stock, many small parts and large quantities. */
class RealOrdersTest {
  private static Packing checked(Instance instance, long iterations) {
    Packing packing = Packer.pack(instance, Options.defaults().withIterations(iterations));
    assertThat(LayoutChecker.faults(instance, packing.layouts(), List.of())).isEmpty();
    assertThat(packing.costBound()).isLessThanOrEqualTo(packing.measures().cost());
    return packing;
  }

  private static List<Item> kinds(long seed, int count, int shortest, int longest, int mostOfEach) {
    Random random = new Random(seed);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Item.of(
                        "item " + i,
                        random.nextInt(shortest, longest),
                        random.nextInt(shortest, longest))
                    .withQuantity(1 + random.nextInt(mostOfEach)))
        .toList();
  }

  private static double area(List<Item> items) {
    return items.stream()
        .mapToDouble(i -> i.quantity() * i.width().multiply(i.height()).doubleValue())
        .sum();
  }

  @Test
  void aHundredSmallPartsFillASheetTightly() {
    List<Item> items = kinds(1, 100, 20, 160, 1);
    double side = Math.ceil(Math.sqrt(area(items) / 0.95));
    Instance instance = Instance.of(List.of(BinType.of("sheet", side, side)), items);
    assertThat(checked(instance.withGuillotine(true), 60_000).measures().bins()).isEqualTo(1);
  }

  /** No trade of one or two bins leads from the first packing's mix to the best one. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theCheapestMixIsFoundFarFromTheFirst(boolean guillotine) {
    List<BinType> bins =
        List.of(BinType.of("large", 70, 10).withCost(69), BinType.of("small", 60, 10).withCost(60));
    List<Item> items =
        IntStream.range(0, 36)
            .mapToObj(i -> Item.of("item " + i, 10, i % 2 == 0 ? 10 : 9.9))
            .toList();
    Packing packing = checked(Instance.of(bins, items).withGuillotine(guillotine), 5000);
    assertThat(packing.measures().cost()).isEqualByComparingTo("360");
    assertThat(packing.optimal()).isTrue();
  }

  @Test
  void patternsKeepScarceStockForThePiecesThatGainMostFromIt() {
    List<BinType> bins =
        List.of(
            BinType.of("cheap", 100, 10).withCost(5).withStock(300),
            BinType.of("dear", 120, 10).withCost(12));
    List<Item> items =
        List.of(Item.of("a", 60, 10).withQuantity(1000), Item.of("b", 50, 10).withQuantity(600));
    Packing packing = checked(Instance.of(bins, items).withGuillotine(true), 3000);
    assertThat(packing.measures().cost())
        .isEqualByComparingTo(BigDecimal.valueOf(300 * 5 + 500 * 12));
    assertThat(packing.layouts()).hasSize(2);
  }

  @Test
  void largeQuantitiesTakeAboutOneLayoutForEachKind() {
    Instance instance =
        Instance.of(List.of(BinType.of("sheet", 1000, 1000)), kinds(2, 30, 250, 750, 100));
    Packing packing = checked(instance.withGuillotine(true), 20_000);
    assertThat(packing.measures().bins()).isGreaterThan(300);
    assertThat(packing.layouts()).hasSizeLessThan(40);
  }

  @Test
  void theFullestLayerIsFoundWithNoTimeAtAll() {
    Instance instance =
        Instance.of(
                List.of(BinType.of("pallet", 1600, 1230)),
                List.of(Item.of("box", 137, 95).withQuantity(147_000)))
            .withRotate(true);
    Monitor cancelled =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return true;
          }
        };
    Packing packing = Packer.pack(instance, Options.defaults(), cancelled);
    assertThat(LayoutChecker.faults(instance, packing.layouts(), List.of())).isEmpty();
    assertThat(packing.layouts()).singleElement().extracting(Layout::count).isEqualTo(1000);
  }

  @Test
  void theCostBoundIsInTheUsersMoney() {
    List<Item> items = List.of(Item.of("a", 6, 6).withQuantity(3));
    BinType sheet = BinType.of("sheet", 10, 10).withCost(49.5);
    assertThat(checked(Instance.of(List.of(sheet), items), 100).costBound())
        .isEqualByComparingTo("148.5");
    BinType offcut = BinType.of("offcut", 7, 7).withCost(0.25).withStock(1);
    assertThat(checked(Instance.of(List.of(sheet, offcut), items), 100).costBound())
        .isEqualByComparingTo("99.25");
  }

  @Test
  void aThousandSizesOfOffcutAreSearched() {
    Random random = new Random(3);
    List<BinType> bins = new ArrayList<>(List.of(BinType.of("sheet", 2440, 1220)));
    for (int i = 0; i < 1000; i++) {
      bins.add(
          BinType.of("offcut " + i, random.nextInt(200, 1500), random.nextInt(200, 1000))
              .withStock(1));
    }
    List<Item> items = kinds(3, 60, 100, 700, 4);
    Instance instance = Instance.of(bins, items).withGuillotine(true);
    assertThat(area(items) / checked(instance, 20_000).measures().cost().doubleValue())
        .isGreaterThan(0.92);
  }

  @Test
  void sizesInThousandthsPackAsWellAsWholeOnes() {
    List<Item> whole = kinds(4, 20, 100, 700, 150);
    List<Item> fine =
        whole.stream()
            .map(
                i ->
                    Item.of(
                            i.id(),
                            i.width().doubleValue() - 0.001,
                            i.height().doubleValue() - 0.001)
                        .withQuantity(i.quantity()))
            .toList();
    List<BinType> sheet = List.of(BinType.of("sheet", 2440, 1220));
    assertThat(checked(Instance.of(sheet, fine).withGuillotine(true), 10_000).measures().bins())
        .isLessThanOrEqualTo(
            checked(Instance.of(sheet, whole).withGuillotine(true), 10_000).measures().bins() + 1);
  }

  @Property(tries = 60, seed = "1")
  void quantitiesKeepEveryRule(@ForAll long seed) {
    Instance few = RandomInstances.withRules(seed);
    Random random = new Random(seed);
    List<Item> items =
        few.items().stream().map(item -> item.withQuantity(1 + random.nextInt(60))).toList();
    Instance instance =
        new Instance(
            few.bins(),
            items,
            few.rotate(),
            few.kerf(),
            few.trim(),
            few.guillotine(),
            few.stages(),
            few.firstCut(),
            few.objective(),
            few.maxOffCentre());
    Packing packing = Packer.pack(instance, Options.defaults().withSeed(seed).withIterations(1500));
    assertThat(LayoutChecker.faults(instance, packing.layouts(), packing.unplaced())).isEmpty();
    assertThat(packing.unplaced().isEmpty() ? packing.costBound() : BigDecimal.ZERO)
        .isLessThanOrEqualTo(packing.measures().cost());
  }
}
