package io.binfleet.service.work;

import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.UnreadableMessage;
import io.binfleet.service.Loops;
import io.binfleet.service.kafka.BatchEvent;
import io.binfleet.service.kafka.Cluster;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.TopicFollower;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.jboss.logging.Logger;

/**
 * The batches that still want results: submitted, and neither cancelled, ended nor deleted. A
 * worker remembers no others, and skips their jobs.
 */
@Singleton
public class OpenBatches {
  private static final Logger LOG = Logger.getLogger(OpenBatches.class);
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final Map<String, Long> createdMillis = new ConcurrentHashMap<>();
  private final Messages messages;
  private final TopicFollower follower;
  private long currentAt = System.nanoTime();

  OpenBatches(Cluster cluster, Messages messages, Loops loops) {
    this.messages = messages;
    follower =
        new TopicFollower(cluster, List.of(Topic.BATCHES), records -> records.forEach(this::note));
    follower.start(loops);
  }

  /** Whether all that was there at the start has been read. */
  boolean warm() {
    return follower.warm();
  }

  /**
   * A job can overtake its header, so a batch that is not here is closed only if this holds for the
   * moment at which the job arrived. False if Kafka is too slow to tell.
   */
  synchronized boolean catchUpTo(long nanoTime) {
    if (currentAt - nanoTime < 0) {
      long start = System.nanoTime();
      if (!follower.catchUp(PATIENCE)) {
        return false;
      }
      currentAt = start;
    }
    return true;
  }

  boolean contains(String batch) {
    return createdMillis.containsKey(batch);
  }

  /**
   * A job's timestamp is its batch's, and tells it from one of a deleted batch with the same id.
   */
  boolean includes(String batch, ConsumerRecord<String, byte[]> job) {
    Long created = createdMillis.get(batch);
    return created != null
        && !(BatchIds.reusable(batch)
            && job.timestampType() == TimestampType.CREATE_TIME
            && job.timestamp() < created);
  }

  /** When the oldest of them was submitted. */
  OptionalLong oldestMillis() {
    return createdMillis.values().stream().mapToLong(Long::longValue).min();
  }

  private void note(ConsumerRecord<String, byte[]> record) {
    BatchEvent event;
    try {
      event = BatchEvent.of(record, messages);
    } catch (UnreadableMessage e) {
      // The aggregator makes it a dead letter. A batch of a newer format is taken as open, so that
      // each of its jobs is solved or fails by name.
      LOG.warnf("The record %s cannot be read: %s", record.key(), e.reason());
      if (record.key() != null && BatchIds.ofKey(record.key()).equals(record.key())) {
        createdMillis.putIfAbsent(record.key(), 0L);
      }
      return;
    }
    if (event instanceof BatchEvent.Submitted submitted) {
      createdMillis.putIfAbsent(submitted.batch().id(), submitted.batch().createdMillis());
    } else if (event instanceof BatchEvent.Ended ended) {
      createdMillis.computeIfPresent(
          ended.id(), (id, created) -> created > ended.createdMillis() ? created : null);
    } else if (event instanceof BatchEvent.Cancelled cancelled) {
      createdMillis.remove(cancelled.id());
    } else if (event instanceof BatchEvent.Deleted deleted) {
      createdMillis.remove(deleted.id());
    }
  }
}
