package io.binfleet.service.kafka;

import io.binfleet.protocol.Topic;
import io.binfleet.service.Loops;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The producer for all but transactions. It keeps trying for as long as the service runs. */
@Singleton
public class Outbox {
  private static final Logger LOG = Logger.getLogger(Outbox.class);
  private static final int RETRY_MILLIS = 500;

  /** A request costs the broker more than a heuristic costs the worker. */
  private static final int LINGER_MILLIS = 10;

  private final Cluster cluster;
  private final Messages messages;
  private final Loops loops;
  private @Nullable Producer<String, byte[]> producer;

  Outbox(Cluster cluster, Messages messages, Loops loops) {
    this.cluster = cluster;
    this.messages = messages;
    this.loops = loops;
  }

  /**
   * Returns once the broker has the message. Equal spreads go to the same partition.
   *
   * @param urgent false to wait a moment for others to travel with
   */
  public void deliver(Topic topic, int spread, String key, Object message, boolean urgent) {
    retry(() -> messages.record(producer(), topic, spread, key, message), urgent);
  }

  /** Returns once the broker has the record. */
  public RecordMetadata deliver(ProducerRecord<String, byte[]> record) {
    return retry(() -> record, false);
  }

  /** Sends without waiting. */
  public Future<RecordMetadata> send(ProducerRecord<String, byte[]> record) {
    return producer().send(record);
  }

  void stop(@Observes @Priority(Loops.STOP_PRIORITY + 1) ShutdownEvent event) {
    close();
  }

  private RecordMetadata retry(Supplier<ProducerRecord<String, byte[]>> record, boolean urgent) {
    while (true) {
      try {
        Future<RecordMetadata> sent = send(record.get());
        if (urgent) {
          producer().flush();
        }
        return Messages.await(sent);
      } catch (KafkaException e) {
        LOG.warnf("Could not publish, and will try again: %s", e.getMessage());
        if (!loops.pause(RETRY_MILLIS)) {
          throw e;
        }
      }
    }
  }

  private synchronized Producer<String, byte[]> producer() {
    if (producer == null) {
      producer = cluster.producer(Map.of("linger.ms", LINGER_MILLIS, "batch.size", 256 << 10));
    }
    return producer;
  }

  private synchronized void close() {
    if (producer != null) {
      producer.close(Duration.ofSeconds(1));
    }
  }
}
