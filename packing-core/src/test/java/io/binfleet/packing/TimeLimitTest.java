package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.packing.problem.FakeClock;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole jobs on clocks that advance at each reading, as on a fast machine and on a slow one. */
class TimeLimitTest {
  private static Packing packed(SampleOrder order, FakeClock clock) {
    Options oneSecond =
        order.options.withIterations(Long.MAX_VALUE / 4).withTimeLimit(Duration.ofSeconds(1));
    Packing packing = Packer.pack(order.instance, oneSecond, new Monitor() {}, clock);
    assertThat(LayoutChecker.faults(order.instance, packing.layouts(), packing.unplaced()))
        .isEmpty();
    return packing;
  }

  @ParameterizedTest
  @EnumSource
  void onAFastMachineAJobUsesItsTimeAndEndsWithinIt(SampleOrder order) {
    FakeClock clock = new FakeClock(FakeClock.SECOND / 2000);
    Packing packing = packed(order, clock);
    assertThat(clock.seconds()).isBetween(packing.optimal() ? 0 : 0.7, 1.05);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.MATCH_NONE,
      names = {"SHORT_STOCK", ".*VALUE.*"})
  void onAMachineThatIsFarTooSlowThePlanIsStillWhole(SampleOrder order) {
    assertThat(packed(order, new FakeClock(FakeClock.SECOND / 3)).unplaced()).isEmpty();
  }
}
