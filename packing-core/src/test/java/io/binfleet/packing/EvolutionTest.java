package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EvolutionTest {
  private static final Options SMALL = Options.defaults().withPopulation(12).withGenerations(5);

  static Stream<Algorithm> genetic() {
    return Arrays.stream(Algorithm.values()).filter(Algorithm::isGenetic);
  }

  @ParameterizedTest
  @MethodSource("genetic")
  void threadsDoNotChangeTheResult(Algorithm algorithm) {
    Instance instance = RandomInstances.cutFromFullBins(3, 8).withRotate(true);
    Options options =
        SMALL.withAlgorithm(algorithm).withExtraGenes(Set.of(Algorithm.TP, Algorithm.FC));
    Packing alone = Packer.pack(instance, options);
    assertThat(Packer.pack(instance, options.withThreads(3)).layouts()).isEqualTo(alone.layouts());
    assertThat(LayoutChecker.faults(instance, alone.layouts(), List.of())).isEmpty();
    assertThat(alone.heuristics()).isNotEmpty();
  }

  @ParameterizedTest
  @MethodSource("genetic")
  void oneItemOrEqualWeightlessItemsGiveNoNaN(Algorithm algorithm) {
    for (int quantity : new int[] {1, 7}) {
      Instance instance =
          Instance.of(
                  List.of(BinType.of("bin", 10, 10)),
                  List.of(Item.of("a", 6, 3).withQuantity(quantity).withWeight(0)))
              .withRotate(true);
      Packing packing = Packer.pack(instance, SMALL.withAlgorithm(algorithm).withPopulation(2));
      assertThat(LayoutChecker.faults(instance, packing.layouts(), List.of())).isEmpty();
      assertThat(packing.measures())
          .extracting(Measures::cg, Measures::centroidOffset)
          .containsExactly(0.0, 0.0);
    }
  }

  @Property(tries = 15, seed = "1")
  void somaIsNoWorseThanItsGeneticAlgorithm(@ForAll long seed) {
    Instance instance = RandomInstances.cutFromFullBins(seed, 5);
    assertThat(Packer.pack(instance, SMALL.withAlgorithm(Algorithm.MHO_SOMA)).measures().bins())
        .isLessThanOrEqualTo(
            Packer.pack(instance, SMALL.withAlgorithm(Algorithm.GA)).measures().bins());
  }

  @Property(tries = 15, seed = "2")
  void mogaCarriesValidTradeOffsAndTurnsNothingItNeedNot(@ForAll long seed) {
    Instance instance = RandomInstances.cutFromFullBins(seed, 5).withRotate(true);
    Packing packing =
        Packer.pack(
            instance, SMALL.withAlgorithm(Algorithm.MHO_MOGA).withExtraGenes(Set.of(Algorithm.TP)));
    assertThat(packing.front())
        .extracting(Packing::measures)
        .contains(packing.measures())
        .isSortedAccordingTo(Comparator.comparingInt(Measures::bins))
        .isSortedAccordingTo(Comparator.comparingDouble(m -> -m.cg()));
    assertThat(packing.front())
        .allMatch(other -> LayoutChecker.faults(instance, other.layouts(), List.of()).isEmpty());
    assertThat(packing.layouts())
        .allMatch(
            layout ->
                layout.items().stream()
                    .allMatch(
                        p ->
                            !p.rotated()
                                || p.height().compareTo(layout.width()) > 0
                                || p.width().compareTo(layout.height()) > 0));
  }

  @Test
  void tabuSearchSavesABinThatItsInnerHeuristicWastes() {
    Instance instance = RandomInstances.of(10, 1, 4, 1, 4, 1, 3, 1, 3, 1, 3, 1, 3, 1);
    assertThat(Packer.pack(instance, SMALL.withAlgorithm(Algorithm.LGFOF)).measures().bins())
        .isEqualTo(3);
    assertThat(Packer.pack(instance, SMALL.withAlgorithm(Algorithm.UTS)).measures().bins())
        .isEqualTo(2);
  }

  @Test
  void floorCeilingHangsWhatNoLongerStands() {
    Packing packing =
        Packer.pack(
            RandomInstances.of(10, 10, 4, 10, 6, 6, 5, 4), SMALL.withAlgorithm(Algorithm.FC));
    assertThat(packing.layouts())
        .singleElement()
        .extracting(layout -> layout.items().get(2))
        .isEqualTo(LayoutCheckerTest.at("3", 5, 6, 5, 4, false));
  }
}
