package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rolls, values, counts and the limit off centre. */
class QuestionsTest {
  private static final Options BRIEF = Options.defaults().withIterations(4000);

  private static Packing valid(Instance instance, Options options) {
    Packing packing = Packer.pack(instance, options);
    assertThat(LayoutChecker.faults(instance, packing.layouts(), packing.unplaced())).isEmpty();
    return packing;
  }

  private static Instance on(BinType bin, Item... items) {
    return Instance.of(List.of(bin), List.of(items));
  }

  @Property(tries = 250, seed = "1")
  void everyPackingOnTheWayKeepsAllRulesAndBounds(@ForAll long seed) {
    Instance instance = RandomInstances.withQuestions(seed);
    List<Packing> seen = new ArrayList<>();
    Monitor watcher =
        new Monitor() {
          @Override
          public void improved(Supplier<Packing> packing) {
            if (seen.size() < 3) {
              seen.add(packing.get());
            }
          }
        };
    Options options = Options.defaults().withSeed(seed).withIterations(400);
    Packing last =
        Packer.pack(
            instance, seed % 5 == 0 ? options.withBalance(Balance.CENTROID) : options, watcher);
    seen.add(last);
    for (Packing packing : seen) {
      assertThat(LayoutChecker.faults(instance, packing.layouts(), packing.unplaced())).isEmpty();
      assertThat(packing.valueBound()).isGreaterThanOrEqualTo(last.measures().value());
      assertThat(last.unplaced().isEmpty() ? packing.costBound() : BigDecimal.ZERO)
          .isLessThanOrEqualTo(last.measures().cost());
    }
  }

  @Property(tries = 40, seed = "2")
  void anIslandGoesOnFromTheLayoutsOfAnother(@ForAll long seed) {
    Instance instance = RandomInstances.withQuestions(seed);
    Packing other = Packer.pack(instance, BRIEF.withIterations(1000));
    Monitor island =
        new Monitor() {
          @Override
          public List<Layout> incoming() {
            return other.layouts();
          }
        };
    Measures own = Packer.pack(instance, BRIEF.withIterations(50).withSeed(1), island).measures();
    if (instance.objective() == Objective.VALUE) {
      assertThat(own.value()).isGreaterThanOrEqualTo(other.measures().value());
    } else if (other.unplaced().isEmpty()) {
      assertThat(own.cost()).isLessThanOrEqualTo(other.measures().cost());
    }
  }

  @Property(tries = 40, seed = "3")
  void theBoundOfItemsCutFromARollIsThatLength(@ForAll long seed) {
    Instance cut = RandomInstances.cutFromFullBins(seed, 2);
    BinType bin = cut.bins().get(0);
    Instance instance =
        Instance.of(
                List.of(BinType.ofRoll("roll", bin.height().doubleValue(), 0).withCost(1)),
                cut.items())
            .withRotate(cut.rotate());
    assertThat(valid(instance, BRIEF.withIterations(200)).costBound())
        .isEqualByComparingTo(bin.width().add(bin.width()));
  }

  @Test
  void aPieceOfARollHasItsTrimsAndKerfsAndNoMore() {
    Packing packing =
        valid(
            on(BinType.ofRoll("roll", 100, 0).withCost(2), Item.of("a", 30, 40).withQuantity(4))
                .withKerf(2)
                .withTrim(5)
                .withGuillotine(true),
            BRIEF);
    assertThat(packing.layouts())
        .singleElement()
        .extracting(Layout::width)
        .isEqualTo(BigDecimal.valueOf(72));
    assertThat(packing.measures().cost()).isEqualByComparingTo("144");
  }

  @Test
  void aLongestPieceSplitsTheOrder() {
    Packing packing =
        valid(
            on(BinType.ofRoll("roll", 10, 25).withCost(1), Item.of("a", 10, 10).withQuantity(5)),
            BRIEF);
    assertThat(packing.measures().bins()).isEqualTo(3);
    assertThat(packing.measures().cost()).isEqualByComparingTo("50");
    assertThat(packing.optimal()).isTrue();
  }

  @Test
  void theCheapestMixOfRollsAndSheetsIsFound() {
    List<BinType> stock =
        List.of(
            BinType.ofRoll("wide", 15, 0).withCost(14),
            BinType.ofRoll("narrow", 10, 0).withCost(10),
            BinType.of("offcut", 20, 10).withCost(5).withStock(1));
    Packing packing =
        valid(Instance.of(stock, List.of(Item.of("a", 10, 10).withQuantity(5))), BRIEF);
    assertThat(packing.measures().cost()).isEqualByComparingTo("305");
  }

  @Test
  void aLongRollWithGuillotineCutsGetsShorterThanItsFirstPacking() {
    Instance order =
        on(
                BinType.ofRoll("roll", 150, 0),
                Item.of("a", 41, 58).withQuantity(150),
                Item.of("b", 33, 31).withQuantity(150),
                Item.of("c", 27, 44).withQuantity(150))
            .withStages(3);
    assertThat(valid(order, BRIEF.withIterations(40_000)).measures().waste())
        .isLessThan(0.06)
        .isLessThan(valid(order, BRIEF.withIterations(1)).measures().waste());
  }

  @Test
  void anItemWiderThanEveryRollIsLeftOutWithThatReason() {
    assertThat(
            valid(
                    on(BinType.ofRoll("roll", 10, 0), Item.of("a", 900, 10), Item.of("b", 11, 12)),
                    BRIEF)
                .unplaced())
        .containsExactly(
            new Unplaced(
                "b", 1, "11 x 12 is wider than every roll, turned or not; use a wider roll"));
  }

  @Test
  void theMostValuableLoadIsNotTheDensestItem() {
    Packing packing =
        valid(
            on(
                    BinType.of("truck", 10, 10),
                    Item.of("dense", 6, 10).withValue(70),
                    Item.of("half", 5, 10).withValue(50).withQuantity(3))
                .withObjective(Objective.VALUE),
            BRIEF);
    assertThat(packing.measures().value()).isEqualByComparingTo("100");
    assertThat(packing.optimal()).isTrue();
    assertThat(packing.unplaced()).extracting(Unplaced::quantity).containsExactly(1, 1);
  }

  @Test
  void itemsOfNoValueAreLoadedAllTheSame() {
    Packing packing =
        valid(
            on(
                    BinType.of("truck", 10, 10),
                    Item.of("a", 5, 10).withValue(0).withQuantity(3),
                    Item.of("b", 11, 1).withValue(0))
                .withObjective(Objective.VALUE),
            BRIEF);
    assertThat(packing.layouts()).singleElement().matches(layout -> layout.items().size() == 2);
    assertThat(packing.optimal()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"137, 95, 1600, 1230, 147", "20, 69, 165, 225, 25", "7, 7, 20, 20, 4"})
  void aCountPlacesThatManyAndLeavesNothingOver(
      int width, int height, int across, int up, int count) {
    Packing packing =
        valid(
            Instance.howManyFit(Item.of("box", width, height), BinType.of("pallet", across, up))
                .withRotate(true),
            BRIEF.withIterations(1));
    assertThat(packing.layouts()).singleElement().matches(layout -> layout.items().size() == count);
    assertThat(packing.unplaced()).isEmpty();
    assertThat(packing.valueBound().intValue()).isBetween(count * width * height, across * up);
  }

  @Test
  void aLoadThatCannotBeCentredCostsABin() {
    Instance pair =
        on(
            BinType.of("bin", 10, 10),
            Item.of("heavy", 5, 10).withWeight(9),
            Item.of("light", 5, 10));
    assertThat(valid(pair, BRIEF).measures().offCentre()).isEqualTo(0.2, Offset.offset(1e-9));
    assertThat(valid(pair.withMaxOffCentre(0.2), BRIEF).measures().bins()).isEqualTo(1);
    assertThat(valid(pair.withMaxOffCentre(0), BRIEF).measures().bins()).isEqualTo(2);
    assertThat(
            LayoutChecker.faults(
                pair.withMaxOffCentre(0.19), valid(pair, BRIEF).layouts(), List.of()))
        .containsExactly(
            "layout 1 is too far off centre, with item heavy at (0, 0), item light at (5, 0)");
  }

  @Test
  void anItemThatADefectKeepsFromTheCentreIsLeftOutWithThatReason() {
    Instance instance =
        on(
                BinType.of("bin", 10, 10).withDefects(List.of(Defect.of(4, 4, 2, 2))),
                Item.of("a", 3, 3))
            .withMaxOffCentre(0.05);
    assertThat(valid(instance, BRIEF).unplaced())
        .singleElement()
        .extracting(Unplaced::reason)
        .asString()
        .contains("near enough to the centre");
  }

  @Test
  void theCheckerKnowsTheLongestPieceAndThatABinOfValueCountsOnce() {
    Item item = Item.of("a", 10, 10).withQuantity(2);
    List<Layout> piece = valid(on(BinType.ofRoll("bin", 10, 0), item), BRIEF).layouts();
    assertThat(LayoutChecker.faults(on(BinType.ofRoll("bin", 10, 19), item), piece, List.of()))
        .containsExactly("layout 1 is longer than its roll's longest piece");
    Instance sheets = on(BinType.of("bin", 10, 10), item);
    assertThat(
            LayoutChecker.faults(
                sheets.withObjective(Objective.VALUE), valid(sheets, BRIEF).layouts(), List.of()))
        .containsExactly("layout 1 uses bin type bin beyond its stock");
  }

  @Test
  void whatCannotBeAskedIsRefusedWithItsRemedy() {
    Instance roll = on(BinType.ofRoll("roll", 10, 0), Item.of("a", 1, 1));
    assertThatThrownBy(() -> roll.withObjective(Objective.VALUE))
        .hasMessageContaining("give the roll a length");
    assertThatThrownBy(() -> roll.withMaxOffCentre(5)).hasMessageContaining("0.05 for 5%");
    assertThatThrownBy(() -> Item.of("a", 1, 1).withValue(-1))
        .hasMessageContaining("write 0 or more");
    assertThat(Algorithm.FFF.refusal(roll)).contains("fff cannot honour a roll; use lns");
  }
}
