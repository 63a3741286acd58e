package io.binfleet.packing.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.binfleet.packing.SampleOrder;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.FakeClock;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.solver.Rehearsal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawingTimeTest {
  private final FakeClock clock = new FakeClock(0);

  private double seconds(SampleOrder order, Rehearsal rehearsal, Budget budget) {
    Problem problem = order.problem();
    Plan plan = new Strategy(problem, order.settings()).firstPlan(Budget.ofIterations(1));
    return 100 * DrawingTime.of(problem, plan, rehearsal, budget);
  }

  @ParameterizedTest
  @CsvSource({
    "MANY_BINS, 400, 0.00001",
    "MANY_BINS, 400, 0.01",
    "LONG_SAWN_ROLL, 1600, 0.00001",
    "LONG_SAWN_ROLL, 1600, 0.01"
  })
  void itFollowsTheMachinesSpeedAndNotItsSlowStart(SampleOrder order, int pieces, double aPiece) {
    double[] warmingUp = {2};
    Rehearsal machine =
        (sample, scale) -> {
          assertThat(sample.drawnPieces() * scale).isCloseTo(pieces, within(0.01));
          clock.pass(warmingUp[0] + aPiece * (double) sample.drawnPieces());
          warmingUp[0] = 0;
        };
    double real = pieces * aPiece;
    assertThat(seconds(order, machine, clock.budget(100))).isBetween(real, 2 * real);
    assertThat(clock.seconds() - 2).isLessThan(real / 2);
  }

  @Test
  void nothingIsMeasuredWithoutATimeLimit() {
    assertThat(
            seconds(
                SampleOrder.MANY_BINS, (sample, scale) -> clock.pass(1), Budget.ofIterations(9)))
        .isZero();
    assertThat(clock.seconds()).isZero();
  }
}
