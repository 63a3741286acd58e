package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BalanceTest {
  private static final Options BRIEF = Options.defaults().withIterations(2000);

  private static double of(Balance balance, Packing packing) {
    return balance == Balance.CG ? packing.measures().cg() : packing.measures().centroidOffset();
  }

  @Property(tries = 80, seed = "1")
  void balancingKeepsEveryRuleAndNeverMakesThingsWorse(@ForAll long seed, @ForAll Balance balance) {
    Instance instance = RandomInstances.withRules(seed);
    AtomicReference<Packing> start = new AtomicReference<>();
    Packing balanced =
        Packer.pack(
            instance,
            BRIEF.withBalance(balance),
            new Monitor() {
              @Override
              public void improved(Supplier<Packing> packing) {
                start.set(packing.get());
              }
            });
    assertThat(LayoutChecker.faults(instance, balanced.layouts(), balanced.unplaced())).isEmpty();
    if (start.get() != null) {
      assertThat(balanced.measures().bins()).isEqualTo(start.get().measures().bins());
      assertThat(of(balance, balanced)).isLessThanOrEqualTo(of(balance, start.get()) + 1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource(Balance.class)
  void aSingleItemGoesToTheVeryCentre(Balance balance) {
    Packing packing =
        Packer.pack(
            RandomInstances.of(10, 10, 7, 4).withKerf(1).withTrim(1), BRIEF.withBalance(balance));
    assertThat(packing.layouts().get(0).items())
        .containsExactly(LayoutCheckerTest.at("1", 1.5, 3, 7, 4, false));
  }

  @Test
  void theHeavyItemGoesBetweenTheLightOnes() {
    Instance instance =
        Instance.of(
            List.of(BinType.of("bin", 9, 3)),
            List.of(Item.of("heavy", 3, 3).withWeight(50), Item.of("light", 3, 3).withQuantity(2)));
    assertThat(Packer.pack(instance, BRIEF.withBalance(Balance.CENTROID)).layouts().get(0).items())
        .extracting(Placement::id)
        .containsExactly("light", "heavy", "light");
  }
}
