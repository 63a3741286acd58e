package io.binfleet.aggregator.lifecycle;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.Outbox;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Arrays;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Lets deleted batches leave the disks of a quiet fleet. Kafka compacts only closed segments, and
 * closes one only when a further record comes, so this sends one now and then.
 */
@Singleton
public class SegmentRoller {
  /** A tombstone of this key deletes nothing, and every release passes over it. */
  private static final String KEY = "-/roll";

  /** So it adds an hour to the default of a day. */
  private static final int ROUNDS_IN_AN_ERASURE = 24;

  private static final long SHORTEST_ROUND_MILLIS = 1000;

  /** The first round comes early, for a stack that never runs for an hour. */
  private static final long FIRST_ROUND_MILLIS = 30_000;

  private final Cluster cluster;
  private final Outbox outbox;

  SegmentRoller(Cluster cluster, Outbox outbox) {
    this.cluster = cluster;
    this.outbox = outbox;
  }

  void start(@Observes StartupEvent event, Loops loops, FleetConfig config) {
    long round =
        Math.max(SHORTEST_ROUND_MILLIS, config.erasure().toMillis() / ROUNDS_IN_AN_ERASURE);
    loops.start(
        "segment-roller",
        () -> {
          long wait = Math.min(round, FIRST_ROUND_MILLIS);
          while (loops.pause(wait) && loops.await(cluster::reachable)) {
            nudge();
            wait = round;
          }
        });
  }

  private void nudge() {
    Arrays.stream(Topic.values())
        .filter(Topic::compacted)
        .flatMap(topic -> cluster.partitions(topic).stream())
        .map(
            each ->
                outbox.send(
                    Outbox.Route.BATCHED,
                    new ProducerRecord<>(each.topic(), each.partition(), KEY, null)))
        .toList()
        .forEach(Answers::await);
  }
}
