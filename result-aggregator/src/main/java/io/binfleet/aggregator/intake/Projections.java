package io.binfleet.aggregator.intake;

import io.binfleet.aggregator.store.Changes;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.aggregator.store.RecordKey;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.trace.Traces;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/** Turns the records of one poll, and its tombstones, into changes. */
@Singleton
class Projections {
  private final Cluster cluster;
  private final Messages messages;
  private final Replay replay;
  private final Queries queries;
  private final Traces traces;
  private final Counter checked;

  Projections(
      Cluster cluster,
      Messages messages,
      Replay replay,
      Queries queries,
      Traces traces,
      MeterRegistry registry) {
    this.cluster = cluster;
    this.messages = messages;
    this.replay = replay;
    this.queries = queries;
    this.traces = traces;
    checked =
        Counter.builder("binfleet.results.checked")
            .description("The results that this aggregator has checked")
            .register(registry);
  }

  /** Of batches, instances and parts. */
  void catalogue(ConsumerRecords<String, byte[]> records, Changes changes) {
    project(records, this::enter, changes);
  }

  /** Takes a way to wait for the catalogue, which gives false if it cannot tell. */
  void results(ConsumerRecords<String, byte[]> records, Changes changes, BooleanSupplier catchUp) {
    project(
        records,
        new ResultPass(queries, messages, replay, checked, traces, catchUp)::accept,
        changes);
  }

  private void project(
      ConsumerRecords<String, byte[]> records,
      BiConsumer<ConsumerRecord<String, byte[]>, Changes> pass,
      Changes changes) {
    for (ConsumerRecord<String, byte[]> record : records) {
      RecordKey key =
          new RecordKey(record.topic(), record.partition(), String.valueOf(record.key()));
      if (record.value() == null) {
        changes.forget(key);
      } else {
        changes.record(key);
      }
      try {
        pass.accept(record, changes);
      } catch (UnreadableMessage e) {
        if (record.value() != null) {
          replay.bury(record, e.reason());
        }
      }
    }
  }

  private void enter(ConsumerRecord<String, byte[]> record, Changes changes) {
    if (record.topic().equals(cluster.name(Topic.BATCHES))) {
      apply(messages.event(record), changes);
    } else if (record.topic().equals(cluster.name(Topic.INSTANCES))) {
      JobId key =
          JobId.of(record.key())
              .orElseThrow(() -> new UnreadableMessage("the key names no instance", null));
      if (record.value() == null) {
        changes.deleteInstance(key.batch(), key.index());
      } else {
        changes.instance(key.batch(), messages.read(record, BatchInstance.class));
      }
    }
  }

  private static void apply(BatchEvent event, Changes changes) {
    if (event instanceof BatchEvent.Submitted submitted) {
      changes.batch(submitted.batch());
    } else if (event instanceof BatchEvent.Cancelled cancelled) {
      changes.cancel(cancelled.id());
    } else if (event instanceof BatchEvent.Ended ended) {
      changes.announced(ended.id(), ended.createdMillis(), ended.answerDue());
    } else if (event instanceof BatchEvent.Answered answered) {
      changes.answered(answered.id());
    } else if (event instanceof BatchEvent.Deleted deleted) {
      changes.delete(deleted.id());
    }
  }
}
