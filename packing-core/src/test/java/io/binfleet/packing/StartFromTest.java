package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Searches that start from an earlier plan. */
class StartFromTest {
  private static final Options LONG = Options.defaults().withIterations(2000);
  private static final Options NO_TIME = Options.defaults().withIterations(1).withSeed(9);

  private static Packing packed(Instance instance, Options options) {
    Packing packing = Packer.pack(instance, options);
    assertThat(LayoutChecker.faults(instance, packing.layouts(), packing.unplaced())).isEmpty();
    return packing;
  }

  private static Instance drawn(long seed) {
    Instance instance = RandomInstances.withSetsAndStrips(seed);
    return seed % 2 == 0 && Algorithm.LNS.refusal(instance).isEmpty()
        ? instance
        : RandomInstances.withQuestions(seed);
  }

  private static List<List<Placement>> bins(List<Layout> layouts) {
    return layouts.stream()
        .flatMap(layout -> Collections.nCopies(layout.count(), layout.items()).stream())
        .toList();
  }

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("rule.cases", 120));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void goingOnIsNeverWorseAndLeavesFrozenBinsFirst(long seed) {
    Instance instance = drawn(seed);
    Packing earlier = packed(instance, LONG);
    int frozen = seed % 3 == 0 ? 0 : (int) (seed % (earlier.measures().bins() + 1));
    Packing later = packed(instance, NO_TIME.withStart(earlier.layouts(), frozen));
    assertThat(bins(later.layouts()).subList(0, frozen))
        .isEqualTo(bins(earlier.layouts()).subList(0, frozen));
    if (instance.objective() == Objective.VALUE) {
      assertThat(later.measures().value()).isGreaterThanOrEqualTo(earlier.measures().value());
      assertThat(later.valueBound()).isGreaterThanOrEqualTo(later.measures().value());
    } else if (earlier.unplaced().isEmpty()) {
      assertThat(later.unplaced()).isEmpty();
      assertThat(later.measures().cost()).isBetween(later.costBound(), earlier.measures().cost());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void whateverHasChangedThePlanIsValid(long seed) {
    Instance instance = drawn(seed);
    List<Layout> earlier = packed(instance, NO_TIME).layouts();
    List<Item> items = new ArrayList<>(instance.items());
    items.set(0, Item.of(items.get(0).id(), 2, 1.5));
    items.replaceAll(
        item -> item.withQuantity(Math.max(1, item.quantity() + (int) (seed % 3) - 1)));
    Instance changed = instance.about(instance.bins(), items);
    Instance other =
        List.of(
                changed,
                changed.withKerf(0.75),
                changed.withTrim(0.2),
                changed.withRotate(false),
                changed.withStages(2))
            .get((int) (seed % 5));
    assertThat(packed(other, NO_TIME.withStart(earlier, 0)).instance()).isEqualTo(other);
  }

  @Test
  void aChangedOrderKeepsWhatStillSuitsIt() {
    Instance instance = SampleOrder.SAWN_QUANTITIES.instance;
    Packing earlier = packed(instance, Options.defaults().withIterations(20_000));
    List<Item> items = new ArrayList<>(instance.items());
    items.set(0, items.get(0).withQuantity(items.get(0).quantity() - 1));
    items.add(Item.of("new", 1, 1));
    Instance changed = instance.about(instance.bins(), items);
    assertThat(packed(changed, NO_TIME.withStart(earlier.layouts(), 0)).measures().bins())
        .isLessThanOrEqualTo(earlier.measures().bins())
        .isLessThan(packed(changed, NO_TIME).measures().bins());
  }

  @Test
  void aPlanThatFrozenBinsHaveSpoiltIsNotCalledOptimal() {
    Item half = Item.of("half", 5, 10);
    Instance one = Instance.of(List.of(BinType.of("sheet", 10, 10)), List.of(half));
    Instance two = one.about(one.bins(), List.of(half.withQuantity(2)));
    for (Algorithm algorithm : List.of(Algorithm.LNS, Algorithm.FFF)) {
      Packing later =
          packed(two, LONG.withAlgorithm(algorithm).withStart(packed(one, LONG).layouts(), 1));
      assertThat(List.of(later.measures().bins(), later.lowerBound())).containsExactly(2, 1);
      assertThat(later.optimal()).isFalse();
    }
    assertThatThrownBy(() -> Packer.pack(one, LONG.withStart(packed(two, LONG).layouts(), 1)))
        .hasMessageContaining("item half appears 2 times, not 1")
        .hasMessageContaining("freeze fewer");
  }
}
