package io.binfleet.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.protocol.Topic;
import io.binfleet.service.cluster.Cluster;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Sets aside records that cannot be read, so that they hold up nothing and are not lost. */
@Singleton
public class DeadLetters {
  private static final Logger LOG = Logger.getLogger(DeadLetters.class);
  private static final String ORIGIN = "origin";
  private static final String REASON = "reason";

  private final Cluster cluster;
  private final Outbox outbox;
  private final Counter counter;

  /**
   * What is known of a dead letter.
   *
   * @param time when it was set aside, in ISO 8601
   * @param origin its topic, partition and offset
   */
  public record Letter(String time, String origin, @Nullable String key, String reason) {
    /** Reads a record of the dead-letters topic. */
    public static Letter of(ConsumerRecord<String, byte[]> record) {
      return new Letter(
          Instant.ofEpochMilli(record.timestamp()).toString(),
          header(record, ORIGIN).orElseGet(() -> place(record)),
          record.key(),
          header(record, REASON).orElse("it gives no reason"));
    }
  }

  DeadLetters(Cluster cluster, Outbox outbox, MeterRegistry registry) {
    this.cluster = cluster;
    this.outbox = outbox;
    counter = registry.counter("binfleet.dead.letters");
  }

  /** Copies the record, with its origin and the reason as headers. */
  public void bury(ConsumerRecord<String, byte[]> record, String reason) {
    buryAgain(record, reason);
    counter.increment();
  }

  /** The same for a record that was probably met before, so that it raises no new alert. */
  public void buryAgain(ConsumerRecord<String, byte[]> record, String reason) {
    String origin = place(record);
    ProducerRecord<String, byte[]> letter =
        new ProducerRecord<>(cluster.name(Topic.DEAD_LETTERS), record.key(), record.value());
    letter.headers().add(ORIGIN, origin.getBytes(UTF_8)).add(REASON, reason.getBytes(UTF_8));
    outbox.deliver(Outbox.Route.DEAD_LETTERS, letter);
    LOG.warnf("%s is a dead letter: %s", origin, reason);
  }

  private static String place(ConsumerRecord<String, byte[]> record) {
    return record.topic() + "-" + record.partition() + "@" + record.offset();
  }

  private static Optional<String> header(ConsumerRecord<String, byte[]> record, String name) {
    return Optional.ofNullable(record.headers().lastHeader(name))
        .map(Header::value)
        .map(bytes -> new String(bytes, UTF_8));
  }
}
