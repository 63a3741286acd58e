package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.packing.problem.FakeClock;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders and limits under which a search could be far worse than its neighbours suggest. */
class NoCliffsTest {
  /** Of the cost. Two searches of one small order differ by less. */
  private static final double CLEARLY = 1.15;

  private static final Options SHORT = Options.defaults().withIterations(3000);
  private static final Options LONGER = Options.defaults().withIterations(20_000);

  private static Packing packed(Instance instance, Options options) {
    Packing packing = Packer.pack(instance, options);
    assertThat(LayoutChecker.faults(instance, packing.layouts(), packing.unplaced())).isEmpty();
    return packing;
  }

  /** With no time at all. */
  private static Packing rushed(Instance instance) {
    Packing packing =
        Packer.pack(
            instance, Options.defaults(), new Monitor() {}, new FakeClock(FakeClock.SECOND));
    assertThat(LayoutChecker.faults(instance, packing.layouts(), packing.unplaced())).isEmpty();
    return packing;
  }

  private static Instance withBins(Instance instance, UnaryOperator<BinType> change) {
    return withBins(instance, instance.bins().stream().map(change).toList());
  }

  private static Instance withBins(Instance instance, List<BinType> bins) {
    return instance.about(bins, instance.items());
  }

  /** Every plan of the instance, or one that costs no more, is a plan of each of these. */
  private static Map<String, Instance> loosened(Instance strict) {
    Map<String, Instance> looser = new TreeMap<>();
    looser.put("free cuts", strict.withGuillotine(false));
    looser.put("any stages", strict.withGuillotine(false).withGuillotine(strict.guillotine()));
    looser.put("turning", strict.withRotate(true));
    looser.put("no defects", withBins(strict, bin -> bin.withDefects(List.of())));
    looser.put(
        "more stock",
        withBins(strict, bin -> bin.stock() == null ? bin : bin.withStock(bin.stock() + 2)));
    looser.put(
        "stronger bins",
        withBins(strict, bin -> bin.maxWeight() == null ? bin : bin.withMaxWeight(1000)));
    looser.put(
        "a further type",
        withBins(
            strict,
            Stream.concat(strict.bins().stream(), Stream.of(BinType.of("further", 30, 20)))
                .toList()));
    if (strict.maxOffCentre() != null) {
      looser.put("further off centre", strict.withMaxOffCentre(0.2));
    }
    looser.values().removeIf(strict::equals);
    return looser;
  }

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("relation.cases", 30));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aLooserRuleOrMoreStockGivesNoClearlyWorsePlan(long seed) {
    Instance drawn = RandomInstances.withQuestions(seed);
    // Exactly on centre, a load is found by luck.
    Instance strict = drawn.maxOffCentre() == null ? drawn : drawn.withMaxOffCentre(0.08);
    Packing before = packed(strict, LONGER);
    loosened(strict)
        .forEach(
            (change, looser) -> {
              Measures after = packed(looser, LONGER).measures();
              if (strict.objective() == Objective.VALUE) {
                assertThat(CLEARLY * after.value().doubleValue())
                    .as(change)
                    .isGreaterThanOrEqualTo(before.measures().value().doubleValue());
              } else if (before.unplaced().isEmpty()) {
                assertThat(after.value())
                    .as(change)
                    .isEqualByComparingTo(before.measures().value());
                assertThat(after.cost().doubleValue())
                    .as(change)
                    .isLessThanOrEqualTo(CLEARLY * before.measures().cost().doubleValue());
              }
            });
  }

  @Property(tries = 150, seed = "31")
  void withNoTimeTheSearchIsAsGoodAsEachSinglePass(@ForAll long seed, @ForAll boolean sawn) {
    Instance instance = RandomInstances.plain(seed).withGuillotine(sawn);
    int bins = rushed(instance).measures().bins();
    for (Algorithm one : Algorithm.values()) {
      if (one.isHeuristic() && one != Algorithm.UTS && one.refusal(instance).isEmpty()) {
        assertThat(bins)
            .as(one.id())
            .isLessThanOrEqualTo(packed(instance, SHORT.withAlgorithm(one)).measures().bins());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"BFDH,true", "LGFI,false"})
  void soItIsOfTheStrongestOnALargeOrder(Algorithm one, boolean sawn) {
    Random random = new Random(1);
    List<Item> items =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    Item.of(
                        "part " + i, 1 + random.nextInt(100), 1 + random.nextInt(sawn ? 100 : 50)))
            .toList();
    Instance instance =
        Instance.of(List.of(BinType.of("sheet", 100, 100)), items)
            .withGuillotine(sawn)
            .withRotate(!sawn);
    assertThat(rushed(instance).measures().bins())
        .isLessThanOrEqualTo(packed(instance, SHORT.withAlgorithm(one)).measures().bins());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 3})
  void theFirstCentredPlanIsAGoodOne(int stages) {
    Random random = new Random(stages);
    List<Item> items =
        IntStream.range(0, 1500)
            .mapToObj(
                i ->
                    Item.of("box " + i, 50 + random.nextInt(850), 50 + random.nextInt(650))
                        .withWeight(1 + random.nextInt(20)))
            .toList();
    Instance free = Instance.of(List.of(BinType.of("deck", 2440, 1220)), items).withRotate(true);
    Instance any = stages == 0 ? free : free.withStages(stages);
    Packing centred = rushed(any.withMaxOffCentre(0.02));
    assertThat(centred.unplaced()).isEmpty();
    assertThat((double) centred.measures().bins())
        .isLessThan(CLEARLY * rushed(any).measures().bins());
  }

  @Test
  void aLoadThatCannotBeCentredGivesWayToTheNextBest() {
    Instance deck =
        Instance.of(
                List.of(BinType.of("deck", 10, 4)),
                List.of(
                    Item.of("press", 6, 4).withWeight(1).withValue(60),
                    Item.of("anvil", 4, 4).withWeight(50).withValue(41),
                    Item.of("crate", 5, 4).withQuantity(2).withWeight(5).withValue(48)))
            .withObjective(Objective.VALUE);
    assertThat(packed(deck, SHORT).measures().value()).isEqualByComparingTo("101");
    assertThat(packed(deck.withMaxOffCentre(0.05), SHORT).measures().value())
        .isEqualByComparingTo("96");
  }

  @Test
  void aPieceOfARollIsLengthenedJustEnoughToCentreItsLoad() {
    BigDecimal none = BigDecimal.ZERO;
    BinType roll =
        BinType.ofRoll("roll", 500, 0)
            .withTrim(new Trim(BigDecimal.valueOf(200), none, none, none));
    Instance instance = Instance.of(List.of(roll), List.of(Item.of("beam", 40, 450)));
    // Its centre is at 220 or beyond, which is 55% of 400.
    assertThat(rushed(instance.withMaxOffCentre(0.05)).layouts())
        .singleElement()
        .satisfies(layout -> assertThat(layout.width()).isEqualByComparingTo("400"));
  }

  @Test
  void piecesOfARollAreShortenedAfterASplit() {
    BinType roll = BinType.ofRoll("roll", 300, 700).withCost(1);
    List<Item> items =
        List.of(Item.of("anvil", 50, 300).withWeight(9), Item.of("foam", 600, 300).withWeight(0));
    Packing packing = rushed(Instance.of(List.of(roll), items).withMaxOffCentre(0.1));
    assertThat(packing.measures().cost()).isEqualByComparingTo("650");
  }
}
