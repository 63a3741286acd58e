package io.binfleet.dispatch.decide;

import static io.binfleet.dispatch.decide.FakeKafka.FFF;
import static io.binfleet.dispatch.decide.FakeKafka.LNS;
import static io.binfleet.protocol.WorkerKind.EVOLUTION;
import static io.binfleet.protocol.WorkerKind.HEURISTIC;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.Heartbeat;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.option.BatchOptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DispatcherTest {
  private static final Map<String, Object> USUAL = Map.of();
  private static final Map<String, Object> LONG = Map.of(BatchOptions.TIME_LIMIT.key(), 60_000L);

  private final FakeKafka kafka = new FakeKafka();

  @AfterEach
  void close() {
    kafka.close();
  }

  private static Map<Integer, Long> byPartition(List<Release> jobs) {
    return jobs.stream()
        .collect(Collectors.groupingBy(job -> job.inbox().partition(), Collectors.counting()));
  }

  private static List<String> keys(List<Release> jobs) {
    return jobs.stream().map(job -> job.job().key()).toList();
  }

  @Test
  void jobsWaitForAWorkerAndThenGoInOrderAsItFinishesThem() {
    kafka.submit(2, USUAL, LNS);
    kafka.submit(3, USUAL, LNS);
    assertThat(kafka.after(1000)).isEmpty();
    kafka.join("a", EVOLUTION, 2, false);
    assertThat(keys(kafka.after(0))).containsExactly("b-0/0", "b-0/1", "b-1/0");
    assertThat(kafka.after(1000)).isEmpty();
    assertThat(kafka.checkpoint().waiting()).isEqualTo(2);
    kafka.finish(kafka.inLanes.subList(0, 1));
    assertThat(keys(kafka.after(0))).containsExactly("b-1/1");
  }

  @Test
  void aFullLaneHoldsUpNoOther() {
    kafka.join("a", EVOLUTION, 2, false);
    kafka.submit(1000, USUAL, LNS, FFF);
    kafka.submit(1000, LONG, LNS);
    assertThat(keys(kafka.after(0)))
        .containsExactlyInAnyOrder("b-0/0", "b-0/2", "b-0/4", "b-1/0", "b-1/1");
    kafka.submit(1, USUAL, LNS);
    assertThat(keys(kafka.after(0))).containsExactly("b-2/0");
  }

  @Test
  void shortJobsEarnAReserveThatFadesAndSlowOnesEarnNone() {
    kafka.join("a", HEURISTIC, 1, false, 0, 1);
    kafka.submit(100_000, USUAL, FFF);
    assertThat(kafka.after(0)).as("before one has been timed").hasSize(4);
    kafka.finish(kafka.inLanes);
    assertThat(byPartition(kafka.after(5000))).containsExactly(Map.entry(0, 24L));
    for (int step = 0; step < 500; step++) {
      kafka.finish(kafka.inLanes.subList(0, 10));
      kafka.after(10);
    }
    assertThat(kafka.inLanes).as("half a second of 1,000 a second").hasSizeBetween(480, 540);
    kafka.after(4000);
    kafka.finish(kafka.inLanes);
    assertThat(kafka.after(0)).hasSize(24);
  }

  @Test
  void eachJobGoesToTheWorkerThatHasLeastToDoInAnyLane() {
    kafka.shareGroups = false;
    kafka.join("a", EVOLUTION, 1, false, 0, 1);
    kafka.submit(1000, USUAL, LNS);
    assertThat(byPartition(kafka.after(0))).containsExactly(Map.entry(0, 2L));
    kafka.note(new BatchEvent.Cancelled(kafka.submit(1, USUAL, LNS).id()));
    kafka.join("b", EVOLUTION, 3, false, 2, 3);
    assertThat(byPartition(kafka.after(0))).containsExactly(Map.entry(2, 4L));
    kafka.finish(kafka.inLanes.subList(2, 6));
    kafka.submit(2, USUAL, LNS);
    assertThat(kafka.after(0))
        .filteredOn(job -> job.batch().jobs() == 2)
        .extracting(job -> job.inbox().partition())
        .containsExactly(2, 2);
  }

  @Test
  void singleJobsGoRoundIdleWorkersAndNoneToOneThatIsSilent() {
    IntStream.range(0, 3).forEach(n -> kafka.join("w" + n, HEURISTIC, 1, false, n));
    kafka.after(0);
    kafka.workers.remove("w1");
    kafka.after(Heartbeat.SILENCE.toMillis() + 1);
    for (int order = 0; order < 6; order++) {
      kafka.submit(1, USUAL, FFF);
      kafka.finish(kafka.after(10));
    }
    assertThat(byPartition(kafka.sent)).containsOnly(Map.entry(0, 3L), Map.entry(2, 3L));
  }

  @Test
  void onceAShareGroupIsFullWorkersWithPartitionsGetTheirJobsThere() {
    kafka.join("a", EVOLUTION, 1, false, 0);
    kafka.join("b", EVOLUTION, 1, false);
    kafka.submit(100, LONG, LNS);
    assertThat(kafka.after(0))
        .extracting(job -> job.inbox().lane())
        .containsExactly(Topic.JOBS_EVOLUTION_LONG, Topic.JOBS_EVOLUTION_LONG);
    assertThat(kafka.roster.partitioned()).isFalse();
    kafka.finish(kafka.inLanes);
    kafka.join("c", EVOLUTION, 1, true, 1);
    assertThat(kafka.after(0))
        .extracting(Release::inbox)
        .containsExactlyInAnyOrder(
            new Inbox(Topic.JOBS_EVOLUTION_LONG, 0),
            new Inbox(Topic.JOBS_EVOLUTION_LONG_PARTITIONED, 0),
            new Inbox(Topic.JOBS_EVOLUTION_LONG_PARTITIONED, 1));
  }

  @Test
  void workersOfTheLastReleaseGetThePartitionsThatNoOtherClaims() {
    kafka.join("new", HEURISTIC, 1, false, 0, 1);
    kafka.workers.put(
        "old", new Heartbeat("old", HEURISTIC, "", 2, Heartbeat.Phase.UP, List.of(), null, null));
    kafka.submit(1000, USUAL, FFF);
    kafka.finish(kafka.after(0));
    assertThat(byPartition(kafka.after(5000)))
        .containsOnly(Map.entry(0, 24L), Map.entry(2, 24L), Map.entry(3, 24L));
  }

  @Test
  void lostMarksCloseNoLaneForGood() {
    kafka.join("a", EVOLUTION, 2, false);
    kafka.submit(100, LONG, LNS);
    kafka.after(0);
    assertThat(kafka.after(60_000)).as("while they still run").isEmpty();
    kafka.inLanes.remove(1);
    assertThat(kafka.after(5000)).hasSize(1);
  }

  @Test
  void theIslandsOfADecidedJobStayBack() {
    kafka.join("a", EVOLUTION, 1, false);
    kafka.submit(2, Map.of("islands", 3), LNS);
    assertThat(keys(kafka.after(0))).containsExactly("b-0/0.1", "b-0/0.2");
    kafka.after(1000);
    kafka.dispatcher.finished(new JobId("b-0", 0, 0), OptionalDouble.empty());
    kafka.finish(kafka.inLanes);
    assertThat(keys(kafka.after(0))).containsExactly("b-0/1.1", "b-0/1.2");
  }

  @Test
  void workersAreToldOnlyOfBatchesWhoseJobsTheyMayStillHave() {
    kafka.join("a", HEURISTIC, 1, false, 0);
    IntStream.range(0, 4).forEach(n -> kafka.submit(1, USUAL, FFF));
    List<Release> jobs = kafka.after(0);
    kafka.finish(jobs.subList(0, 1));
    List.of("b-0", "b-1", "b-2").forEach(id -> kafka.note(new BatchEvent.Ended(id, 0, true)));
    kafka.finish(jobs.subList(1, 2));
    kafka.note(new BatchEvent.Cancelled("b-3"));
    kafka.note(new BatchEvent.Deleted("b-0"));
    kafka.after(2000);
    assertThat(kafka.told).containsExactly("CLOSED b-3", "CLOSED b-2");
  }

  @Test
  void theSettledDateNeverPassesAnOpenBatchAndIsNotRepeatedWhileIdle() {
    kafka.join("a", HEURISTIC, 1, false, 0);
    Batch open = kafka.submit(1, USUAL, FFF);
    long released = kafka.after(7).get(0).millis();
    IntStream.range(0, 10).forEach(n -> kafka.after(5000));
    assertThat(kafka.told).containsExactly("SETTLED " + released);
    kafka.finish(kafka.inLanes);
    kafka.note(new BatchEvent.Ended(open.id(), 0, true));
    long next = kafka.now + 5000;
    IntStream.range(0, 10).forEach(n -> kafka.after(5000));
    assertThat(kafka.told).containsExactly("SETTLED " + released, "SETTLED " + next);
  }

  @Test
  void aTakeoverReadsLittleBehindALongJobAndHeedsNoOlderCursor() {
    kafka.join("a", EVOLUTION, 1, false);
    kafka.submit(3, LONG, LNS);
    kafka.finish(kafka.after(0));
    kafka.after(0);
    kafka.marks += 1_000_000;
    assertThat(kafka.checkpoint().cursorsFrom()).isGreaterThan(1_000_000);
    kafka.save("b-0", kafka.cursors.firstEntry().getValue().cursor());
    kafka.takeOver();
    assertThat(keys(kafka.after(0))).containsExactly("b-0/2");
  }

  @Test
  void theCheckpointStaysBeforeAnUnreadableHeaderUntilItHasExpired() {
    kafka.events.add(new BatchEvent.Tidied());
    kafka.dispatcher.noteUnreadable("new-1", kafka.now, 0);
    assertThat(kafka.checkpoint()).isEqualTo(new Checkpoint(0, 0, 1, 0, Map.of()));
    kafka.after(Duration.ofDays(31).toMillis());
    assertThat(kafka.checkpoint().batchesFrom()).isEqualTo(1);
  }

  @Test
  void aDispatcherThatStoodStillActsOnlyAfterACheckpoint() {
    Mandate mandate = new Mandate(kafka.clock);
    assertThat(List.of(mandate.holds(() -> false), mandate.holds(() -> true)))
        .containsExactly(false, true);
    kafka.now += 2000;
    assertThat(mandate.holds(() -> false)).as("while another replica joins").isTrue();
    kafka.now += 3000;
    assertThat(
            List.of(
                mandate.holds(() -> false), mandate.holds(() -> false), mandate.holds(() -> true)))
        .containsExactly(false, false, true);
  }
}
