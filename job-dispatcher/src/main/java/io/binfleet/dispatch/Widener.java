package io.binfleet.dispatch;

import io.binfleet.dispatch.decide.Roster;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.service.FleetClock;
import io.binfleet.service.cluster.Cluster;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/** Gives the topics that workers share out a partition for each worker. */
final class Widener {
  private static final Logger LOG = Logger.getLogger(Widener.class);
  private static final Duration PERIOD = Duration.ofSeconds(1);
  private static final Duration AFTER_A_REFUSAL = Duration.ofMinutes(1);

  /** So many workers can all read each other's progress. */
  private static final int FEW_WORKERS = 8;

  private final Cluster cluster;
  private final Roster roster;
  private final FleetClock clock;
  private final Set<String> said = new HashSet<>();
  private FleetClock.Deadline due;

  Widener(Cluster cluster, Roster roster, FleetClock clock) {
    this.cluster = cluster;
    this.roster = roster;
    this.clock = clock;
    due = clock.after(Duration.ZERO);
  }

  /** Takes whether the fleet runs islands. */
  void tick(boolean islands) {
    if (!due.passed()) {
      return;
    }
    due = clock.after(PERIOD);
    int evolution = roster.count(WorkerKind.EVOLUTION);
    widen(Topic.JOBS_HEURISTIC_QUICK, roster.count(WorkerKind.HEURISTIC));
    widen(Topic.JOBS_HEURISTIC_BULK, roster.count(WorkerKind.HEURISTIC));
    if (roster.partitioned()) {
      Topic.partitionedLanes().forEach(lane -> widen(lane, evolution));
    }
    if (islands && evolution > FEW_WORKERS) {
      widen(Topic.PROGRESS, evolution);
    }
  }

  private void widen(Topic topic, int workers) {
    try {
      Optional<String> refusal = cluster.widen(topic, workers);
      if (refusal.isPresent()) {
        due = clock.after(AFTER_A_REFUSAL);
        if (said.add(refusal.get())) {
          LOG.warnf("%d workers need as many partitions, but %s", workers, refusal.get());
        }
      }
    } catch (KafkaException e) {
      LOG.debug("A topic could not be given more partitions yet", e);
    }
  }
}
