package io.binfleet.protocol.job;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a worker says of itself, for as long as it runs.
 *
 * @param name its host and port, so a worker that is started again takes its own place
 * @param slots how many short jobs it runs at a time, and how many long ones
 * @param trouble why it cannot take jobs, with the remedy; null if it can
 * @param reading null before release 0.3.0
 */
public record Heartbeat(
    String name,
    WorkerKind kind,
    String version,
    int slots,
    Phase phase,
    List<Run> running,
    @Nullable String trouble,
    @Nullable Reading reading) {
  /** How often one is sent. */
  public static final Duration PERIOD = Duration.ofSeconds(2);

  /** A worker that is silent for so long is lost. Shorter takes a busy one for dead. */
  public static final Duration SILENCE = PERIOD.multipliedBy(4);

  /** Where a worker is in its life. */
  public enum Phase {
    UP,
    /** It finishes its jobs, and takes no more. */
    STOPPING,
    /** Its last word. */
    STOPPED
  }

  /** A job that has been in its slot for so many milliseconds. */
  public record Run(JobId job, long millis) {
    /** Refuses a message that lacks the job. */
    public Run {
      Objects.requireNonNull(job.batch());
    }
  }

  /**
   * Where the dispatcher can reach a worker.
   *
   * @param partitions those that consumer groups have given it, by lane
   * @param turnedAway whether a share group is too full for it
   */
  public record Reading(Map<Topic, List<Integer>> partitions, boolean turnedAway) {
    /** Refuses a message that lacks the partitions. */
    public Reading {
      partitions = Map.copyOf(partitions);
    }
  }

  /** Refuses a message that lacks a field. */
  public Heartbeat {
    Stream.of(name, kind, version, phase).forEach(Objects::requireNonNull);
    running = List.copyOf(running);
  }
}
