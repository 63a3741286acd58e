package io.binfleet.loader.publishing;

import io.binfleet.dispatch.Checkpoints;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.http.Refusal;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.KafkaException;

/**
 * Refuses a batch that would leave more jobs waiting than the limit allows. Two counts are each too
 * high at times, so the lower one is taken: the jobs of open batches include finished ones, and the
 * dispatcher's count is a moment old.
 */
@Singleton
public class Backlog {
  /** The status of a refusal. */
  static final int FULL = 429;

  private final Cluster cluster;
  private final BatchIndex index;
  private final Limits limits;
  private final AtomicLong publishing = new AtomicLong();

  Backlog(Cluster cluster, BatchIndex index, Limits limits) {
    this.cluster = cluster;
    this.index = index;
    this.limits = limits;
  }

  /** Keeps room for so many jobs until they are published, and gives what frees it. */
  Runnable admit(int jobs) {
    reserve(jobs);
    return () -> publishing.addAndGet(-jobs);
  }

  private synchronized void reserve(int jobs) {
    long limit = limits.of(Limit.BACKLOG);
    if (jobs > limit) {
      throw new InputException(
          jobs
              + " jobs are "
              + limits.describe(Limit.BACKLOG)
              + "; split the batch, or raise the limit");
    }
    long unpublished = publishing.get();
    // While all the jobs of the open batches fit, Kafka need not be asked.
    if (unpublished + index.openJobs() + jobs > limit) {
      index.catchUp();
      long waiting = unpublished + Math.min(unreleased(), index.openJobs());
      if (waiting + jobs > limit) {
        throw new Refusal(
            FULL,
            "with "
                + waiting
                + " jobs waiting, "
                + jobs
                + " more are "
                + limits.describe(Limit.BACKLOG)
                + "; try again later, or add workers");
      }
    }
    publishing.addAndGet(jobs);
  }

  private long unreleased() {
    try {
      return Checkpoints.read(cluster)
          .map(saved -> saved.waiting() + index.openJobsFrom(saved.batchesRead()))
          .orElse(Long.MAX_VALUE);
    } catch (KafkaException e) {
      throw Refusal.noBroker();
    }
  }
}
