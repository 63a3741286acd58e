package io.binfleet.service.worker;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.TopicFollower;
import io.binfleet.service.work.OpenBatches;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Keeps a worker's {@link OpenBatches} current, while they are needed. */
@Singleton
public class BatchesTopic {
  private static final Logger LOG = Logger.getLogger(BatchesTopic.class);
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final Messages messages;
  private final TopicFollower follower;
  private final OpenBatches open;

  BatchesTopic(Cluster cluster, Messages messages, Loops loops, FleetClock clock) {
    this.messages = messages;
    List<TopicPartition> only = List.of(new TopicPartition(cluster.name(Topic.BATCHES), 0));
    follower =
        new TopicFollower(
            cluster, clock, Topic.BATCHES, () -> open().needed() ? only : List.of(), new Reader());
    open = new OpenBatches(clock, () -> follower.catchUp(PATIENCE));
    follower.start(loops);
  }

  OpenBatches open() {
    return open;
  }

  private void note(ConsumerRecord<String, byte[]> record) {
    try {
      open.note(messages.event(record));
    } catch (UnreadableMessage e) {
      // The aggregator makes it a dead letter.
      LOG.warnf("The record %s cannot be read: %s", record.key(), e.reason());
      if (record.key() != null) {
        open.noteUnreadable(record.key());
      }
    }
  }

  /** After a rest, it goes on where it stopped. */
  private final class Reader implements TopicFollower.Reader {
    private long next;

    @Override
    public long start(TopicPartition partition, long end) {
      return next;
    }

    @Override
    public void accept(ConsumerRecords<String, byte[]> records) {
      for (ConsumerRecord<String, byte[]> record : records) {
        note(record);
        next = record.offset() + 1;
      }
    }
  }
}
