package io.binfleet.service.work;

import static io.binfleet.service.work.Simulation.SOLVED;
import static io.binfleet.service.work.Simulation.STOPPED;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.AttemptMark;
import io.binfleet.protocol.job.JobOutcome;
import io.binfleet.protocol.job.JobRunner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobHandlerTest {
  private static final Topic GROUP = Topic.JOBS_HEURISTIC_QUICK;
  private static final Topic SHARED = Topic.JOBS_EVOLUTION_QUICK;
  private static final String JOB = "b-1/0";

  private final Simulation fleet = new Simulation();
  private final Simulation.Process worker = fleet.start();

  @BeforeEach
  void submit() {
    fleet.events.add(Simulation.submitted("b-1", 0));
  }

  @Test
  void aJobThatOvertakesItsHeaderIsSolvedOnceKafkaAnswers() throws InterruptedException {
    fleet.slowUntil = 60_000;
    assertThat(worker.handler.handle(GROUP, fleet.old(JOB, 0, stop -> SOLVED)))
        .isEqualTo(Verdict.SETTLED);
    assertThat(fleet.results).containsExactly(Map.entry(JOB, SOLVED));
  }

  @Test
  void aStoppingWorkerDropsNoJobWhoseBatchItCannotLookUp() throws InterruptedException {
    fleet.slowUntil = Long.MAX_VALUE;
    worker.drain.begin();
    assertThat(worker.handler.handle(GROUP, fleet.old(JOB, 0, stop -> SOLVED)))
        .isEqualTo(Verdict.HANDED_BACK);
    assertThat(fleet.results).isEmpty();
  }

  @Test
  void aFreshJobCostsOneMarkAndNoReading() throws InterruptedException {
    fleet.slowUntil = Long.MAX_VALUE;
    worker.handler.handle(GROUP, fleet.job(JOB, stop -> SOLVED));
    assertThat(fleet.marks).containsExactly(Map.entry(JOB, AttemptMark.FINISHED));
    assertThat(worker.recalls).isZero();
    assertThat(worker.batches.needed()).isFalse();
  }

  @Test
  void aFinishedJobIsNotSolvedAgainHereOrElsewhereAndTheDispatcherHearsOfIt()
      throws InterruptedException {
    Simulation.Job job = fleet.job(JOB, stop -> SOLVED);
    worker.handler.handle(GROUP, job);
    assertThat(
            List.of(
                worker.handler.handle(GROUP, job),
                fleet.start().handler.handle(GROUP, fleet.inherited(JOB, stop -> SOLVED))))
        .containsOnly(Verdict.SKIPPED);
    assertThat(fleet.results).hasSize(1);
    assertThat(fleet.marks).hasSize(3).containsOnly(Map.entry(JOB, AttemptMark.FINISHED));
  }

  @Test
  void oneLookAtTheFinishedJobsServesAllThatCameWithAPartitionForAMinute()
      throws InterruptedException {
    fleet.pass(Duration.ofSeconds(1));
    List<Simulation.Job> jobs =
        IntStream.range(0, 4).mapToObj(n -> fleet.inherited("b-1/" + n, stop -> SOLVED)).toList();
    fleet.pass(Duration.ofSeconds(1));
    for (Simulation.Job job : jobs.subList(0, 3)) {
      worker.handler.handle(GROUP, job);
    }
    assertThat(worker.recalls).isEqualTo(1);
    fleet.pass(Duration.ofMinutes(1));
    worker.handler.handle(GROUP, jobs.get(3));
    assertThat(worker.recalls).isEqualTo(2);
    worker.handler.handle(GROUP, fleet.inherited("b-1/4", stop -> SOLVED));
    assertThat(worker.recalls).as("after a further takeover").isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anOldJobIsSolvedOnlyIfItsBatchIsOpenAfterAll(boolean marksKept) throws InterruptedException {
    fleet.events.addAll(List.of(Simulation.submitted("b-2", 0), new BatchEvent.Deleted("b-2")));
    if (marksKept) {
      fleet.marks.add(Map.entry("5", AttemptMark.SETTLED));
    }
    worker.read();
    assertThat(
            List.of(
                worker.handler.handle(GROUP, fleet.inherited("b-2/0", stop -> SOLVED)),
                worker.handler.handle(GROUP, fleet.inherited(JOB, stop -> SOLVED))))
        .containsExactly(Verdict.SKIPPED, Verdict.SETTLED);
  }

  @Test
  void batchesThatWereNotFollowedForAWhileAreReadBeforeTheyAreTrusted()
      throws InterruptedException {
    worker.handler.handle(GROUP, fleet.old(JOB, 0, stop -> SOLVED));
    fleet.pass(Duration.ofMinutes(1));
    assertThat(worker.batches.needed()).isFalse();
    fleet.events.add(new BatchEvent.Cancelled("b-1"));
    assertThat(worker.handler.handle(GROUP, fleet.old("b-1/1", 0, stop -> SOLVED)))
        .isEqualTo(Verdict.SKIPPED);
  }

  @Test
  void aRecordThatNamesNoJobIsADeadLetter() throws InterruptedException {
    assertThat(worker.handler.handle(GROUP, fleet.job("nonsense", stop -> SOLVED)))
        .isEqualTo(Verdict.SKIPPED);
    assertThat(fleet.deadLetters).containsExactly("the key names no job");
  }

  @Test
  void noJobRestsOnASecondDelivery() throws InterruptedException {
    Simulation.Job job =
        fleet.job(Simulation.label(JOB, 2, 0, OptionalLong.of(0), -1), stop -> SOLVED);
    assertThat(worker.handler.handle(SHARED, job)).isEqualTo(Verdict.HANDED_BACK);
    assertThat(job.runs).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCancelledJobStopsAndKeepsItsPackingAndTheNextIsSkipped(boolean old)
      throws InterruptedException {
    Simulation.Run cancelled =
        stop -> {
          assertThat(stop.getAsBoolean()).isFalse();
          if (old) {
            fleet.events.add(new BatchEvent.Cancelled("b-1"));
          } else {
            fleet.cancel("b-1");
          }
          worker.read();
          assertThat(stop.getAsBoolean()).isTrue();
          return STOPPED;
        };
    BiFunction<String, Simulation.Run, Delivery> job =
        old ? (key, run) -> fleet.old(key, 0, run) : fleet::job;
    assertThat(worker.handler.handle(SHARED, job.apply(JOB, cancelled))).isEqualTo(Verdict.SETTLED);
    assertThat(worker.handler.handle(SHARED, job.apply("b-1/1", stop -> SOLVED)))
        .isEqualTo(Verdict.SKIPPED);
    assertThat(fleet.results).containsExactly(Map.entry(JOB, STOPPED));
  }

  @Test
  void aJobGetsTheGracePeriodAndIsThenHandedBackWithoutBlame() throws InterruptedException {
    for (int restart = 0; restart < 5; restart++) {
      Simulation.Process stopping = fleet.start();
      Simulation.Run outlasting =
          stop -> {
            stopping.drain.begin();
            fleet.pass(Simulation.GRACE.minusMillis(1));
            assertThat(stop.getAsBoolean()).isFalse();
            fleet.pass(Duration.ofMillis(1));
            assertThat(stop.getAsBoolean()).isTrue();
            return STOPPED;
          };
      assertThat(stopping.handler.handle(GROUP, fleet.inherited(JOB, outlasting)))
          .isEqualTo(Verdict.HANDED_BACK);
      assertThat(stopping.handler.expectsRoom(GROUP)).isFalse();
    }
    assertThat(fleet.results).isEmpty();
    assertThat(fleet.marks).doesNotContain(Map.entry(JOB, AttemptMark.ISOLATED));
  }

  @Test
  void aJobThatOthersCrowdedOutIsTriedOnceMoreAlone() throws InterruptedException {
    Simulation.Job once = fleet.job(JOB, stop -> SOLVED);
    once.crowded = 1;
    Simulation.Job always = fleet.job("b-1/1", stop -> SOLVED);
    always.crowded = 100;
    worker.handler.handle(GROUP, once);
    worker.handler.handle(GROUP, always);
    assertThat(fleet.results)
        .extracting(result -> result.getValue().failure())
        .containsExactly(null, JobRunner.OUT_OF_MEMORY);
    assertThat(always.runs).isEqualTo(2);
    assertThat(fleet.marks).contains(Map.entry(JOB, AttemptMark.ISOLATED));
  }

  @Test
  void anIslandThatDecidesItsJobEndsTheOthers() throws InterruptedException {
    worker.handler.handle(
        SHARED, fleet.job(JOB + ".2", stop -> new JobOutcome(SOLVED.result(), null, 3)));
    Simulation.Job running = fleet.job(JOB + ".4", stop -> stop.getAsBoolean() ? STOPPED : SOLVED);
    running.decided = true;
    assertThat(
            List.of(
                worker.handler.handle(SHARED, fleet.job(JOB + ".1", stop -> SOLVED)),
                fleet.start().handler.handle(SHARED, fleet.inherited(JOB + ".3", stop -> SOLVED)),
                fleet.start().handler.handle(SHARED, running)))
        .containsOnly(Verdict.SKIPPED);
    assertThat(fleet.marks)
        .extracting(Map.Entry::getKey)
        .containsExactly(JOB, JOB + ".2", JOB + ".1", JOB + ".3", JOB + ".4");
  }

  @Test
  void aSharedJobThatCannotStartSoonIsHandedBack() throws InterruptedException {
    Topic lane = Topic.JOBS_EVOLUTION_LONG;
    Simulation.Job second = fleet.job("b-1/1", stop -> SOLVED);
    List<Verdict> verdicts = new ArrayList<>();
    worker.handler.handle(
        lane,
        fleet.job(
            JOB,
            stop -> {
              assertThat(worker.handler.expectsRoom(lane)).isFalse();
              assertThat(worker.handler.expectsRoom(SHARED)).isTrue();
              verdicts.add(handleElsewhere(lane, second).join());
              return SOLVED;
            }));
    assertThat(verdicts).containsExactly(Verdict.HANDED_BACK);
    assertThat(second.runs).isZero();
  }

  private CompletableFuture<Verdict> handleElsewhere(Topic lane, Delivery job) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return worker.handler.handle(lane, job);
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        });
  }

  @Test
  void aJobOfADeletedBatchDoesNotStandForOneOfItsSuccessor() throws InterruptedException {
    fleet.events.add(Simulation.submitted("old", 5));
    worker.handler.handle(GROUP, fleet.old("old/0", 5, stop -> SOLVED));
    fleet.events.addAll(List.of(new BatchEvent.Deleted("old"), Simulation.submitted("old", 9)));
    worker.read();
    assertThat(worker.handler.handle(GROUP, fleet.old("old/0", 9, stop -> SOLVED)))
        .isEqualTo(Verdict.SETTLED);
  }
}
