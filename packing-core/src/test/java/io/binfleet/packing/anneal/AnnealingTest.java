package io.binfleet.packing.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Rng;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnnealingTest {
  /** Every change raises the cost by the same amount. */
  private static final class Slope implements Metropolis.Walk {
    final double rise;
    long steps;
    long kept;
    long undone;

    Slope(double rise) {
      this.rise = rise;
    }

    @Override
    public double change() {
      steps++;
      return rise;
    }

    @Override
    public void commit() {
      kept++;
    }

    @Override
    public void undo() {
      undone++;
    }

    @Override
    public long steps() {
      return steps;
    }
  }

  @ParameterizedTest
  @CsvSource({"-1, 0, 1", "0, 0, 1", "1, 0, 0", "1, 1, 0.368", "1, 2, 0.607", "Infinity, 9, 0"})
  void aRiseIsKeptByTheMetropolisChance(double rise, double temperature, double chance) {
    Slope slope = new Slope(rise);
    Metropolis.round(slope, 20_000, temperature, new Rng(1), () -> false);
    assertThat(slope.kept + slope.undone).isEqualTo(20_000);
    assertThat(slope.kept / 20_000.0).isCloseTo(chance, within(0.01));
  }

  @Test
  void aRoundEndsSoonAfterAStop() {
    Slope slope = new Slope(0);
    Metropolis.round(slope, 1000, 0, new Rng(1), () -> slope.steps >= 50);
    assertThat(slope.steps).isBetween(50L, 60L);
  }

  @Test
  void aPenaltyGrowsWhileItsKindWaitsAndThenSinksBack() {
    Penalties penalties = new Penalties(new double[] {2, 3}, new Penalties.Ageing(10, 0.05, 0.01));
    Ints waiting = new Ints();
    waiting.add(0);
    LongStream.rangeClosed(1, 200).forEach(step -> penalties.age(step, waiting));
    assertThat(penalties.of(0)).isBetween(4.0, 2 * Math.pow(1.05, 20));
    assertThat(penalties.of(1)).isEqualTo(3);
    LongStream.rangeClosed(1, 10_000).forEach(step -> penalties.age(step, new Ints()));
    assertThat(penalties.of(0)).isEqualTo(2);
  }

  @Test
  void undoGoesBackToTheLastCommit() {
    LoosePieces loose = new LoosePieces(new int[] {1, 5}, new double[] {10, 1});
    loose.add(0, -1);
    loose.commit();
    loose.add(0, 2);
    loose.add(1, -3);
    assertThat(loose.rise()).isEqualTo(17);
    assertThat(loose.holds(new int[] {0, 5})).isFalse();
    loose.undo();
    assertThat(loose.holds(new int[] {0, 5})).isTrue();
  }

  @Test
  void aWindowTakesASmallPlanWholeAndLeansToTheEmptyBinsOfALargeOne() {
    Rng rng = new Rng(1);
    assertThat(Window.WIDE.choose(80, bin -> bin, rng)).hasSize(80);
    int[] sample = Window.WIDE.choose(1000, bin -> bin, rng).toArray();
    assertThat(sample).hasSizeBetween(15, 20).doesNotHaveDuplicates();
    assertThat(IntStream.of(sample).average().orElseThrow()).isLessThan(300);
  }
}
