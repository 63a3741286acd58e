package io.binfleet.service.work;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.Topic;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SlotsTest {
  private final AtomicLong clock = new AtomicLong();
  private final Slots slots = new Slots(1, clock::get);

  @Test
  void aFreeSlotGoesToTheLaneThatHasHadLeastTime() {
    Slots.Ticket running = slots.request(Topic.JOBS_EVOLUTION_BULK, false);
    Slots.Ticket bulk = slots.request(Topic.JOBS_EVOLUTION_BULK, false);
    Slots.Ticket quick = slots.request(Topic.JOBS_EVOLUTION_QUICK, false);
    assertThat(List.of(running.granted(), bulk.granted(), quick.granted()))
        .containsExactly(true, false, false);
    clock.addAndGet(1_000_000_000);
    running.close();
    assertThat(List.of(bulk.granted(), quick.granted())).containsExactly(false, true);
    quick.close();
    assertThat(bulk.granted()).isTrue();
  }

  @Test
  void aLongJobTakesNoSlot() {
    assertThat(slots.request(Topic.JOBS_EVOLUTION_LONG, false).granted()).isTrue();
    assertThat(slots.request(Topic.JOBS_HEURISTIC_QUICK, false).granted()).isTrue();
  }

  @Test
  void aSuspectRunsWithNothingBesideIt() {
    Slots.Ticket before = slots.request(Topic.JOBS_EVOLUTION_LONG, false);
    Slots.Ticket suspect = slots.request(Topic.JOBS_HEURISTIC_BULK, true);
    Slots.Ticket after = slots.request(Topic.JOBS_EVOLUTION_LONG, false);
    assertThat(suspect.granted()).isFalse();
    before.close();
    assertThat(List.of(suspect.granted(), after.granted())).containsExactly(true, false);
    suspect.close();
    assertThat(after.granted()).isTrue();
  }
}
