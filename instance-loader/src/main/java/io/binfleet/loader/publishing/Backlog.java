package io.binfleet.loader.publishing;

import io.binfleet.dispatch.Checkpoints;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.team.Team;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a batch that would leave more jobs waiting than the fleet or its team may have. Two
 * counts are each too high at times, so the lower one is taken: the jobs of open batches include
 * finished ones, and the dispatcher's count is a moment old.
 */
@Singleton
public class Backlog {
  /** The status of a refusal. */
  static final int FULL = 429;

  private final Cluster cluster;
  private final BatchIndex index;
  private final Limits limits;
  private final Map<String, Long> publishing = new ConcurrentHashMap<>();

  Backlog(Cluster cluster, BatchIndex index, Limits limits) {
    this.cluster = cluster;
    this.index = index;
    this.limits = limits;
  }

  /** Keeps room for so many jobs until they are published, and gives what frees it. */
  synchronized Runnable admit(Team team, int jobs) {
    Long most = team.maxWaitingJobs();
    if (most != null) {
      require(
          team.name(),
          jobs,
          most,
          "above the limit of "
              + most
              + " waiting jobs that the team "
              + team.name()
              + " has (maxWaitingJobs)");
    }
    require(null, jobs, limits.of(Limit.BACKLOG), limits.describe(Limit.BACKLOG));
    publishing.merge(team.name(), (long) jobs, Long::sum);
    return () ->
        publishing.computeIfPresent(team.name(), (same, all) -> all == jobs ? null : all - jobs);
  }

  /** Takes null for all teams. How many jobs those have is not every sender's to know. */
  private void require(@Nullable String team, int jobs, long limit, String above) {
    if (jobs > limit) {
      throw new InputException(
          jobs + " jobs are " + above + "; split the batch, or raise the limit");
    }
    long unpublished =
        team == null
            ? publishing.values().stream().mapToLong(Long::longValue).sum()
            : publishing.getOrDefault(team, 0L);
    // While all the jobs of the open batches fit, Kafka need not be asked.
    if (unpublished + index.openJobs(team) + jobs > limit) {
      index.catchUp();
      if (unpublished + Math.min(unreleased(team), index.openJobs(team)) + jobs > limit) {
        throw new Refusal(
            FULL,
            "with the jobs that wait, "
                + jobs
                + " more are "
                + above
                + "; try again later, or add workers");
      }
    }
  }

  private long unreleased(@Nullable String team) {
    try {
      return Checkpoints.read(cluster)
          .map(
              saved ->
                  (team == null ? saved.waiting() : saved.waiting(team))
                      + index.openJobsFrom(team, saved.batchesRead()))
          .orElse(Long.MAX_VALUE);
    } catch (KafkaException e) {
      throw Refusal.noBroker();
    }
  }
}
