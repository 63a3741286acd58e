package io.binfleet.dispatch;

import static java.util.Objects.requireNonNull;

import io.binfleet.dispatch.decide.Checkpoint;
import io.binfleet.dispatch.decide.Cursor;
import io.binfleet.dispatch.decide.Dispatcher;
import io.binfleet.dispatch.decide.Roster;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.AttemptMark;
import io.binfleet.protocol.job.Heartbeat;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.protocol.wire.Wire;
import io.binfleet.service.FleetClock;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.JobHeaders;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.TopicFollower;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Reads what a {@link Dispatcher} goes by: the batches, the jobs' marks and the heartbeats. */
final class Feed implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Feed.class);
  private static final Duration POLL = Duration.ofMillis(100);

  /** Between the clocks of the loader that dated a batch and of the dispatcher that released it. */
  private static final Duration MARGIN = Duration.ofHours(1);

  private final Messages messages;
  private final FleetClock clock;
  private final KafkaConsumer<String, byte[]> consumer;
  private final TopicPartition batches;
  private final TopicPartition marks;
  private final TopicPartition heartbeats;
  private boolean current;

  Feed(Cluster cluster, Messages messages, FleetClock clock) {
    this.messages = messages;
    this.clock = clock;
    batches = new TopicPartition(cluster.name(Topic.BATCHES), 0);
    marks = new TopicPartition(cluster.name(Topic.ATTEMPTS), AttemptMark.OF_EACH_JOB);
    heartbeats = new TopicPartition(cluster.name(Topic.WORKERS), 0);
    consumer = cluster.consumer(TopicFollower.SETTINGS);
    consumer.assign(List.of(batches, marks, heartbeats));
  }

  /** Reads the open batches, then their cursors, then the workers; false if it is told to stop. */
  boolean catchUp(
      Optional<Checkpoint> saved, Dispatcher dispatcher, Roster roster, BooleanSupplier goOn) {
    Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
    ends.forEach(consumer::seek);
    consumer.pause(consumer.assignment());
    for (TopicPartition partition : List.of(batches, marks, heartbeats)) {
      long end = requireNonNull(ends.get(partition));
      consumer.seek(partition, Math.min(end, start(partition, end, saved, dispatcher)));
      consumer.resume(List.of(partition));
      while (consumer.position(partition) < end) {
        if (!goOn.getAsBoolean()) {
          return false;
        }
        poll(dispatcher, roster, false);
      }
      consumer.pause(List.of(partition));
    }
    consumer.resume(consumer.assignment());
    current = true;
    return true;
  }

  /** Passes on what has come. Unless it is in a hurry, it waits a moment for something. */
  void poll(Dispatcher dispatcher, Roster roster, boolean hurry) {
    ConsumerRecords<String, byte[]> records = consumer.poll(hurry ? Duration.ZERO : POLL);
    records.records(heartbeats).forEach(record -> heartbeat(record, roster));
    records.records(marks).forEach(record -> mark(record, dispatcher));
    records.records(batches).forEach(record -> event(record, dispatcher));
  }

  long batchesRead() {
    return consumer.position(batches);
  }

  long marksRead() {
    return consumer.position(marks);
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  private long start(
      TopicPartition partition, long end, Optional<Checkpoint> saved, Dispatcher dispatcher) {
    if (partition.equals(batches)) {
      return saved.map(Checkpoint::batchesFrom).orElse(0L);
    }
    if (partition.equals(heartbeats)) {
      return offsetAt(heartbeats, clock.millis() - Heartbeat.SILENCE.toMillis(), end);
    }
    OptionalLong oldest = dispatcher.oldestMillis();
    if (oldest.isEmpty()) {
      return end;
    }
    return saved
        .map(Checkpoint::cursorsFrom)
        .orElseGet(() -> offsetAt(marks, oldest.getAsLong() - MARGIN.toMillis(), end));
  }

  private long offsetAt(TopicPartition partition, long millis, long end) {
    OffsetAndTimestamp first =
        consumer.offsetsForTimes(Map.of(partition, Math.max(0, millis))).get(partition);
    return first == null ? end : first.offset();
  }

  /** The aggregator reads these records too, and makes an unreadable one a dead letter. */
  private void event(ConsumerRecord<String, byte[]> record, Dispatcher dispatcher) {
    String key = String.valueOf(record.key());
    try {
      dispatcher.note(messages.event(record), record.offset());
    } catch (UnreadableMessage e) {
      LOG.warnf("The record %s cannot be read: %s", key, e.reason());
      if (BatchIds.ofKey(key).equals(key)) {
        dispatcher.noteUnreadable(key, record.timestamp(), record.offset());
      }
    }
  }

  private void mark(ConsumerRecord<String, byte[]> record, Dispatcher dispatcher) {
    String key = String.valueOf(record.key());
    if (current) {
      JobId.of(key)
          .filter(job -> AttemptMark.of(record.partition(), record.value()).isPresent())
          .ifPresent(job -> dispatcher.finished(job, millis(record)));
    } else if (key.endsWith(Cursor.SUFFIX)) {
      try {
        dispatcher.resume(
            BatchIds.ofKey(key), Wire.decode(record.value(), Cursor.class), record.offset());
      } catch (UnreadableMessage e) {
        LOG.warnf("The record %s cannot be read, so jobs may be solved twice: %s", key, e.reason());
      }
    }
  }

  private static OptionalDouble millis(ConsumerRecord<String, byte[]> mark) {
    OptionalLong micros = JobHeaders.MICROS.readLong(mark.headers());
    return micros.isPresent()
        ? OptionalDouble.of(micros.getAsLong() / 1000.0)
        : OptionalDouble.empty();
  }

  /** A worker's clock may be off, so it is trusted only for what was sent before this term. */
  private void heartbeat(ConsumerRecord<String, byte[]> record, Roster roster) {
    try {
      long now = clock.millis();
      roster.note(
          messages.read(record, Heartbeat.class),
          current ? now : Math.min(now, record.timestamp()));
    } catch (UnreadableMessage e) {
      LOG.debugf("The heartbeat of %s cannot be read: %s", record.key(), e.reason());
    }
  }
}
