package io.binfleet.aggregator.intake;

import io.binfleet.aggregator.store.Changes;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.aggregator.store.RecordKey;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.JobId;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.UnreadableMessage;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.Troubles;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.TopicFollower;
import io.binfleet.service.trace.Traces;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.Readiness;

/**
 * Reads batches, instances and results into the store, with the offsets in the same transaction.
 */
@Singleton
public class Projector {
  /** How long a request waits for the store to catch up. */
  public static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final int CATCH_UPS_OF_A_REPLAY = 3;

  private final Cluster cluster;
  private final Messages messages;
  private final Replay replay;
  private final Queries queries;
  private final TopicFollower catalogue;
  private final TopicFollower results;
  private final ResultListener listener;
  private final StoreWriter writer;
  private final Traces traces;

  Projector(
      Cluster cluster,
      Messages messages,
      Replay replay,
      StoreWriter writer,
      Queries queries,
      ResultListener listener,
      Traces traces,
      FleetClock clock) {
    this.traces = traces;
    this.cluster = cluster;
    this.messages = messages;
    this.replay = replay;
    this.writer = writer;
    this.queries = queries;
    this.listener = listener;
    catalogue =
        new TopicFollower(
            cluster,
            clock,
            List.of(Topic.BATCHES, Topic.INSTANCES, Topic.PARTS),
            new Projection(() -> this::catalogue));
    results =
        new TopicFollower(cluster, clock, List.of(Topic.RESULTS), new Projection(this::resultPass));
  }

  void start(@Observes StartupEvent event, Loops loops) {
    loops.start(
        "projector-start",
        () -> {
          writer.requireOrigin(cluster.identity());
          catalogue.start(loops);
          // Results are checked against their batches, as those finally are.
          if (loops.await(catalogue::warm)) {
            results.start(loops);
            endReplay(loops);
          }
        });
  }

  /** More results arrive while a long history is read, and fewer while those are. */
  private void endReplay(Loops loops) {
    for (int round = 0; round < CATCH_UPS_OF_A_REPLAY; round++) {
      if (!loops.await(() -> results.warm() && results.catchUp(PATIENCE))) {
        return;
      }
    }
    replay.end();
  }

  /**
   * Not ready while the store lags behind what Kafka held at the start, as in a rebuild, or cannot
   * be written.
   */
  @jakarta.enterprise.inject.Produces
  @Readiness
  HealthCheck readiness() {
    return () ->
        Troubles.health(
            "store",
            writer
                .trouble()
                .or(() -> Optional.of("it is still reading Kafka").filter(words -> !warm())));
  }

  /** Whether the store has caught up with Kafka since the start. */
  public boolean warm() {
    return replay.over();
  }

  /** Waits until every batch that has been committed is in the store; false if it cannot tell. */
  public boolean catchUp() {
    return catalogue.catchUp(PATIENCE);
  }

  /**
   * Waits until the store has the submissions, cancellations and deletions that any loader or
   * replica has answered for. Unlike {@link #catchUp}, it does not wait for one that is under way.
   */
  public boolean catchUpWithOthers() {
    return catalogue.catchUpWithOthers(PATIENCE);
  }

  /** Waits until the store has every result of a batch that Kafka has; false if it cannot tell. */
  public boolean catchUpWithResults(Batch batch, Duration patience) {
    if (!cluster.reachable()) {
      return false;
    }
    Integer own = batch.resultsPartition();
    try {
      if (own == null || own >= cluster.partitions(Topic.RESULTS).size()) {
        cluster.recount(Topic.RESULTS);
      }
    } catch (KafkaException e) {
      return false;
    }
    return results.catchUp(
        own == null
            ? cluster.partitions(Topic.RESULTS)
            : List.of(new TopicPartition(cluster.name(Topic.RESULTS), own)),
        IsolationLevel.READ_UNCOMMITTED,
        patience);
  }

  private void catalogue(ConsumerRecord<String, byte[]> record, Changes changes) {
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

  private Pass resultPass() {
    return new ResultPass(queries, messages, replay, listener, traces, this::catchUp)::accept;
  }

  /** Turns one record, or one tombstone, into changes. */
  private interface Pass extends BiConsumer<ConsumerRecord<String, byte[]>, Changes> {}

  /** Applies one poll's records in one transaction. */
  private final class Projection implements TopicFollower.Reader {
    private final Supplier<Pass> passes;

    Projection(Supplier<Pass> passes) {
      this.passes = passes;
    }

    @Override
    public long start(TopicPartition partition, long end) {
      return queries.position(partition.topic(), partition.partition());
    }

    @Override
    public void accept(ConsumerRecords<String, byte[]> records) {
      Changes changes = new Changes();
      Pass pass = passes.get();
      for (TopicPartition partition : records.partitions()) {
        List<ConsumerRecord<String, byte[]>> own = records.records(partition);
        own.forEach(record -> project(record, pass, changes));
        changes.position(
            partition.topic(), partition.partition(), own.get(own.size() - 1).offset() + 1);
      }
      writer.commit(changes);
    }

    private void project(ConsumerRecord<String, byte[]> record, Pass pass, Changes changes) {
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
}
