package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EveryAlgorithmTest {
  private static Options brief(Algorithm algorithm, long seed) {
    return Options.defaults().withAlgorithm(algorithm).withSeed(seed).withIterations(300);
  }

  private static List<Algorithm> applicable(Instance instance) {
    return Arrays.stream(Algorithm.values()).filter(a -> a.refusal(instance).isEmpty()).toList();
  }

  @Property(tries = 120, seed = "1")
  void layoutsAreValidAndNoBoundExceedsAnyOfThem(@ForAll long seed) {
    Instance instance = RandomInstances.plain(seed);
    List<Packing> packings = new ArrayList<>();
    for (Algorithm algorithm : applicable(instance)) {
      Packing packing = Packer.pack(instance, brief(algorithm, seed));
      assertThat(LayoutChecker.faults(instance, packing.layouts(), packing.unplaced()))
          .as(algorithm.id())
          .isEmpty();
      packings.add(packing);
    }
    int fewest = packings.stream().mapToInt(p -> p.measures().bins()).min().orElseThrow();
    assertThat(packings)
        .allMatch(p -> p.lowerBound() <= fewest && p.lowerBound() >= Packer.areaBound(instance));
  }

  @Property(tries = 300, seed = "2")
  void rulesAreHonouredOrRefused(@ForAll long seed) {
    Instance instance = RandomInstances.withRules(seed);
    assertThat(applicable(instance)).contains(Algorithm.LNS);
    for (Algorithm algorithm : applicable(instance)) {
      Packing packing = Packer.pack(instance, brief(algorithm, seed));
      assertThat(LayoutChecker.faults(instance, packing.layouts(), packing.unplaced()))
          .as(algorithm.id())
          .isEmpty();
      assertThat(packing.unplaced().isEmpty() ? packing.lowerBound() : 0)
          .isLessThanOrEqualTo(packing.measures().bins());
    }
  }

  @Property(tries = 200, seed = "3")
  void theBoundOfItemsCutFromFullBinsIsThoseBins(@ForAll long seed) {
    int bins = 1 + Math.floorMod(seed, 6);
    Instance instance = RandomInstances.cutFromFullBins(seed, bins);
    assertThat(Packer.pack(instance, brief(Algorithm.LNS, 0)).lowerBound()).isEqualTo(bins);
  }

  @Property(tries = 15, seed = "4")
  void aSeedAndAWorkBudgetGiveTheSameLayouts(@ForAll long seed) {
    Instance instance = RandomInstances.plain(seed);
    for (Algorithm algorithm : applicable(instance)) {
      assertThat(Packer.pack(instance, brief(algorithm, seed)).layouts())
          .isEqualTo(Packer.pack(instance, brief(algorithm, seed)).layouts());
    }
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void aJobCancelledFromTheStartStillHasAWholePacking(Algorithm algorithm) {
    Instance instance = RandomInstances.cutFromFullBins(5, 30).withRotate(true);
    Packing packing =
        Packer.pack(
            instance,
            Options.defaults().withAlgorithm(algorithm),
            new Monitor() {
              @Override
              public boolean cancelled() {
                return true;
              }
            });
    assertThat(LayoutChecker.faults(instance, packing.layouts(), List.of())).isEmpty();
  }

  @Test
  void aRefusalNamesTheRuleAndAnAlgorithmThatHonoursIt() {
    Instance instance = RandomInstances.of(10, 10, 4, 4).withGuillotine(true);
    assertThatThrownBy(() -> Packer.pack(instance, brief(Algorithm.LGFOF, 0)))
        .hasMessage("lgfof cannot honour guillotine cuts; use lns");
    assertThat(Algorithm.LGFI.refusal(RandomInstances.of(10, 10, 4, 4)))
        .get()
        .asString()
        .contains("--rotate");
  }
}
