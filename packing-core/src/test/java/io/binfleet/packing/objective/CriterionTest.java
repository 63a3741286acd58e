package io.binfleet.packing.objective;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class CriterionTest {
  private static Plan plan(int bins, long cost, double missingArea, long value) {
    return new Plan(Collections.nCopies(bins, Load.empty(0)), cost, missingArea, value);
  }

  @Test
  void forCostMoreAreaComesBeforeLessCostAndThatBeforeFewerBins() {
    assertThat(
            List.of(
                plan(2, 8, 0, 0),
                plan(3, 8, 0, 0),
                plan(1, 9, 0, 0),
                plan(1, 5, 1, 0),
                plan(1, 1, 2, 0)))
        .isSortedAccordingTo(Criterion.COST::compare);
    assertThat(Criterion.COST.compare(plan(2, 8, 0, 0), plan(3, 8, 0, 0))).isNegative();
  }

  @Test
  void amongEqualValuesTheSearchPrefersTheCheaperPlanAsResultsDo() {
    assertThat(Criterion.VALUE.compare(plan(2, 9, 50, 8), plan(1, 1, 0, 7))).isNegative();
    assertThat(Criterion.VALUE.compare(plan(1, 4, 50, 7), plan(2, 9, 10, 7))).isNegative();
    assertThat(Criterion.VALUE.compare(plan(1, 4, 50, 7), plan(1, 4, 10, 7))).isZero();
  }

  @Test
  void aSearchForValueGoesOnForCostOnceEverythingIsLoaded() {
    Bound bound = new Bound(1, 4, 7);
    assertThat(Criterion.VALUE.proved(plan(1, 4, 10, 7), bound)).isTrue();
    assertThat(Criterion.VALUE.proved(plan(2, 8, 0, 7), bound)).isFalse();
    assertThat(Criterion.VALUE.optimal(true, false, true)).isTrue();
    assertThat(Criterion.COST.proved(plan(1, 4, 10, 7), bound)).isFalse();
  }
}
