package io.binfleet.packing.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.binfleet.packing.construct.Greedy;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.FakeClock;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Problems;
import io.binfleet.packing.solver.Rehearsal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawingTimeTest {
  private static final double LIMIT = 1000;

  private final FakeClock clock = new FakeClock(0);

  /** For different pieces in many small bins, or in one large one. */
  private static double seconds(int pieces, int binSide, Rehearsal rehearsal, Budget budget) {
    Problem problem = Problems.random(1, pieces, 1000, binSide, false);
    Plan plan = Plan.of(problem, new Greedy(problem, problem.quantities(), problem.stock()).pack());
    return LIMIT * DrawingTime.of(problem, plan, rehearsal, budget);
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 2000, 1e-5",
    "1000, 2000, 0.01",
    "1000, 90000, 0.01",
    "9000, 2000, 1e-5",
    "9000, 2000, 0.01"
  })
  void itFollowsTheMachinesSpeedAndNotTheLoadingOfItsCode(int pieces, int binSide, double aPiece) {
    double[] loading = {2};
    Rehearsal machine =
        (sample, scale) -> {
          assertThat(sample.drawnPieces() * scale).isCloseTo(pieces, within(0.01));
          clock.pass(loading[0] + aPiece * (double) sample.drawnPieces());
          loading[0] = 0;
        };
    double real = pieces * aPiece;
    assertThat(seconds(pieces, binSide, machine, clock.budget(LIMIT)))
        .isBetween(0.95 * real, 1.6 * real);
    assertThat(clock.seconds() - 2).isLessThan(real / 2);
  }

  @Test
  void itCountsOnCodeThatIsStillGettingQuicker() {
    Rehearsal compiling = (sample, scale) -> clock.pass(Math.sqrt((double) sample.drawnPieces()));
    assertThat(seconds(1000, 2000, compiling, clock.budget(LIMIT)))
        .isCloseTo(Math.sqrt(1000), within(10.0));
  }

  @Test
  void nothingIsMeasuredForASmallPlanOrWithoutATimeLimit() {
    Rehearsal slow = (sample, scale) -> clock.pass(1);
    assertThat(seconds(100, 2000, slow, clock.budget(LIMIT))).isZero();
    assertThat(seconds(1000, 2000, slow, Budget.ofIterations(9))).isZero();
    assertThat(clock.seconds()).isZero();
  }
}
