package io.binfleet.service.work;

import static io.binfleet.service.work.Simulation.SOLVED;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.AttemptMark;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuspectsTest {
  private static final String JOB = "b-1/0";

  private final Simulation fleet = new Simulation();

  @Test
  void isolationStartsWithTheThirdAttemptAndGrowsFourfold() {
    Suspects suspects = fleet.start().suspects;
    assertThat(IntStream.rangeClosed(1, 5).mapToLong(n -> suspects.isolation(JOB, n).toSeconds()))
        .containsExactly(0L, 0L, 15L, 60L, 240L);
    assertThat(suspects.isolation(JOB, Integer.MAX_VALUE)).isGreaterThan(Duration.ofDays(100));
  }

  @ParameterizedTest
  @CsvSource({"0, 4", "14, 4", "16, 5", "61, 6"})
  void aJobThatKillsAfterSoManySecondsFailsAfterSoManyCrashes(int seconds, int expected)
      throws InterruptedException {
    fleet.events.add(Simulation.submitted("b-1", 0));
    int crashes = 0;
    while (fleet.results.isEmpty() && crashes < 20) {
      Simulation.Process worker = fleet.start();
      Simulation.Run killing =
          stop -> {
            fleet.pass(Duration.ofSeconds(seconds));
            throw worker.kill();
          };
      try {
        worker.handler.handle(
            Topic.JOBS_HEURISTIC_BULK,
            crashes == 0 ? fleet.job(JOB, killing) : fleet.inherited(JOB, killing));
      } catch (Simulation.Killed e) {
        crashes++;
      }
    }
    assertThat(crashes).isEqualTo(expected);
    assertThat(fleet.results.get(0).getValue().failure()).contains("killed its worker");
  }

  @Test
  void anIsolatedJobThatIsAliveElsewhereIsNotFatalUntilThatWorkerDiesToo() {
    fleet.marks.add(Map.entry(JOB, AttemptMark.ISOLATED));
    Simulation.Process running = fleet.start();
    running.suspects.observe(
        JOB,
        Duration.ofMinutes(1),
        () -> {
          Simulation.Process other = fleet.start();
          assertThat(other.attempts.crashesInIsolation(JOB)).isEqualTo(2);
          assertThat(other.suspects.fatal(JOB)).isFalse();
          running.kill();
          assertThat(other.suspects.fatal(JOB)).isTrue();
          return SOLVED;
        });
  }

  @Test
  void aStoppingWorkerBlamesNoJobThatItHasNotListenedFor() {
    fleet.marks.addAll(Collections.nCopies(2, Map.entry(JOB, AttemptMark.ISOLATED)));
    assertThat(new Suspects(fleet.start().attempts, fleet.clock, millis -> false).fatal(JOB))
        .isFalse();
  }

  @Test
  void aRunPulsesEachSecondAndSurvivesOnce() {
    fleet
        .start()
        .suspects
        .observe(
            JOB,
            Duration.ofMillis(2500),
            () -> {
              fleet.pass(Duration.ofSeconds(10));
              return SOLVED;
            });
    assertThat(fleet.marks)
        .extracting(Map.Entry::getValue)
        .containsExactly(
            AttemptMark.ISOLATED, AttemptMark.PULSE, AttemptMark.PULSE, AttemptMark.SURVIVED);
  }
}
