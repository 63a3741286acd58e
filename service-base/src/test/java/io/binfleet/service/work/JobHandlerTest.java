package io.binfleet.service.work;

import static io.binfleet.service.work.Simulation.SOLVED;
import static io.binfleet.service.work.Simulation.STOPPED;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.JobOutcome;
import io.binfleet.protocol.JobRunner;
import io.binfleet.protocol.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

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
    assertThat(worker.handler.handle(GROUP, fleet.job(JOB, stop -> SOLVED)))
        .isEqualTo(Verdict.SETTLED);
    assertThat(fleet.results).containsExactly(Map.entry(JOB, SOLVED));
  }

  @Test
  void aStoppingWorkerDropsNoJobWhoseBatchItCannotLookUp() throws InterruptedException {
    fleet.slowUntil = Long.MAX_VALUE;
    worker.drain.begin();
    assertThat(worker.handler.handle(GROUP, fleet.job(JOB, stop -> SOLVED)))
        .isEqualTo(Verdict.HANDED_BACK);
    assertThat(fleet.results).isEmpty();
  }

  @Test
  void aFinishedJobIsNotSolvedAgainHereOrElsewhere() throws InterruptedException {
    Simulation.Job job = fleet.job(JOB, stop -> SOLVED);
    Simulation.Process other = fleet.start();
    worker.handler.handle(GROUP, job);
    assertThat(List.of(worker.handler.handle(GROUP, job), other.handler.handle(GROUP, job)))
        .containsOnly(Verdict.SKIPPED);
    assertThat(job.runs).isEqualTo(1);
  }

  @Test
  void aRecordThatNamesNoJobIsADeadLetter() throws InterruptedException {
    assertThat(worker.handler.handle(GROUP, fleet.job("nonsense", stop -> SOLVED)))
        .isEqualTo(Verdict.SKIPPED);
    assertThat(fleet.deadLetters).containsExactly("the key names no job");
  }

  @Test
  void noJobRestsOnASecondDelivery() throws InterruptedException {
    Simulation.Job job = fleet.job(new Delivery.Label(JOB, 0, true, 2, 0), stop -> SOLVED);
    assertThat(worker.handler.handle(SHARED, job)).isEqualTo(Verdict.HANDED_BACK);
    assertThat(job.runs).isZero();
  }

  @Test
  void aCancelledJobStopsAndKeepsItsPackingAndTheNextIsSkipped() throws InterruptedException {
    Simulation.Run cancelled =
        stop -> {
          assertThat(stop.getAsBoolean()).isFalse();
          fleet.events.add(new BatchEvent.Cancelled("b-1"));
          worker.read();
          assertThat(stop.getAsBoolean()).isTrue();
          return STOPPED;
        };
    assertThat(worker.handler.handle(SHARED, fleet.job(JOB, cancelled))).isEqualTo(Verdict.SETTLED);
    assertThat(worker.handler.handle(SHARED, fleet.job("b-1/1", stop -> SOLVED)))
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
      assertThat(stopping.handler.handle(GROUP, fleet.job(JOB, outlasting)))
          .isEqualTo(Verdict.HANDED_BACK);
      assertThat(stopping.handler.expectsRoom(GROUP)).isFalse();
    }
    assertThat(fleet.results).isEmpty();
    assertThat(fleet.marks).doesNotContain(Map.entry(JOB, Attempts.Mark.ISOLATED));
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
    assertThat(fleet.marks).contains(Map.entry(JOB, Attempts.Mark.ISOLATED));
  }

  @Test
  void anIslandThatDecidesItsJobEndsTheOthers() throws InterruptedException {
    worker.handler.handle(
        SHARED, fleet.job(JOB + ".2", stop -> new JobOutcome(SOLVED.result(), null, 3)));
    Simulation.Process other = fleet.start();
    for (String island : List.of(".1", ".3")) {
      assertThat(other.handler.handle(SHARED, fleet.job(JOB + island, stop -> SOLVED)))
          .isEqualTo(Verdict.SKIPPED);
    }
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
    worker.handler.handle(
        GROUP, fleet.job(new Delivery.Label("old/0", 5, true, 1, 0), stop -> SOLVED));
    fleet.events.addAll(List.of(new BatchEvent.Deleted("old"), Simulation.submitted("old", 9)));
    worker.read();
    assertThat(
            worker.handler.handle(
                GROUP, fleet.job(new Delivery.Label("old/0", 9, true, 1, 0), stop -> SOLVED)))
        .isEqualTo(Verdict.SETTLED);
  }
}
