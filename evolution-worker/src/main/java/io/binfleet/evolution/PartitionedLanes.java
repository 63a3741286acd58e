package io.binfleet.evolution;

import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.work.Verdict;
import io.binfleet.service.worker.ChannelConsumer;
import io.binfleet.service.worker.Worker;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;

/**
 * Solves jobs from consumer groups, which stand in where share groups are missing or full. Their
 * lanes are read for as long as they exist, so no job is left behind when share groups come.
 */
@Singleton
public class PartitionedLanes {
  private static final int MOVED_AT_ONCE = 16;
  private static final Duration LATELY = Duration.ofSeconds(30);
  private static final String QUICK = "evolution-quick";
  private static final String BULK = "evolution-bulk";
  private static final String LONG = "evolution-long";

  private final Map<Topic, Multi<Message<byte[]>>> lanes;
  private final Multi<Message<byte[]>> stranded;
  private final Cluster cluster;
  private final Worker worker;
  private final ChannelConsumer consumer;
  private final Requeuer requeuer;
  private final Loops loops;
  private final FleetClock clock;
  private volatile FleetClock.Deadline unused;

  PartitionedLanes(
      @Channel(QUICK) Multi<Message<byte[]>> quick,
      @Channel(BULK) Multi<Message<byte[]>> bulk,
      @Channel(LONG) Multi<Message<byte[]>> lengthy,
      @Channel("evolution-stranded") Multi<Message<byte[]>> stranded,
      Cluster cluster,
      Worker worker,
      ChannelConsumer consumer,
      Requeuer requeuer,
      Loops loops,
      FleetClock clock) {
    this.clock = clock;
    unused = clock.after(Duration.ZERO);
    lanes =
        Map.of(
            Topic.JOBS_EVOLUTION_QUICK_PARTITIONED, quick,
            Topic.JOBS_EVOLUTION_BULK_PARTITIONED, bulk,
            Topic.JOBS_EVOLUTION_LONG_PARTITIONED, lengthy);
    this.stranded = stranded;
    this.cluster = cluster;
    this.worker = worker;
    this.consumer = consumer;
    this.requeuer = requeuer;
    this.loops = loops;
  }

  void start(
      @Observes @Priority(ChannelConsumer.START_PRIORITY) StartupEvent event, FleetConfig config) {
    loops.start("partitioned-lanes", () -> join(config.slots()));
  }

  /** Why one of the lanes gives no jobs. */
  Optional<String> trouble() {
    return consumer
        .trouble(QUICK, cluster.name(Topic.JOBS_EVOLUTION_QUICK_PARTITIONED))
        .or(() -> consumer.trouble(BULK, cluster.name(Topic.JOBS_EVOLUTION_BULK_PARTITIONED)))
        .or(() -> consumer.trouble(LONG, cluster.name(Topic.JOBS_EVOLUTION_LONG_PARTITIONED)));
  }

  /** Whether a job has come this way lately. */
  boolean inUse() {
    return !unused.passed();
  }

  private Verdict handle(Topic lane, ConsumerRecord<String, byte[]> job)
      throws InterruptedException {
    unused = clock.after(LATELY);
    return worker.handle(lane, job);
  }

  private void join(int slots) {
    if (!worker.awaitWarm()
        || !worker.await(
            () -> lanes.keySet().stream().noneMatch(l -> cluster.partitions(l).isEmpty()))) {
      return;
    }

    lanes.forEach(
        (lane, jobs) ->
            consumer.consume(jobs, Lanes.inHand(lane, slots), job -> handle(lane, job)));
    if (worker.await(() -> !cluster.shareGroups())) {
      consumer.consume(stranded, MOVED_AT_ONCE, this::move);
    }
  }

  /** Moves a job out of a shared lane, whenever there is no share group to read it there. */
  private Verdict move(ConsumerRecord<String, byte[]> job) {
    long arrivedAt = clock.nanos();
    if (!worker.await(() -> !cluster.shareGroups())) {
      return Verdict.HANDED_BACK;
    }
    if (!worker.discard(job, arrivedAt)) {
      Topic lane =
          Topic.sharedLanes().stream()
              .filter(shared -> cluster.name(shared).equals(job.topic()))
              .findFirst()
              .orElseThrow();
      requeuer.requeue(List.of(job), lane.withoutShareGroups());
    }
    return Verdict.SKIPPED;
  }
}
