package io.binfleet.service.work;

import static io.binfleet.service.work.Simulation.submitted;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.BatchEvent;
import io.binfleet.service.FleetClock;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OpenBatchesTest {
  private final AtomicLong now = new AtomicLong();
  private final FleetClock clock = FleetClock.of(now::get);
  private final AtomicInteger looks = new AtomicInteger();
  private final OpenBatches batches =
      new OpenBatches(
          clock,
          () -> {
            now.addAndGet(10);
            return looks.incrementAndGet() != 3;
          });

  private static Delivery.Label job(long millis, boolean batchTime) {
    return new Delivery.Label("old/0", millis, batchTime, 1, 0, OptionalLong.empty(), 0);
  }

  @Test
  void oneLookAtKafkaServesOnlyTheJobsThatArrivedBeforeItBegan() {
    long early = clock.nanos();
    now.addAndGet(5);
    long during = clock.nanos() + 1_000_000;
    assertThat(List.of(batches.catchUpTo(early), batches.catchUpTo(early))).containsOnly(true);
    assertThat(looks).hasValue(1);
    assertThat(batches.catchUpTo(during)).isTrue();
    assertThat(looks).hasValue(2);
    long late = clock.nanos();
    assertThat(List.of(batches.catchUpTo(late), batches.catchUpTo(late)))
        .as("a look that fails counts for nothing")
        .containsExactly(false, true);
    assertThat(looks).hasValue(4);
  }

  @Test
  void anIdThatIsUsedAgainIsNotConfusedWithItsPredecessor() {
    batches.note(submitted("old", 9));
    batches.note(new BatchEvent.Ended("old", 5, false));
    assertThat(batches.includes("old", job(9, true))).isTrue();
    assertThat(batches.includes("old", job(5, true))).isFalse();
    assertThat(batches.includes("old", job(5, false))).isTrue();
  }

  @Test
  void onlyAnUnreadableHeaderOpensABatch() {
    batches.noteUnreadable("a-1");
    batches.noteUnreadable("b-1/ended");
    assertThat(List.of(batches.contains("a-1"), batches.contains("b-1")))
        .containsExactly(true, false);
  }

  @Property(tries = 200, seed = "24")
  void aBatchIsOpenFromItsHeaderUntilAnythingClosesIt(@ForAll long seed) {
    Random random = new Random(seed);
    OpenBatches open = new OpenBatches(clock, () -> true);
    Set<Integer> expected = new TreeSet<>();
    int headers = 0;
    for (int step = 0; step < 50; step++) {
      int some = random.nextInt(headers + 1);
      String id = "b-" + some;
      BatchEvent event =
          List.of(
                  submitted("b-" + headers, headers),
                  submitted("b-" + headers, headers),
                  new BatchEvent.Tidied(),
                  new BatchEvent.Cancelled(id),
                  new BatchEvent.Ended(id, some, true),
                  new BatchEvent.Deleted(id))
              .get(random.nextInt(6));
      open.note(event);
      if (event instanceof BatchEvent.Submitted) {
        expected.add(headers++);
      } else if (!(event instanceof BatchEvent.Tidied)) {
        expected.remove(some);
      }
      assertThat(IntStream.range(0, headers).filter(n -> open.contains("b-" + n)))
          .containsExactlyElementsOf(expected);
      assertThat(open.oldestMillis()).isEqualTo(expected.stream().mapToLong(n -> n).min());
    }
  }
}
