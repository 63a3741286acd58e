package io.binfleet.dispatch.decide;

import static io.binfleet.protocol.option.BatchPriority.HIGH;
import static io.binfleet.protocol.option.BatchPriority.LOW;
import static io.binfleet.protocol.option.BatchPriority.NORMAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.BatchPriority;
import io.binfleet.protocol.team.TeamName;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FairShareTest {
  private final FakeKafka kafka = new FakeKafka();
  private Variant variant = FakeKafka.LNS;

  /** The ways in which jobs reach a worker. */
  enum Way {
    SHARE_GROUPS,
    CONSUMER_GROUPS,
    HEURISTIC
  }

  @AfterEach
  void close() {
    kafka.close();
  }

  private FakeWorker worker(Way way, int slots) {
    kafka.shareGroups = way == Way.SHARE_GROUPS;
    variant = way == Way.HEURISTIC ? FakeKafka.FFF : FakeKafka.LNS;
    return new FakeWorker(kafka, WorkerKind.of(variant), slots);
  }

  private Batch submit(String team, BatchPriority priority, int jobs, long millis) {
    return kafka.submit(
        team, priority, jobs, Map.of(BatchOptions.TIME_LIMIT.key(), millis), variant);
  }

  @ParameterizedTest
  @EnumSource
  void aTeamAloneGetsAllAndALaterOneHalfWhateverItsJobsTake(Way way) {
    FakeWorker worker = worker(way, 2);
    submit("north", NORMAL, 10_000, 1000);
    assertThat(worker.work(60_000, Batch::team).get("north")).isCloseTo(1, within(0.001));
    submit("south", NORMAL, 1000, 50);
    assertThat(worker.work(10_000, Batch::team).get("south")).isBetween(0.35, 0.65);
    assertThat(worker.work(20_000, Batch::team).get("south")).isBetween(0.45, 0.55);
  }

  @ParameterizedTest
  @EnumSource
  void neitherSmallBatchesNorAHighPriorityGainATeamMoreThanItsShare(Way way) {
    FakeWorker worker = worker(way, 2);
    submit("a", NORMAL, 10_000, 200);
    worker.work(5000, Batch::team);
    submit("b", HIGH, 1000, 200);
    submit("c", LOW, 1000, 400);
    IntStream.range(0, 300).forEach(n -> submit("d", NORMAL, 1, 200));
    for (BatchPriority priority : BatchPriority.values()) {
      submit("e", priority, 1000, 100);
      submit("e", priority, 100, 100);
    }
    worker.work(2000, Batch::team);
    assertThat(worker.work(30_000, Batch::team))
        .hasSize(5)
        .allSatisfy((team, share) -> assertThat(share).isBetween(0.17, 0.23));
  }

  @Test
  void longJobsShareTheSlotsHoweverLongEachIs() {
    FakeWorker worker = worker(Way.SHARE_GROUPS, 4);
    submit("north", NORMAL, 100, 20_000);
    worker.work(1000, Batch::team);
    submit("south", NORMAL, 100, 3_600_000);
    worker.work(19_000, Batch::team);
    assertThat(worker.work(60_000, Batch::team).get("south")).isCloseTo(0.5, within(0.01));
  }

  @Test
  void teamsTakeTurnsAtASingleSlotForLongJobs() {
    FakeWorker worker = worker(Way.SHARE_GROUPS, 1);
    Stream.of("north", "south").forEach(team -> submit(team, NORMAL, 100, 20_000));
    assertThat(worker.work(80_000, Batch::team).get("south")).isCloseTo(0.5, within(0.01));
  }

  @ParameterizedTest
  @EnumSource
  void aRushOrderTakesTheNextFreeSlotWhateverWaits(Way way) {
    for (int slots = 1; slots <= 3; slots++) {
      for (int large : List.of(0, 10_000)) {
        try (FakeKafka own = new FakeKafka()) {
          own.shareGroups = way == Way.SHARE_GROUPS;
          Variant jobs = way == Way.HEURISTIC ? FakeKafka.FFF : FakeKafka.LNS;
          FakeWorker worker = new FakeWorker(own, WorkerKind.of(jobs), slots);
          Map<String, Object> second = Map.of(BatchOptions.TIME_LIMIT.key(), 1000L);
          own.submit(large + 1, second, jobs);
          worker.work(2500, Batch::team);
          IntStream.range(0, 40).forEach(n -> own.submit(3, second, jobs));
          for (int order = 0; order < 5; order++) {
            worker.work(130, Batch::team);
            Batch rush = own.submit(TeamName.DEFAULT, HIGH, 1, second, jobs);
            worker.work(1010, Batch::team);
            assertThat(worker.starts)
                .as("%d slots, order %d behind %d", slots, order, large)
                .containsKey(rush);
            worker.work(1000, Batch::team);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLowerPriorityGetsATwentiethAndThenAllThatIsLeft(Way way) {
    FakeWorker worker = worker(way, 2);
    submit("a", LOW, 10_000, 500);
    worker.work(3000, Batch::priority);
    Batch normal = submit("a", NORMAL, 10_000, 100);
    worker.work(3000, Batch::priority);
    assertThat(worker.work(60_000, Batch::priority).get(LOW)).isBetween(0.03, 0.06);
    Batch high = submit("a", HIGH, 10_000, 100);
    worker.work(3000, Batch::priority);
    Map<BatchPriority, Double> shares = worker.work(60_000, Batch::priority);
    assertThat(List.of(shares.get(NORMAL), shares.get(LOW)))
        .allSatisfy(share -> assertThat(share).isBetween(0.03, 0.06));
    Stream.of(normal, high).forEach(batch -> kafka.note(new BatchEvent.Cancelled(batch.id())));
    worker.work(3000, Batch::priority);
    assertThat(worker.work(5000, Batch::priority)).containsOnlyKeys(LOW);
  }

  @Test
  void aCheckpointSaysAtMostHowManyJobsOfEachTeamWait() {
    IntStream.rangeClosed(1, 62).forEach(n -> submit("team_" + n, NORMAL, n, 100));
    Checkpoint checkpoint = kafka.checkpoint();
    assertThat(Stream.of("team_62", "team_3", "team_2").map(checkpoint::waiting))
        .containsExactly(62L, 3L, 3L);
  }
}
