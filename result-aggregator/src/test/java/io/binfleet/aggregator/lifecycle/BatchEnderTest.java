package io.binfleet.aggregator.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Closing;
import io.binfleet.protocol.Dispatch;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.Tuning;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchEnderTest {
  private static final long ROUND = 200;
  private static final long HOUR = Duration.ofHours(1).toMillis();
  private static final long DAY = 24 * HOUR;

  private final FakeFleet fleet = new FakeFleet();

  @ParameterizedTest
  @CsvSource({"false, 1000", "true, 3600"})
  void aCancelledBatchWaitsForItsRunningJobsButNotForEver(boolean running, long millis) {
    Batch batch = fleet.submit(0);
    fleet.rounds(10_000);
    assertThat(fleet.closedAt).isEmpty();
    long cancelledAt = fleet.now;
    fleet.cancelled.add(batch);
    if (running) {
      fleet.running.add(batch);
    }
    fleet.rounds(10_000);
    assertThat(fleet.closedAt).containsExactly(Map.entry(batch, cancelledAt + millis));
    assertThat(fleet.failures).isEmpty();
    assertThat(fleet.announced).containsExactly(batch);
  }

  @Test
  void aBatchExpiresOnlyOnceTheLanesHaveNothingOfItsAge() {
    Batch gone = fleet.submit(40 * DAY);
    Batch waiting = fleet.submit(20 * DAY);
    Batch overtaken = fleet.submit(20 * DAY + HOUR / 2);
    fleet.oldestJob = OptionalLong.of(waiting.createdMillis());
    fleet.rounds(ROUND);
    assertThat(fleet.failures).containsOnlyKeys(gone);
    assertThat(fleet.failures.get(gone)).contains("BINFLEET_JOB_RETENTION_DAYS");
    fleet.oldestJob = OptionalLong.empty();
    Batch young = fleet.submit(DAY - HOUR);
    fleet.rounds(Duration.ofMinutes(9).toMillis());
    assertThat(fleet.failures).containsOnlyKeys(gone);
    fleet.rounds(Duration.ofMinutes(2).toMillis());
    assertThat(fleet.failures).containsOnlyKeys(gone, waiting, overtaken);
    assertThat(fleet.unfinished).containsExactly(young);
  }

  @Test
  void aBatchThatWaitsForTheDispatcherExpiresByItsAgeAlone() {
    Dispatch plan = new Dispatch(List.of(Topic.JOBS_HEURISTIC_QUICK), 0);
    fleet.submit(30 * DAY + HOUR);
    fleet.submit(30 * DAY - HOUR);
    fleet.unfinished.replaceAll(batch -> batch.with(plan));
    List<Batch> both = List.copyOf(fleet.unfinished);
    fleet.rounds(ROUND);
    assertThat(fleet.failures).containsOnlyKeys(both.get(0));
  }

  @Property(tries = 200, seed = "24")
  void onlyCancelledBatchesAreClosedInTheirTimeAndEachEndIsAnnouncedOnce(@ForAll long seed) {
    Random random = new Random(seed);
    FakeFleet busy = new FakeFleet();
    List<Batch> all = new ArrayList<>(List.of(busy.submit(0)));
    Map<Batch, Long> cancelledAt = new HashMap<>();
    for (int step = 0; step < 60; step++) {
      Batch some = all.get(random.nextInt(all.size()));
      switch (random.nextInt(6)) {
        case 0 -> all.add(busy.submit(0));
        case 1 -> cancelledAt.putIfAbsent(some, busy.now);
        case 2 -> busy.running.add(some);
        case 3 -> busy.running.remove(some);
        case 4 -> busy.finish(some);
        default -> busy.rounds(random.nextInt(2000));
      }
      busy.cancelled.addAll(cancelledAt.keySet());
    }
    busy.rounds(4000);
    assertThat(busy.unfinished).noneMatch(cancelledAt::containsKey);
    busy.closedAt.forEach(
        (batch, millis) -> assertThat(millis - cancelledAt.get(batch)).isBetween(1000L, 3600L));
    all.removeAll(busy.unfinished);
    assertThat(busy.announced).containsExactlyInAnyOrderElementsOf(all);
  }

  private static final class FakeFleet implements BatchEnder.Fleet {
    long now = 100 * DAY;
    final List<Batch> unfinished = new ArrayList<>();
    final Set<Batch> cancelled = new HashSet<>();
    final Set<Batch> running = new HashSet<>();
    final Map<Batch, Long> closedAt = new HashMap<>();
    final Map<Batch, String> failures = new HashMap<>();
    final List<Batch> announced = new ArrayList<>();
    OptionalLong oldestJob = OptionalLong.empty();
    private final List<Batch> ended = new ArrayList<>();
    private final BatchEnder ender =
        new BatchEnder(this, FleetClock.of(() -> now), Duration.ofDays(30));
    private int batches;

    Batch submit(long age) {
      Tuning tuning = new Tuning(Map.of("islands", 1, "genes", List.of()));
      List<Variant> fff = List.of(new Variant("fff", 0, null));
      Batch batch = new Batch("b-" + batches++, now - age, "", "a", 1, fff, tuning, "bound", 0);
      unfinished.add(batch);
      return batch;
    }

    void finish(Batch batch) {
      if (unfinished.remove(batch)) {
        ended.add(batch);
      }
    }

    void rounds(long millis) {
      for (long end = now + millis; now < end; now += ROUND) {
        ender.round();
      }
    }

    @Override
    public List<Batch> cancelledAndUnfinished() {
      return unfinished.stream().filter(cancelled::contains).toList();
    }

    @Override
    public boolean hasRunningJob(Batch batch) {
      return running.contains(batch);
    }

    @Override
    public List<Batch> unfinishedBefore(long millis) {
      return unfinished.stream().filter(batch -> batch.createdMillis() < millis).toList();
    }

    @Override
    public OptionalLong oldestJobMillis() {
      return oldestJob;
    }

    @Override
    public List<Batch> toAnnounce(int most) {
      return ended.stream().filter(batch -> !announced.contains(batch)).limit(most).toList();
    }

    @Override
    public void close(List<Batch> closed, Closing closing) {
      for (Batch batch : closed) {
        closedAt.put(batch, now);
        if (closing.failure() != null) {
          failures.put(batch, closing.failure());
        }
        finish(batch);
      }
    }

    @Override
    public void announce(List<Batch> more) {
      announced.addAll(more);
    }
  }
}
