package io.binfleet.service.work;

import static java.time.Duration.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.Topic;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SlotsTest {
  private static final Duration ISOLATION = Duration.ofMinutes(1);

  private final AtomicLong clock = new AtomicLong();
  private final Slots slots = new Slots(1, clock::get);

  @Test
  void aFreeSlotGoesToTheLaneThatHasHadLeastTime() {
    Slots.Ticket running = slots.request(Topic.JOBS_EVOLUTION_BULK, ZERO, false);
    Slots.Ticket bulk = slots.request(Topic.JOBS_EVOLUTION_BULK, ZERO, false);
    Slots.Ticket quick = slots.request(Topic.JOBS_EVOLUTION_QUICK, ZERO, false);
    assertThat(List.of(running.granted(), bulk.granted(), quick.granted()))
        .containsExactly(true, false, false);
    clock.addAndGet(1_000_000_000);
    running.close();
    assertThat(List.of(bulk.granted(), quick.granted())).containsExactly(false, true);
    quick.close();
    assertThat(bulk.granted()).isTrue();
  }

  @Test
  void aJobThatIsSentAheadTakesTheNextSlotAndStopsNone() {
    Slots.Ticket running = slots.request(Topic.JOBS_EVOLUTION_QUICK, ZERO, false);
    Slots.Ticket owed = slots.request(Topic.JOBS_EVOLUTION_BULK, ZERO, false);
    Slots.Ticket rush = slots.request(Topic.JOBS_EVOLUTION_QUICK, ZERO, true);
    pass(Duration.ofSeconds(1));
    assertThat(rush.granted()).isFalse();
    running.close();
    assertThat(List.of(owed.granted(), rush.granted())).containsExactly(false, true);
  }

  @Test
  void aLongJobTakesNoShortJobsSlot() {
    assertThat(slots.request(Topic.JOBS_EVOLUTION_LONG, ZERO, false).granted()).isTrue();
    assertThat(slots.request(Topic.JOBS_HEURISTIC_QUICK, ZERO, false).granted()).isTrue();
  }

  @Test
  void aSuspectRunsWithNothingBesideIt() {
    Slots.Ticket before = slots.request(Topic.JOBS_EVOLUTION_LONG, ZERO, false);
    Slots.Ticket suspect = slots.request(Topic.JOBS_HEURISTIC_BULK, ISOLATION, false);
    Slots.Ticket after = slots.request(Topic.JOBS_EVOLUTION_LONG, ZERO, false);
    assertThat(suspect.granted()).isFalse();
    before.close();
    assertThat(List.of(suspect.granted(), after.granted())).containsExactly(true, false);
    suspect.close();
    assertThat(after.granted()).isTrue();
  }

  @Test
  void longJobsHaveNoMoreSlotsThanShortOnes() {
    Slots.Ticket first = slots.request(Topic.JOBS_EVOLUTION_LONG, ZERO, false);
    Slots.Ticket second = slots.request(Topic.JOBS_EVOLUTION_LONG_PARTITIONED, ZERO, false);
    assertThat(second.stuck()).isTrue();
    assertThat(slots.expectRoom(Topic.JOBS_EVOLUTION_LONG)).isFalse();
    first.close();
    assertThat(second.granted()).isTrue();
  }

  @Test
  void aShortJobThatRunsLongIsNotWaitedFor() {
    slots.request(Topic.JOBS_HEURISTIC_BULK, ZERO, false);
    Slots.Ticket next = slots.request(Topic.JOBS_EVOLUTION_QUICK, ZERO, false);
    assertThat(next.stuck()).isFalse();
    pass(Slots.SETTLED);
    assertThat(next.stuck()).isTrue();
  }

  @Test
  void aSuspectWaitsForNoLongJobAndKeepsOthersOutOnlyForItsIsolation() {
    Slots.Ticket hour = slots.request(Topic.JOBS_EVOLUTION_LONG, ISOLATION, false);
    Slots.Ticket suspect = slots.request(Topic.JOBS_EVOLUTION_QUICK, ISOLATION, false);
    assertThat(List.of(hour.granted(), suspect.stuck())).containsExactly(true, false);
    pass(Slots.SETTLED);
    assertThat(List.of(suspect.stuck(), slots.expectRoom(Topic.JOBS_EVOLUTION_BULK)))
        .containsExactly(true, false);
    pass(ISOLATION);
    assertThat(suspect.granted()).isTrue();
    suspect.close();
    assertThat(slots.request(Topic.JOBS_EVOLUTION_BULK, ZERO, false).granted()).isTrue();
  }

  private void pass(Duration time) {
    clock.addAndGet(time.toNanos());
    slots.dispatch();
  }
}
