package io.binfleet.aggregator.fleet;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.JobId;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.LatestProgress;
import io.binfleet.service.kafka.TopicFollower;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.function.Predicate;

/** The best packings so far of all the fleet's running jobs. */
@Singleton
public class ProgressBoard {
  private final LatestProgress latest = new LatestProgress();

  ProgressBoard(Cluster cluster, Loops loops, FleetClock clock) {
    new TopicFollower(
            cluster,
            clock,
            Topic.PROGRESS,
            TopicFollower.lastOf(LatestProgress.LOOK_BACK, latest::note))
        .start(loops);
  }

  /** See {@link LatestProgress#matching}. */
  public Map<JobId, byte[]> matching(Predicate<JobId> wanted) {
    return latest.matching(wanted);
  }
}
