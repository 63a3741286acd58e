package io.binfleet.evolution;

import io.binfleet.protocol.WorkerKind;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.solve.WorkMetrics;
import io.binfleet.service.worker.ChannelConsumer;
import io.binfleet.service.worker.HeartbeatSender;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.Readiness;

/** Says whether the worker can take evolution jobs, through whichever groups the cluster has. */
@Singleton
public class EvolutionWorker {
  private final HeartbeatSender heartbeats;

  EvolutionWorker(HeartbeatSender heartbeats) {
    this.heartbeats = heartbeats;
  }

  void start(
      @Observes @Priority(ChannelConsumer.START_PRIORITY) StartupEvent event,
      WorkMetrics metrics,
      Cluster cluster,
      SharedLanes shared,
      PartitionedLanes partitioned) {
    metrics.register(WorkerKind.EVOLUTION);
    heartbeats.start(
        WorkerKind.EVOLUTION,
        () ->
            cluster.shareGroups() && !shared.turnedAway()
                ? shared.trouble()
                : partitioned.trouble(),
        shared::turnedAway);
  }

  @Produces
  @Readiness
  HealthCheck readiness() {
    return heartbeats.readiness(WorkerKind.EVOLUTION);
  }
}
