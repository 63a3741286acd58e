package io.binfleet.service.worker;

import io.binfleet.service.FleetClock;
import io.binfleet.service.work.OpenBatches;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * Kafka forgets the offsets of a consumer group that stays empty for a week. Such a group starts at
 * the oldest open batch, in place of reading and skipping every job that the lane still holds.
 */
final class HistorySkipper {
  private static final Logger LOG = Logger.getLogger(HistorySkipper.class);
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** For a batch that is being published, by a loader whose clock may be behind. */
  private static final Duration MARGIN = Duration.ofDays(1);

  /** Each try waits a moment, while all batches are read. */
  private static final int TRIES = 30;

  private final OpenBatches batches;
  private final FleetClock clock;

  HistorySkipper(OpenBatches batches, FleetClock clock) {
    this.batches = batches;
    this.clock = clock;
  }

  /** Takes partitions that a consumer has just been given. */
  void skip(Consumer<?, ?> consumer, Collection<TopicPartition> assigned) {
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
    long recently = clock.millis() - MARGIN.toMillis();
    long asked = clock.nanos();
    if (firstsSince(0, consumer, partitions).values().stream()
            .noneMatch(first -> first != null && first.timestamp() < recently)
        || IntStream.range(0, TRIES).noneMatch(again -> batches.catchUpTo(asked))) {
      return;
    }
    long since = Math.min(recently, batches.oldestMillis().orElse(recently));
    Map<TopicPartition, OffsetAndTimestamp> firsts = firstsSince(since, consumer, partitions);
    ends.forEach(
        (partition, end) -> {
          OffsetAndTimestamp first = firsts.get(partition);
          consumer.seek(partition, first == null ? end : Math.min(end, first.offset()));
        });
  }

  private static Map<TopicPartition, OffsetAndTimestamp> firstsSince(
      long millis, Consumer<?, ?> consumer, Set<TopicPartition> partitions) {
    Map<TopicPartition, Long> times = new HashMap<>();
    partitions.forEach(partition -> times.put(partition, millis));
    return consumer.offsetsForTimes(times, PATIENCE);
  }
}
