package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Layouts that have only positions. */
class VerifyTest {
  private static Placement at(Instance instance, int item, int x, int y) {
    Item own = instance.items().get(item);
    return new Placement(
        own.id(), BigDecimal.valueOf(x), BigDecimal.valueOf(y), own.width(), own.height(), false);
  }

  /** Each item is its width, height, x and y, and is named by a letter. The bin is 10 by 10. */
  private static Verification verify(UnaryOperator<Instance> rules, int... figures) {
    Instance instance =
        rules.apply(
            Instance.of(
                List.of(BinType.of("bin", 10, 10)),
                IntStream.range(0, figures.length / 4)
                    .mapToObj(
                        i ->
                            Item.of(
                                Character.toString('a' + i), figures[4 * i], figures[4 * i + 1]))
                    .toList()));
    List<Placement> items =
        IntStream.range(0, figures.length / 4)
            .mapToObj(i -> at(instance, i, figures[4 * i + 2], figures[4 * i + 3]))
            .toList();
    return LayoutChecker.verify(
        instance,
        List.of(new Layout("bin", 1, BigDecimal.TEN, BigDecimal.TEN, items, List.of(), List.of())),
        List.of());
  }

  private static Layout bare(Layout layout) {
    return new Layout(
        layout.type(),
        layout.count(),
        layout.width(),
        layout.height(),
        layout.items(),
        List.of(),
        List.of());
  }

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("rule.cases", 120));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itFindsCutsWhereTheSearchHadSomeAndInNoMoreStages(long seed) {
    Instance ruled =
        seed % 2 == 0 ? RandomInstances.withSetsAndStrips(seed) : RandomInstances.withRules(seed);
    Instance instance =
        Algorithm.LNS.refusal(ruled).isEmpty() ? ruled : RandomInstances.withQuestions(seed);
    Packing packing = Packer.pack(instance, Options.defaults().withIterations(60).withSeed(seed));
    Verification verdict =
        LayoutChecker.verify(
            instance,
            packing.layouts().stream().map(VerifyTest::bare).toList(),
            packing.unplaced());
    assertThat(verdict.faults()).isEmpty();
    assertThat(LayoutChecker.faults(instance, verdict.layouts(), packing.unplaced())).isEmpty();
    assertThat(Measures.of(instance, verdict.layouts()).stages())
        .isLessThanOrEqualTo(packing.measures().stages());
    assertThat(LayoutChecker.verify(instance, packing.layouts(), packing.unplaced()).valid())
        .isTrue();
  }

  @Test
  void faultsNameTheBinAndTheItems() {
    assertThat(verify(rules -> rules, 5, 5, 0, 0, 2, 2, 8, 8, 5, 5, 4, 4).faults())
        .singleElement()
        .asString()
        .contains("bin 1 has items that overlap", "item c at (4, 4)");
    assertThat(
            verify(
                    rules -> rules.withGuillotine(true),
                    6,
                    2,
                    0,
                    0,
                    2,
                    6,
                    6,
                    0,
                    6,
                    2,
                    2,
                    6,
                    2,
                    6,
                    0,
                    2,
                    2,
                    2,
                    8,
                    8)
                .faults())
        .singleElement()
        .asString()
        .contains(
            "bin 1 cannot be cut from edge to edge",
            "item a at",
            "item b at",
            "item c at",
            "item d at")
        .doesNotContain("item e");
  }

  @Test
  void itSaysWhichItemsTakeAStageTooMany() {
    int[] layout = {10, 4, 0, 0, 5, 6, 0, 4, 5, 3, 5, 4, 5, 3, 5, 7};
    assertThat(verify(rules -> rules.withStages(3), layout).valid()).isTrue();
    assertThat(verify(rules -> rules.withStages(2), layout).faults())
        .containsExactly(
            "bin 1 takes 3 stages at least, and 2 are allowed; these are parted last: item c at (5,"
                + " 4), item d at (5, 7)");
    assertThat(
            verify(rules -> rules.withStages(3).withFirstCut(FirstCut.VERTICAL), layout).faults())
        .singleElement()
        .asString()
        .contains("takes 4 stages");
  }

  @Test
  void aNarrowStripIsWidenedByWasteOrByItsNeighbour() {
    UnaryOperator<Instance> strips =
        rules -> rules.withFirstCut(FirstCut.HORIZONTAL).withMinStrip(4);
    assertThat(
            verify(strips.andThen(rules -> rules.withStages(2))::apply, 9, 5, 0, 0, 9, 2, 0, 6)
                .valid())
        .isTrue();
    int[] full = {9, 7, 0, 0, 9, 3, 0, 7};
    assertThat(verify(strips, full).valid()).isTrue();
    assertThat(verify(strips.andThen(rules -> rules.withStages(2))::apply, full).faults())
        .singleElement()
        .asString()
        .contains("a strip that is 3 wide", "item b at");
    assertThat(verify(strips, 10, 7, 0, 0, 10, 3, 0, 7).valid())
        .as("nothing can cross it")
        .isFalse();
    assertThat(verify(strips.andThen(rules -> rules.withMaxStrip(6))::apply, full).faults())
        .singleElement()
        .asString()
        .contains("7 wide", "item a at");
  }

  @Test
  void cutsThatAreListedMustFreeTheItems() {
    Instance instance = SampleOrder.THREE_STAGES.instance;
    Packing packing = Packer.pack(instance, Options.defaults().withIterations(1));
    List<Layout> layouts = new ArrayList<>(packing.layouts());
    Layout first = layouts.get(0);
    layouts.set(
        0,
        new Layout(
            first.type(),
            first.count(),
            first.width(),
            first.height(),
            first.items(),
            first.cuts().subList(0, 1),
            List.of()));
    assertThat(LayoutChecker.verify(instance, layouts, List.of()).faults())
        .singleElement()
        .asString()
        .startsWith("bin 1 has cuts that do not free");
  }
}
