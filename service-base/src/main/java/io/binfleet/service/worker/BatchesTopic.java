package io.binfleet.service.worker;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.UnreadableMessage;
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
import org.jboss.logging.Logger;

/** Keeps a worker's {@link OpenBatches} current. */
@Singleton
public class BatchesTopic {
  private static final Logger LOG = Logger.getLogger(BatchesTopic.class);
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final Messages messages;
  private final TopicFollower follower;
  private final OpenBatches open;

  BatchesTopic(Cluster cluster, Messages messages, Loops loops, FleetClock clock) {
    this.messages = messages;
    follower =
        new TopicFollower(
            cluster, clock, List.of(Topic.BATCHES), records -> records.forEach(this::note));
    open = new OpenBatches(clock, () -> follower.catchUp(PATIENCE));
    follower.start(loops);
  }

  OpenBatches open() {
    return open;
  }

  TopicFollower follower() {
    return follower;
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
}
