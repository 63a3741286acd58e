package io.binfleet.service.worker;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.AttemptMark;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.JobHeaders;
import io.binfleet.service.kafka.LogTail;
import io.binfleet.service.kafka.Outbox;
import io.binfleet.service.kafka.TopicFollower;
import io.binfleet.service.work.Attempts;
import io.binfleet.service.work.MarkLog;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** The {@link MarkLog}, in Kafka. */
@Singleton
public class AttemptsTopic implements MarkLog {
  private static final Logger LOG = Logger.getLogger(AttemptsTopic.class);
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final Cluster cluster;
  private final Outbox outbox;
  private final TopicFollower follower;
  private final Attempts attempts = new Attempts(this);

  AttemptsTopic(Cluster cluster, Outbox outbox, Loops loops, FleetClock clock) {
    this.cluster = cluster;
    this.outbox = outbox;
    List<TopicPartition> forAll =
        List.of(new TopicPartition(cluster.name(Topic.ATTEMPTS), AttemptMark.FOR_ALL));
    follower =
        new TopicFollower(
            cluster,
            clock,
            Topic.ATTEMPTS,
            () -> forAll,
            TopicFollower.lastOf(Attempts.REMEMBERED, this::note));
    follower.start(loops);
  }

  Attempts attempts() {
    return attempts;
  }

  TopicFollower follower() {
    return follower;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The caller can do without it.
  public void send(String key, AttemptMark mark) {
    outbox.send(Outbox.Route.BATCHED, record(key, mark));
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The caller can do without it.
  public void sendFinished(String key, Duration took) {
    ProducerRecord<String, byte[]> record = record(key, AttemptMark.FINISHED);
    JobHeaders.MICROS.write(record.headers(), TimeUnit.MICROSECONDS.convert(took));
    outbox.send(Outbox.Route.BATCHED, record);
  }

  @Override
  public void write(String key, AttemptMark mark) {
    outbox.deliver(Outbox.Route.BATCHED, record(key, mark));
  }

  @Override
  public void writeAndRead(String key, AttemptMark mark) {
    RecordMetadata written = outbox.deliver(Outbox.Route.BATCHED, record(key, mark));
    follower.reach(
        new TopicPartition(written.topic(), written.partition()), written.offset() + 1, PATIENCE);
  }

  @Override
  public void catchUp() {
    follower.catchUp(PATIENCE);
  }

  @Override
  public Optional<List<String>> finishedSince(long millis, int most) {
    List<String> keys = new ArrayList<>();
    try {
      LogTail.read(
          cluster,
          Topic.ATTEMPTS,
          AttemptMark.OF_EACH_JOB,
          millis,
          most,
          record ->
              AttemptMark.of(record.partition(), record.value())
                  .ifPresent(finished -> keys.add(String.valueOf(record.key()))));
      return Optional.of(keys);
    } catch (KafkaException e) {
      LOG.debug("The finished jobs could not be read, so one may be solved twice", e);
      return Optional.empty();
    }
  }

  private ProducerRecord<String, byte[]> record(String key, AttemptMark mark) {
    return new ProducerRecord<>(cluster.name(Topic.ATTEMPTS), mark.partition(), key, mark.bytes());
  }

  private void note(ConsumerRecord<String, byte[]> record) {
    AttemptMark.of(record.partition(), record.value())
        .ifPresent(mark -> attempts.note(String.valueOf(record.key()), mark));
  }
}
