package io.binfleet.service.kafka;

import static java.util.Objects.requireNonNull;
import static org.eclipse.microprofile.reactive.messaging.OnOverflow.Strategy.DROP;
import static org.eclipse.microprofile.reactive.messaging.OnOverflow.Strategy.UNBOUNDED_BUFFER;

import io.binfleet.protocol.Topic;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.trace.TraceHeaders;
import io.quarkus.arc.Unremovable;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.OutgoingMessageMetadata;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;

/** Publishes all but the loader's transactions, through SmallRye's emitters. */
@Singleton
@Unremovable
public class Outbox {
  private static final Logger LOG = Logger.getLogger(Outbox.class);
  private static final int RETRY_MILLIS = 500;

  private final Messages messages;
  private final Loops loops;
  private final Map<Route, MutinyEmitter<ProducerRecord<String, byte[]>>> emitters;

  /** The outgoing channels. Each has a producer of its own, which starts with its first record. */
  public enum Route {
    /** Sent at once, because a slot or a user waits for it. */
    URGENT,
    /** Waits a moment for others: a request costs the broker more than a heuristic the worker. */
    BATCHED,
    /** Dropped while the broker does not keep up, so it must not be waited for. */
    PROGRESS,
    DEAD_LETTERS
  }

  Outbox(
      @Channel("urgent") @OnOverflow(UNBOUNDED_BUFFER)
          MutinyEmitter<ProducerRecord<String, byte[]>> urgent,
      @Channel("batched") @OnOverflow(UNBOUNDED_BUFFER)
          MutinyEmitter<ProducerRecord<String, byte[]>> batched,
      @Channel("progress") @OnOverflow(DROP) MutinyEmitter<ProducerRecord<String, byte[]>> progress,
      @Channel("dead-letters") @OnOverflow(UNBOUNDED_BUFFER)
          MutinyEmitter<ProducerRecord<String, byte[]>> deadLetters,
      Messages messages,
      Loops loops) {
    emitters =
        Map.of(
            Route.URGENT, urgent,
            Route.BATCHED, batched,
            Route.PROGRESS, progress,
            Route.DEAD_LETTERS, deadLetters);
    this.messages = messages;
    this.loops = loops;
  }

  /** Returns once the broker has the message, and keeps trying for as long as the service runs. */
  public void deliver(
      Route route,
      Topic topic,
      int partition,
      String key,
      Messages.Encoded message,
      Map<String, String> trace) {
    retry(
        () -> {
          ProducerRecord<String, byte[]> record =
              messages.record(part -> send(route, part), topic, partition, key, message);
          TraceHeaders.write(trace, record.headers());
          return send(route, record);
        });
  }

  /** Returns once the broker has the record, and keeps trying for as long as the service runs. */
  public RecordMetadata deliver(Route route, ProducerRecord<String, byte[]> record) {
    return retry(() -> send(route, record));
  }

  /** Sends a message, and waits only for its parts if it has any. */
  public Future<RecordMetadata> send(
      Route route, Topic topic, int partition, String key, Messages.Encoded message) {
    return send(route, messages.record(part -> send(route, part), topic, partition, key, message));
  }

  /** Sends without waiting. */
  public Future<RecordMetadata> send(Route route, ProducerRecord<String, byte[]> record) {
    OutgoingMessageMetadata<RecordMetadata> written = new OutgoingMessageMetadata<>();
    return requireNonNull(emitters.get(route))
        .sendMessage(Message.of(record).addMetadata(written))
        .map(nothing -> written.getResult())
        .subscribeAsCompletionStage();
  }

  private RecordMetadata retry(Supplier<Future<RecordMetadata>> sending) {
    while (true) {
      try {
        return Answers.await(sending.get());
      } catch (KafkaException e) {
        LOG.warnf("Could not publish, and will try again: %s", e.getMessage());
        if (!loops.pause(RETRY_MILLIS)) {
          throw e;
        }
      }
    }
  }
}
