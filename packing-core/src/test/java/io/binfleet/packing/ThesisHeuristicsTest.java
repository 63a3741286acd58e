package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The list of the thesis's RecursionTable 3.1, with the layouts worked out from the rules. */
class ThesisHeuristicsTest {
  private static final Instance TABLE =
      RandomInstances.of(20, 20, 10, 9, 8, 3, 6, 5, 10, 3, 2, 15, 6, 10, 4, 15, 3, 8, 6, 4, 12, 2);

  private static List<String> bins(Instance instance, Algorithm algorithm) {
    return Packer.pack(instance, Options.defaults().withAlgorithm(algorithm)).layouts().stream()
        .map(
            layout ->
                layout.items().stream()
                    .map(p -> p.id() + "@" + p.x() + "," + p.y())
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  @Test
  void nextFitNeverGoesBack() {
    assertThat(bins(TABLE, Algorithm.FNF))
        .containsExactlyInAnyOrder(
            "5@0,0 7@2,0 6@6,0", "1@0,0 8@10,0 3@13,0 9@0,9 2@6,9 4@0,13 10@0,16");
  }

  @Test
  void firstFitTriesEachBinsLevelsAndThenItsTop() {
    assertThat(bins(TABLE, Algorithm.FFF))
        .containsExactlyInAnyOrder(
            "5@0,0 7@2,0 6@6,0 8@12,0 3@0,15 9@6,15 2@12,15", "1@0,0 4@10,0 10@0,9");
  }

  @Test
  void bestFitTakesTheTightestLevel() {
    assertThat(bins(TABLE, Algorithm.BFDH))
        .containsExactlyInAnyOrder(
            "5@0,0 7@2,0 6@6,0 8@12,0 9@0,15 2@6,15", "1@0,0 3@10,0 4@0,9 10@0,12");
  }

  @Test
  void gapFillPrefersTheItemThatFillsTheGap() {
    Instance instance = RandomInstances.of(10, 10, 6, 6, 3, 9, 4, 2);
    assertThat(bins(instance, Algorithm.LGFOF)).containsExactlyInAnyOrder("1@0,0 3@6,0", "2@0,0");
  }

  @Test
  void orientedHeuristicsTurnOnlyWhatFitsNoOtherWay() {
    Instance instance = RandomInstances.of(10, 20, 15, 2, 2, 8).withRotate(true);
    for (Algorithm algorithm :
        List.of(Algorithm.FNF, Algorithm.FFF, Algorithm.BFDH, Algorithm.LGFOF)) {
      assertThat(
              Packer.pack(instance, Options.defaults().withAlgorithm(algorithm))
                  .layouts()
                  .get(0)
                  .items())
          .allMatch(placed -> placed.rotated() == placed.id().equals("1"));
    }
  }
}
