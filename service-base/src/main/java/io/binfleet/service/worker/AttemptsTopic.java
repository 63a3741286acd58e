package io.binfleet.service.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.Outbox;
import io.binfleet.service.kafka.TopicFollower;
import io.binfleet.service.work.Attempts;
import io.binfleet.service.work.Attempts.Mark;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;

/** The log of {@link Attempts}, in Kafka. */
@Singleton
public class AttemptsTopic implements Attempts.Log {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /**
   * Isolations have a partition to themselves, so that the many other marks never push them out.
   */
  private static final Map<Mark, Form> FORMS =
      Map.of(
          Mark.STARTED, new Form(0, "STARTED"),
          Mark.RELEASED, new Form(0, "RELEASED"),
          Mark.FINISHED, new Form(0, "FINISHED"),
          Mark.ISOLATED, new Form(1, "STARTED"),
          Mark.PULSE, new Form(1, "PULSE"),
          Mark.SURVIVED, new Form(1, "RELEASED"));

  private final Cluster cluster;
  private final Outbox outbox;
  private final TopicFollower follower;
  private final Attempts attempts = new Attempts(this);

  /** A mark as a record has it. */
  private record Form(int partition, String value) {}

  AttemptsTopic(Cluster cluster, Outbox outbox, Loops loops, FleetClock clock) {
    this.cluster = cluster;
    this.outbox = outbox;
    follower =
        new TopicFollower(
            cluster,
            clock,
            List.of(Topic.ATTEMPTS),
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
  public void send(String key, Mark mark) {
    outbox.send(Outbox.Route.BATCHED, record(key, mark));
  }

  @Override
  public void write(String key, Mark mark) {
    outbox.deliver(Outbox.Route.BATCHED, record(key, mark));
  }

  @Override
  public void writeAndRead(String key, Mark mark) {
    RecordMetadata written = outbox.deliver(Outbox.Route.BATCHED, record(key, mark));
    follower.reach(
        new TopicPartition(written.topic(), written.partition()), written.offset() + 1, PATIENCE);
  }

  @Override
  public void catchUp() {
    follower.catchUp(PATIENCE);
  }

  private ProducerRecord<String, byte[]> record(String key, Mark mark) {
    Form form = requireNonNull(FORMS.get(mark));
    return new ProducerRecord<>(
        cluster.name(Topic.ATTEMPTS), form.partition(), key, form.value().getBytes(UTF_8));
  }

  private void note(ConsumerRecord<String, byte[]> record) {
    Form found =
        new Form(
            record.partition(), record.value() == null ? "" : new String(record.value(), UTF_8));
    FORMS.forEach(
        (mark, form) -> {
          if (form.equals(found)) {
            attempts.note(String.valueOf(record.key()), mark);
          }
        });
  }
}
