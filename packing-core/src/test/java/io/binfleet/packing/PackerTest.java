package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class PackerTest {
  private static final Options BRIEF = Options.defaults().withIterations(5000);

  @Test
  void tenthsAddUpExactly() {
    Packing packing = Packer.pack(RandomInstances.of(0.3, 1, 0.1, 1, 0.2, 1), BRIEF);
    assertThat(packing.measures().bins()).isEqualTo(1);
    assertThat(packing.optimal()).isTrue();
  }

  @Test
  void areasBeyondSixtyFourBitsInTotalDoNotOverflow() {
    Instance instance =
        Instance.of(
            List.of(BinType.of("bin", 999_999_999, 999_999_998)),
            List.of(Item.of("a", 999_999_997, 600_000_001).withQuantity(40)));
    Packing packing = Packer.pack(instance, BRIEF);
    assertThat(Packer.areaBound(instance)).isEqualTo(25);
    assertThat(packing.lowerBound()).isEqualTo(40);
    assertThat(packing.layouts()).singleElement().extracting(Layout::count).isEqualTo(40);
  }

  @Test
  void sizesTooFineForTheGridAreRefusedWithTheRemedy() {
    assertThatThrownBy(
            () -> Packer.pack(RandomInstances.of(2440, 1220, 33.333333333333336, 5), BRIEF))
        .hasMessageContaining("round them");
  }

  @Test
  void anItemThatFitsNoBinIsNamedAndTheRestIsPacked() {
    Packing packing = Packer.pack(RandomInstances.of(10, 20, 15, 5, 30, 30, 4, 4), BRIEF);
    assertThat(packing.measures().bins()).isEqualTo(1);
    assertThat(packing.optimal()).isFalse();
    assertThat(packing.unplaced()).extracting(Unplaced::id).containsExactly("1", "2");
    assertThat(packing.unplaced().get(0).reason()).contains("would fit if turned", "--rotate");
    assertThat(packing.unplaced().get(1).reason()).contains("larger than every bin");
  }

  @Test
  void nothingThatFitsGivesNoBins() {
    Packing packing = Packer.pack(RandomInstances.of(10, 10, 11, 11), BRIEF);
    assertThat(packing.layouts()).isEmpty();
    assertThat(packing.measures().centroidOffset()).isZero();
  }

  @Test
  void theSearchFindsAPinwheelAndStopsAtTheBound() {
    Instance instance = RandomInstances.of(5, 5, 3, 2, 3, 2, 2, 3, 2, 3, 1, 1);
    Packing packing = Packer.pack(instance, Options.defaults().withIterations(Long.MAX_VALUE / 4));
    assertThat(packing.measures().bins()).isEqualTo(1);
  }

  @Test
  void dualFunctionsSeeWhatAreaCannot() {
    Instance instance =
        Instance.of(
            List.of(BinType.of("bin", 10, 10)), List.of(Item.of("a", 4, 4).withQuantity(13)));
    assertThat(Packer.areaBound(instance)).isEqualTo(3);
    assertThat(Packer.pack(instance, BRIEF.withAlgorithm(Algorithm.FNF)).lowerBound()).isEqualTo(4);
  }
}
