package io.binfleet.packing.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.FakeClock;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTest {
  private static final Phase OPENING = new Phase("opening", 0.2, 1, false);
  private static final Phase SEARCH = new Phase("search", 0.5, 1, true);
  private static final Phase MERGING = new Phase("merging", 0.2, 0.25, false);
  private static final Phase CLOSING = new Phase("closing", 0.1, 1, false);
  private static final List<Phase> PHASES = List.of(OPENING, SEARCH, MERGING, CLOSING);

  private final FakeClock clock = new FakeClock(0);
  private final Schedule schedule = new Schedule(PHASES, clock.budget(100));

  /** Lets a phase take all its time, and checks when that is over. */
  private void endsAt(Budget budget, double seconds) {
    while (!budget.expired()) {
      clock.pass(0.001);
    }
    assertThat(clock.seconds()).isCloseTo(seconds, within(0.01));
  }

  @Test
  void eachPhaseGetsItsShareOfTheWholeTime() {
    endsAt(schedule.begin(OPENING), 20);
    endsAt(schedule.begin(SEARCH), 70);
    endsAt(schedule.begin(MERGING), 90);
    assertThat(schedule.isOver()).isFalse();
    endsAt(schedule.begin(CLOSING), 100);
    assertThat(schedule.isOver()).isTrue();
  }

  @Test
  void whatAnEarlyPhaseLeavesGoesToTheSearchAlone() {
    schedule.begin(OPENING);
    clock.pass(1);
    endsAt(schedule.begin(SEARCH), 70);
    endsAt(schedule.begin(MERGING), 90);
  }

  @Test
  void whatTheSearchLeavesGoesToTheLaterPhasesInProportion() {
    schedule.begin(SEARCH);
    clock.pass(10);
    endsAt(schedule.begin(MERGING), 70);
    endsAt(schedule.begin(CLOSING), 100);
  }

  @Test
  void afterAnOverrunEveryLaterPhaseStillGetsItsProportion() {
    schedule.begin(OPENING);
    clock.pass(60);
    endsAt(schedule.begin(SEARCH), 85);
    endsAt(schedule.begin(MERGING), 95);
    endsAt(schedule.begin(CLOSING), 100);
  }

  @Test
  void aPhaseThatBeginsAfterTheLimitGetsNothing() {
    clock.pass(130);
    assertThat(PHASES).allMatch(phase -> schedule.begin(phase).expired());
  }

  @ParameterizedTest
  @CsvSource({"0.2, 80", "3, 5"})
  void timeThatIsKeptBackIsInNoPhaseButNeverAllOfIt(double share, double end) {
    schedule.keepBack(share);
    schedule.begin(SEARCH);
    endsAt(schedule.begin(CLOSING), end);
    assertThat(schedule.isOver()).isTrue();
  }

  @Test
  void phasesThatAreRepeatedTakeNothingFromTheLaterOnes() {
    schedule.begin(SEARCH);
    clock.pass(35);
    Schedule second = schedule.againUpTo(SEARCH.name());
    endsAt(second.begin(OPENING), 45);
    endsAt(second.begin(SEARCH), 70);
    assertThat(second.againUpTo(SEARCH.name()).isOver()).isTrue();
    endsAt(schedule.begin(MERGING), 90);
  }

  @Test
  void aBudgetOfWorkIsSharedOutWhateverTheClockSays() {
    Schedule byWork = new Schedule(PHASES, new Budget(clock, Budget.UNLIMITED, 1000, () -> false));
    clock.pass(1000);
    Budget merging = byWork.begin(MERGING);
    assertThat(merging.spent(249)).isFalse();
    assertThat(merging.spent(250)).isTrue();
  }
}
