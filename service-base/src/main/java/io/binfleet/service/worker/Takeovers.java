package io.binfleet.service.worker;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.service.FleetClock;
import io.binfleet.service.cluster.Cluster;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;

/** The partitions that consumer groups have given this worker, and since when it has had each. */
@Singleton
@Identifier("takeovers")
public class Takeovers implements KafkaConsumerRebalanceListener {
  private final Map<TopicPartition, Long> since = new ConcurrentHashMap<>();
  private final Set<TopicPartition> owned = ConcurrentHashMap.newKeySet();
  private final HistorySkipper skipper;
  private final Cluster cluster;
  private final FleetClock clock;
  private final long startMillis;

  Takeovers(BatchesTopic batches, Cluster cluster, FleetClock clock) {
    skipper = new HistorySkipper(batches.open(), clock);
    this.cluster = cluster;
    this.clock = clock;
    startMillis = clock.millis();
  }

  @Override
  public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> assigned) {
    skipper.skip(consumer, assigned);
    assigned.forEach(partition -> since.put(partition, clock.millis()));
    owned.addAll(assigned);
  }

  @Override
  public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> revoked) {
    owned.removeAll(Set.copyOf(revoked));
  }

  /**
   * Until when another worker may have read a partition. In a share group, until this one began.
   */
  long millis(TopicPartition partition) {
    return since.getOrDefault(partition, startMillis);
  }

  /** Those that it has now in the lanes of one kind, but for the shared lanes. */
  Map<Topic, List<Integer>> owned(WorkerKind kind) {
    Map<Topic, List<Integer>> byLane = new EnumMap<>(Topic.class);
    for (Topic lane : Topic.lanes()) {
      if (WorkerKind.of(lane) == kind && !lane.shared()) {
        String name = cluster.name(lane);
        byLane.put(
            lane,
            owned.stream()
                .filter(partition -> partition.topic().equals(name))
                .map(TopicPartition::partition)
                .sorted()
                .toList());
      }
    }
    return byLane;
  }
}
