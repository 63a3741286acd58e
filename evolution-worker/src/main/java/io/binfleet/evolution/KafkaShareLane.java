package io.binfleet.evolution;

import io.binfleet.protocol.Topic;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.GroupPresence;
import io.binfleet.service.cluster.Troubles;
import io.binfleet.service.work.Pause;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.GroupMaxSizeReachedException;
import org.jboss.logging.Logger;

/** A shared lane, through Kafka's share consumers. */
final class KafkaShareLane implements ShareGroup.Broker {
  private static final Logger LOG = Logger.getLogger(KafkaShareLane.class);
  private static final Duration POLL = Duration.ofMillis(250);

  /** Kafka's consumer spins in its poll until it has joined, so it waits outside meanwhile. */
  private static final long JOINING_MILLIS = 50;

  /** It also spins at each heartbeat, which adds up where hundreds stand by on few cores. */
  private static final long STANDBY_MILLIS = 1000;

  private final String name;
  private final Cluster cluster;
  private final Requeuer requeuer;
  private final BooleanSupplier standby;
  private final Pause pause;

  /** Takes what says that the jobs come another way for now. */
  KafkaShareLane(
      Topic lane, Cluster cluster, Requeuer requeuer, BooleanSupplier standby, Pause pause) {
    this.standby = standby;
    this.pause = pause;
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
    return new KafkaMember(consumer);
  }

  @Override
  public void requeue(List<ConsumerRecord<String, byte[]>> jobs, Topic lane) {
    requeuer.requeue(jobs, lane);
  }

  private final class KafkaMember implements ShareGroup.Member {
    private final KafkaShareConsumer<String, byte[]> consumer;
    private final GroupPresence presence;
    private boolean idle = true;

    KafkaMember(KafkaShareConsumer<String, byte[]> consumer) {
      this.consumer = consumer;
      presence = new GroupPresence(consumer.metrics());
    }

    @Override
    public Iterable<ConsumerRecord<String, byte[]>> poll() {
      boolean joined = in();
      boolean outside = idle && (!joined || standby.getAsBoolean());
      try {
        ConsumerRecords<String, byte[]> records = consumer.poll(outside ? Duration.ZERO : POLL);
        idle = records.isEmpty();
        if (outside && idle) {
          pause.pause(joined ? STANDBY_MILLIS : JOINING_MILLIS);
        }
        return records;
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
