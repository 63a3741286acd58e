package io.binfleet.evolution;

import io.binfleet.protocol.Topic;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.GroupPresence;
import io.binfleet.service.cluster.Troubles;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.GroupMaxSizeReachedException;
import org.jboss.logging.Logger;

/** A shared lane, through Kafka's share consumers. */
final class KafkaShareLane implements ShareGroup.Broker {
  private static final Logger LOG = Logger.getLogger(KafkaShareLane.class);
  private static final Duration POLL = Duration.ofMillis(250);

  private final String name;
  private final Cluster cluster;
  private final Requeuer requeuer;

  KafkaShareLane(Topic lane, Cluster cluster, Requeuer requeuer) {
    name = cluster.name(lane);
    this.cluster = cluster;
    this.requeuer = requeuer;
  }

  @Override
  public boolean shares() {
    return cluster.shareGroups();
  }

  @Override
  public ShareGroup.Member join(int recordsAtOnce) {
    KafkaShareConsumer<String, byte[]> consumer =
        cluster.shareConsumer(
            Map.of(
                "group.id",
                name,
                "share.acknowledgement.mode",
                "explicit",
                "share.acquire.mode",
                "record_limit",
                "max.poll.records",
                recordsAtOnce));
    consumer.setAcknowledgementCommitCallback(
        (offsets, failure) -> {
          if (failure != null) {
            LOG.infof("The lock on %s was lost, so it is delivered again: %s", offsets, failure);
          }
        });
    consumer.subscribe(List.of(name));
    return new KafkaMember(consumer, new GroupPresence(consumer.metrics()));
  }

  @Override
  public void requeue(List<ConsumerRecord<String, byte[]>> jobs, Topic lane) {
    requeuer.requeue(jobs, lane);
  }

  private record KafkaMember(KafkaShareConsumer<String, byte[]> consumer, GroupPresence presence)
      implements ShareGroup.Member {
    @Override
    public Iterable<ConsumerRecord<String, byte[]>> poll() {
      try {
        return consumer.poll(POLL);
      } catch (KafkaException e) {
        throw Troubles.root(e) instanceof GroupMaxSizeReachedException ? new ShareGroup.Full(e) : e;
      }
    }

    @Override
    public boolean in() {
      return presence.in();
    }

    /**
     * If the next poll had to send the renewal, it would also fetch the next job. That job's lock
     * would run out unseen again and again, until the group dropped it.
     */
    @Override
    public void renew(ConsumerRecord<String, byte[]> record) {
      consumer.acknowledge(record, AcknowledgeType.RENEW);
      consumer.commitSync();
    }

    @Override
    public void accept(ConsumerRecord<String, byte[]> record) {
      consumer.acknowledge(record, AcknowledgeType.ACCEPT);
    }

    @Override
    public void close() {
      consumer.close();
    }
  }
}
