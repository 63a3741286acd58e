package io.binfleet.heuristic;

import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.solve.WorkMetrics;
import io.binfleet.service.worker.ChannelConsumer;
import io.binfleet.service.worker.HeartbeatSender;
import io.binfleet.service.worker.Worker;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;

/** Solves short jobs from two channels, each in a consumer group. */
@Singleton
public class HeuristicWorker {
  private static final String QUICK = "heuristic-quick";
  private static final String BULK = "heuristic-bulk";

  private final Map<Topic, Multi<Message<byte[]>>> lanes;
  private final Worker worker;
  private final ChannelConsumer consumer;
  private final int slots;

  HeuristicWorker(
      @Channel(QUICK) Multi<Message<byte[]>> quick,
      @Channel(BULK) Multi<Message<byte[]>> bulk,
      Worker worker,
      ChannelConsumer consumer,
      FleetConfig config) {
    lanes = Map.of(Topic.JOBS_HEURISTIC_QUICK, quick, Topic.JOBS_HEURISTIC_BULK, bulk);
    this.worker = worker;
    this.consumer = consumer;
    slots = config.slots();
  }

  void start(
      @Observes @Priority(ChannelConsumer.START_PRIORITY) StartupEvent event,
      Loops loops,
      Cluster cluster,
      WorkMetrics metrics,
      HeartbeatSender heartbeats) {
    metrics.register(WorkerKind.HEURISTIC);
    heartbeats.start(
        WorkerKind.HEURISTIC,
        () ->
            consumer
                .trouble(QUICK, cluster.name(Topic.JOBS_HEURISTIC_QUICK))
                .or(() -> consumer.trouble(BULK, cluster.name(Topic.JOBS_HEURISTIC_BULK))),
        () -> false);
    loops.start(
        "heuristic-start",
        () -> {
          if (worker.awaitWarm()) {
            lanes.forEach(
                (lane, jobs) ->
                    consumer.consume(
                        jobs, Lanes.inHand(lane, slots), job -> worker.handle(lane, job)));
          }
        });
  }

  @Produces
  @Readiness
  static HealthCheck readiness(HeartbeatSender heartbeats) {
    return heartbeats.readiness(WorkerKind.HEURISTIC);
  }
}
