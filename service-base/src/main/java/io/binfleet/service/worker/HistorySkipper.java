package io.binfleet.service.worker;

import io.binfleet.service.FleetClock;
import io.binfleet.service.work.OpenBatches;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * Kafka forgets the offsets of a consumer group that stays empty for a week. Such a group starts at
 * the oldest open batch, in place of reading and skipping every job that the lane still holds.
 */
@Singleton
@Identifier("history-skipper")
public class HistorySkipper implements KafkaConsumerRebalanceListener {
  private static final Logger LOG = Logger.getLogger(HistorySkipper.class);
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** For a batch that is being published, by a loader whose clock may be behind. */
  private static final Duration MARGIN = Duration.ofDays(1);

  private final OpenBatches batches;
  private final FleetClock clock;

  HistorySkipper(BatchesTopic topic, FleetClock clock) {
    batches = topic.open();
    this.clock = clock;
  }

  @Override
  public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> assigned) {
    try {
      Set<TopicPartition> unknown = new HashSet<>(assigned);
      consumer
          .committed(Set.copyOf(assigned), PATIENCE)
          .forEach(
              (partition, offset) -> {
                if (offset != null) {
                  unknown.remove(partition);
                }
              });
      if (!unknown.isEmpty()) {
        skipHistory(consumer, unknown);
      }
    } catch (KafkaException e) {
      LOG.debug("The lane is read from its start", e);
    }
  }

  private void skipHistory(Consumer<?, ?> consumer, Set<TopicPartition> partitions) {
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
    if (!batches.catchUpTo(clock.nanos())) {
      return;
    }
    long recently = clock.millis() - MARGIN.toMillis();
    long since = Math.min(recently, batches.oldestMillis().orElse(recently));
    Map<TopicPartition, Long> times = new HashMap<>();
    partitions.forEach(partition -> times.put(partition, since));
    Map<TopicPartition, OffsetAndTimestamp> firsts = consumer.offsetsForTimes(times, PATIENCE);
    ends.forEach(
        (partition, end) -> {
          OffsetAndTimestamp first = firsts.get(partition);
          consumer.seek(partition, first == null ? end : Math.min(end, first.offset()));
        });
  }
}
