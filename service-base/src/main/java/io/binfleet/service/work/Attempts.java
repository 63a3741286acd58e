package io.binfleet.service.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Topic;
import io.binfleet.service.Loops;
import io.binfleet.service.kafka.Cluster;
import io.binfleet.service.kafka.Outbox;
import io.binfleet.service.kafka.TopicFollower;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * A log in Kafka of when jobs start and end, which every worker follows. It spares a repeated job
 * its second solving, and shows when a job keeps killing its worker. Nothing is lost without it,
 * and only the marks of open batches are remembered.
 */
@Singleton
public class Attempts {
  /**
   * Isolations have a partition to themselves, so that the many other marks never push them out.
   */
  private static final int ISOLATION_PARTITION = 1;

  private static final long TIDY_MILLIS = 5000;
  private static final int REMEMBERED = 100_000;
  private static final int DONE = -1;
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final Cluster cluster;
  private final Outbox outbox;
  private final TopicFollower follower;
  private final Map<String, Integer> starts = recent();
  private final Map<String, Integer> isolations = recent();
  private final Map<String, Integer> pulses = recent();

  private enum Mark {
    STARTED,
    /** An isolated run is still alive. */
    PULSE,
    RELEASED,
    FINISHED
  }

  Attempts(Cluster cluster, Outbox outbox, OpenBatches batches, Loops loops) {
    this.cluster = cluster;
    this.outbox = outbox;
    follower =
        new TopicFollower(
            cluster, List.of(Topic.ATTEMPTS), TopicFollower.lastOf(REMEMBERED, this::note));
    follower.start(loops);
    loops.start(
        "attempts-tidy",
        () -> {
          while (loops.pause(TIDY_MILLIS)) {
            if (batches.warm()) {
              Stream.of(starts, isolations, pulses)
                  .forEach(
                      marks ->
                          marks.keySet().removeIf(key -> !batches.contains(BatchIds.ofKey(key))));
            }
          }
        });
  }

  boolean warm() {
    return follower.warm();
  }

  /** Records a start, and counts the job's starts. For lanes whose group counts no deliveries. */
  int start(String key) {
    RecordMetadata written = outbox.deliver(Outbox.Route.BATCHED, record(0, key, Mark.STARTED));
    follower.reach(new TopicPartition(written.topic(), 0), written.offset() + 1, PATIENCE);
    return starts.getOrDefault(key, 1);
  }

  /** Reads what other workers have written by now. */
  void catchUp() {
    follower.catchUp(PATIENCE);
  }

  boolean finished(String key) {
    return starts.getOrDefault(key, 0) == DONE;
  }

  /** How often in a row the job has entered isolation, and not come out of it. */
  int crashesInIsolation(String key) {
    return isolations.getOrDefault(key, 0);
  }

  void enterIsolation(String key) {
    outbox.deliver(Outbox.Route.BATCHED, record(ISOLATION_PARTITION, key, Mark.STARTED));
  }

  /** A number that grows while a run of the job is in isolation. */
  int pulses(String key) {
    return pulses.getOrDefault(key, 0);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The next one follows.
  void pulse(String key) {
    outbox.send(Outbox.Route.BATCHED, record(ISOLATION_PARTITION, key, Mark.PULSE));
  }

  void surviveIsolation(String key) {
    outbox.deliver(Outbox.Route.BATCHED, record(ISOLATION_PARTITION, key, Mark.RELEASED));
  }

  /** The job is handed back unharmed, so its starts do not count against it. */
  void release(String key) {
    outbox.deliver(Outbox.Route.BATCHED, record(0, key, Mark.RELEASED));
  }

  /** The broker has the job's result. */
  @SuppressWarnings("FutureReturnValueIgnored") // A lost mark costs a second solving at most.
  void finish(String key) {
    starts.put(key, DONE);
    outbox.send(Outbox.Route.BATCHED, record(0, key, Mark.FINISHED));
  }

  private ProducerRecord<String, byte[]> record(int partition, String key, Mark mark) {
    return new ProducerRecord<>(
        cluster.name(Topic.ATTEMPTS), partition, key, mark.name().getBytes(UTF_8));
  }

  private void note(ConsumerRecord<String, byte[]> record) {
    Map<String, Integer> counts = record.partition() == ISOLATION_PARTITION ? isolations : starts;
    String mark = record.value() == null ? "" : new String(record.value(), UTF_8);
    if (mark.equals(Mark.PULSE.name())) {
      pulses.merge(String.valueOf(record.key()), 1, Integer::sum);
      return;
    }
    counts.compute(
        String.valueOf(record.key()),
        (key, before) -> {
          int count = Objects.requireNonNullElse(before, 0);
          if (count == DONE || mark.equals(Mark.FINISHED.name())) {
            return DONE;
          }
          return mark.equals(Mark.STARTED.name()) ? count + 1 : 0;
        });
  }

  private static Map<String, Integer> recent() {
    return Collections.synchronizedMap(
        new LinkedHashMap<>() {
          @Override
          protected boolean removeEldestEntry(Map.Entry<String, Integer> eldest) {
            return size() > REMEMBERED;
          }
        });
  }
}
