package io.binfleet.aggregator.fleet;

import io.binfleet.aggregator.webhook.WebhookStatus;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.service.kafka.DeadLetters;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The body of {@code GET /api/fleet}. Only an operator sees the jobs and figures of other teams.
 *
 * @param webhook that of the caller's team; null if none is set
 * @param warnings what this aggregator cannot do for other systems, with the remedy
 */
public record FleetStatus(
    List<Worker> workers,
    List<Lane> lanes,
    List<TeamUse> teams,
    List<Throughput.Rate> throughput,
    List<DeadLetters.Letter> deadLetters,
    @Nullable WebhookStatus webhook,
    List<String> warnings) {

  /**
   * A worker, as of its last heartbeat.
   *
   * @param trouble why it cannot take jobs; null if it can
   * @param silentMillis the age of that heartbeat
   */
  public record Worker(
      String name,
      WorkerKind kind,
      String version,
      @Schema(enumeration = {"up", "unready", "stopping", "lost"}) String state,
      @Nullable String trouble,
      long silentMillis,
      int slots,
      List<WorkerJob> running) {}

  /**
   * A job in a worker's slot.
   *
   * @param batch its public id
   * @param instance the number of its instance
   * @param variant the number of its variant
   * @param name that of its instance
   * @param island null unless the job is spread over workers
   * @param millis how long it had run at the heartbeat
   */
  public record WorkerJob(
      String batch,
      int instance,
      int variant,
      String name,
      String algorithm,
      @Nullable Integer island,
      String lane,
      long millis) {}

  /**
   * A lane's jobs that have no result yet.
   *
   * @param oldestWaitMillis the age of the oldest batch with a waiting job; null if none waits
   */
  public record Lane(
      String name, WorkerKind kind, long waiting, long running, @Nullable Long oldestWaitMillis) {}

  /**
   * What a team has in the fleet now, and what it has used since the store was made.
   *
   * @param oldestWaitMillis as for a lane
   * @param meanWaitMillis from a job's submission until its solver began; null before the first
   * @param webhook null if it has none
   */
  public record TeamUse(
      String name,
      long waiting,
      long running,
      @Nullable Long oldestWaitMillis,
      long finished,
      long solverMillis,
      @Nullable Long meanWaitMillis,
      @Nullable WebhookStatus webhook) {}
}
