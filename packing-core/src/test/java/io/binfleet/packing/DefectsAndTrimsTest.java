package io.binfleet.packing;

import static io.binfleet.packing.LayoutCheckerTest.at;
import static io.binfleet.packing.LayoutCheckerTest.bin;
import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.TEN;
import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DefectsAndTrimsTest {
  private static final BinType KNOTTY =
      BinType.of("bin", 10, 10).withDefects(List.of(Defect.of(3, 4, 0.5, 1)));

  private static Packing checked(Instance instance, Options options) {
    Packing packing = Packer.pack(instance, options.withIterations(1000));
    assertThat(LayoutChecker.faults(instance, packing.layouts(), packing.unplaced())).isEmpty();
    return packing;
  }

  private static Instance of(BinType bin, double... sizes) {
    return Instance.of(List.of(bin), RandomInstances.of(1, 1, sizes).items());
  }

  /** With a kerf of 0.5, the cut between the two runs right through the defect. */
  @ParameterizedTest
  @CsvSource({"false,0", "false,0.5", "true,0", "true,0.5"})
  void itemsLieRightUpToADefect(boolean guillotine, double kerf) {
    Instance instance = of(KNOTTY, 6.5, 10, 3, 10).withGuillotine(guillotine).withKerf(kerf);
    assertThat(checked(instance, Options.defaults()).measures().bins()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theOffcutEndsAtADefect(boolean guillotine) {
    Layout layout =
        checked(of(KNOTTY, 1, 10).withGuillotine(guillotine), Options.defaults()).layouts().get(0);
    Offcut largest = layout.offcuts().get(0);
    assertThat(largest.width() + "x" + largest.height()).isEqualTo("6.5x10");
  }

  @Test
  void anItemThatFitsOnlyOverADefectIsLeftOutForThat() {
    assertThat(checked(of(KNOTTY, 7, 7, 1, 1), Options.defaults()).unplaced())
        .containsExactly(
            new Unplaced(
                "1", 1, "7 x 7 fits only where a defect lies; add a bin with no defect there"));
  }

  /** The first packing alone must place whatever some bin takes. */
  @Property(tries = 150, seed = "1")
  void withStockToSpareOnlyMisfitsAreLeftOut(@ForAll long seed) {
    Instance some = RandomInstances.withRules(seed);
    List<BinType> ample = some.bins().stream().map(bin -> bin.withStock(10_000)).toList();
    Instance instance =
        new Instance(
            ample,
            some.items(),
            some.rotate(),
            some.kerf(),
            some.trim(),
            some.guillotine(),
            some.stages(),
            some.firstCut(),
            Objective.COST,
            null);
    assertThat(Packer.pack(instance, Options.defaults().withIterations(1)).unplaced())
        .noneMatch(left -> left.reason().contains("ran out"));
  }

  @Test
  void theCheckerFindsWhatLiesOnADefectOrInATrim() {
    Instance instance = of(KNOTTY, 3, 5);
    assertThat(LayoutChecker.faults(instance, bin(at("1", 0, 0, 3, 5, false)), List.of()))
        .isEmpty();
    assertThat(LayoutChecker.faults(instance, bin(at("1", 0.1, 0, 3, 5, false)), List.of()))
        .containsExactly("layout 1 has an item or an offcut on a defect: item 1 at (0.1, 0)");
    Layout spoilt =
        new Layout(
            "bin",
            1,
            TEN,
            TEN,
            List.of(at("1", 7, 5, 3, 5, false)),
            List.of(),
            List.of(new Offcut(ZERO, ZERO, TEN, BigDecimal.valueOf(5))));
    assertThat(LayoutChecker.faults(instance, List.of(spoilt), List.of()))
        .containsExactly("layout 1 has an item or an offcut on a defect");
    Instance trimmed =
        of(BinType.of("bin", 10, 10).withTrim(new Trim(ZERO, ONE, ZERO, ZERO)), 3, 5).withTrim(2);
    assertThat(LayoutChecker.faults(trimmed, bin(at("1", 0, 5, 3, 5, false)), List.of())).isEmpty();
    assertThat(LayoutChecker.faults(trimmed, bin(at("1", 7, 5, 3, 5, false)), List.of()))
        .singleElement()
        .asString()
        .contains("in its trim");
  }

  @Test
  void onlyTheSidesWithATrimAreCut() {
    BinType bin = BinType.of("bin", 10, 10).withTrim(new Trim(ONE, ZERO, ZERO, ONE));
    Layout layout =
        checked(of(bin, 9, 9).withTrim(3).withGuillotine(true), Options.defaults())
            .layouts()
            .get(0);
    assertThat(layout.items()).containsExactly(at("1", 1, 0, 9, 9, false));
    assertThat(layout.cuts()).extracting(Cut::stage).containsExactly(0, 0);
  }

  @Test
  void balanceIsAboutTheWholeBinWhateverItsTrim() {
    BinType bin =
        BinType.of("bin", 20, 20).withTrim(new Trim(BigDecimal.valueOf(2), ZERO, ZERO, ONE));
    assertThat(
            checked(of(bin, 4, 4), Options.defaults().withBalance(Balance.CENTROID))
                .measures()
                .centroidOffset())
        .isZero();
  }

  @Test
  void impossibleBinsAreRefused() {
    assertThatThrownBy(() -> KNOTTY.withDefects(List.of(Defect.of(9, 0, 2, 1))))
        .hasMessage(
            "the defect 2x1 at 9x0 is not allowed; it reaches outside the bin of 10 x 10, so move"
                + " it or make it smaller");
    assertThatThrownBy(() -> KNOTTY.withTrim(Trim.of(5)))
        .hasMessage("trim 5 is not allowed; it leaves nothing of 10 x 10, so trim less");
    assertThat(Algorithm.FFF.refusal(of(KNOTTY, 1, 1)))
        .contains("fff cannot honour defects; use lns");
  }
}
