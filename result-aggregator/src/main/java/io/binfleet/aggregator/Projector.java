package io.binfleet.aggregator;

import io.binfleet.aggregator.store.Changes;
import io.binfleet.aggregator.store.Database;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.aggregator.store.RecordKey;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Instance;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.JobId;
import io.binfleet.protocol.JobOutcome;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.UnreadableMessage;
import io.binfleet.service.Loops;
import io.binfleet.service.kafka.Cluster;
import io.binfleet.service.kafka.DeadLetters;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.Tail;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/**
 * Reads batches, instances and results into the store, with the offsets in the same transaction.
 */
@Singleton
public class Projector {
  private static final Logger LOG = Logger.getLogger(Projector.class);
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Cluster cluster;
  private final Messages messages;
  private final DeadLetters deadLetters;
  private final Database database;
  private final Queries queries;
  private final Tail catalogue;
  private final Tail results;
  private final Counter invalid;
  private final Counter received;
  private final Counter failed;

  Projector(
      Cluster cluster,
      Messages messages,
      DeadLetters deadLetters,
      Database database,
      Queries queries,
      MeterRegistry registry) {
    this.cluster = cluster;
    this.messages = messages;
    this.deadLetters = deadLetters;
    this.database = database;
    this.queries = queries;
    invalid = registry.counter("binfleet.invalid.layouts");
    failed = registry.counter("binfleet.results.failed");
    received = registry.counter("binfleet.results.received");
    catalogue =
        new Tail(
            cluster,
            List.of(Topic.BATCHES, Topic.INSTANCES, Topic.PARTS),
            new Projection(() -> this::catalogue));
    results = new Tail(cluster, List.of(Topic.RESULTS), new Projection(ResultPass::new));
  }

  void start(@Observes StartupEvent event, Loops loops) {
    loops.start(
        "projector-start",
        () -> {
          requireOwnCluster();
          catalogue.start(loops);
          results.start(loops);
        });
  }

  /** Not ready while the store lags behind what Kafka held at the start, as in a rebuild. */
  @jakarta.enterprise.inject.Produces
  @Readiness
  HealthCheck readiness() {
    return () ->
        HealthCheckResponse.named("store").status(catalogue.warm() && results.warm()).build();
  }

  /** Waits until every batch that has been accepted is in the store; false if it cannot tell. */
  public boolean catchUp() {
    return catalogue.catchUp(PATIENCE);
  }

  private void requireOwnCluster() {
    String identity = cluster.identity();
    Optional<String> origin = queries.origin();
    if (origin.isEmpty()) {
      Changes changes = new Changes();
      changes.origin(identity);
      changes.commit(database);
    } else if (!origin.get().equals(identity)) {
      throw new IllegalStateException(
          "the store was built from other topics than these; point BINFLEET_STORE at another"
              + " folder, or delete the store to have it rebuilt");
    }
  }

  private void catalogue(ConsumerRecord<String, byte[]> record, Changes changes) {
    String batch = Batch.idOf(record.key());
    if (record.topic().equals(cluster.name(Topic.INSTANCES))) {
      changes.instance(batch, messages.read(record.value(), BatchInstance.class));
    } else if (record.key().endsWith(Batch.CANCEL_SUFFIX)) {
      changes.cancel(batch);
    } else if (record.topic().equals(cluster.name(Topic.BATCHES))) {
      changes.batch(messages.read(record.value(), Batch.class));
    }
  }

  /** What a result is checked against. */
  private record Checked(String name, Instance instance) {}

  /** Turns one record into changes. */
  private interface Pass extends BiConsumer<ConsumerRecord<String, byte[]>, Changes> {}

  /** Applies one poll's records in one transaction. */
  private final class Projection implements Tail.Reader {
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
      changes.commit(database);
    }

    private void project(ConsumerRecord<String, byte[]> record, Pass pass, Changes changes) {
      RecordKey key = new RecordKey(record.topic(), record.partition(), record.key());
      if (record.value() == null) {
        changes.forget(key);
        if (record.topic().equals(cluster.name(Topic.BATCHES))
            || record.topic().equals(cluster.name(Topic.INSTANCES))) {
          changes.delete(Batch.idOf(record.key()));
        }
        return;
      }
      changes.record(key);
      try {
        pass.accept(record, changes);
      } catch (UnreadableMessage e) {
        deadLetters.bury(record, e.reason());
      }
    }
  }

  /**
   * One poll of results. A result can overtake its batch, so a miss waits for the catalogue once.
   */
  private final class ResultPass implements Pass {
    private final Map<String, Batch> batches = new HashMap<>();
    private final Map<String, Optional<Checked>> instances = new HashMap<>();
    private boolean caughtUp;

    @Override
    public void accept(ConsumerRecord<String, byte[]> record, Changes changes) {
      JobId id =
          JobId.of(record.key())
              .orElseThrow(() -> new UnreadableMessage("the key names no job", null));
      Batch batch =
          batches.computeIfAbsent(id.batch(), name -> find(() -> queries.batch(name)).orElse(null));
      Optional<Checked> entry =
          batch == null ? Optional.empty() : instance(id.batch(), batch.instanceOf(id.index()));
      if (batch == null || entry.isEmpty()) {
        LOG.debugf("Job %s belongs to a batch that has been deleted", id.key());
        return;
      }
      received.increment();
      Variant variant = batch.variants().get(batch.variantOf(id.index()));
      JobOutcome outcome = read(record);
      List<String> faults = Review.faults(entry.get().instance(), variant, outcome);
      if (!faults.isEmpty()) {
        invalid.increment();
        LOG.errorf("Job %s has an invalid layout: %s", id.key(), faults);
      }
      if (!faults.isEmpty() || outcome.error().isPresent()) {
        failed.increment();
      }
      changes.result(
          batch,
          id,
          Review.result(entry.get().name(), variant, outcome, faults),
          outcome.islandsEnded() > 0);
    }

    private Optional<Checked> instance(String batch, int number) {
      return instances.computeIfAbsent(
          batch + "/" + number,
          key ->
              find(() -> queries.instance(batch, number))
                  .map(
                      entry -> new Checked(entry.subject().name(), entry.instance().toInstance())));
    }

    /** An unreadable result still ends its job, or the batch would wait for ever. */
    private JobOutcome read(ConsumerRecord<String, byte[]> record) {
      try {
        return messages.read(record.value(), JobOutcome.class);
      } catch (UnreadableMessage e) {
        deadLetters.bury(record, e.reason());
        return new JobOutcome(null, "the aggregator could not read the result: " + e.reason());
      }
    }

    private <T> Optional<T> find(Supplier<Optional<T>> query) {
      Optional<T> found = query.get();
      if (found.isPresent() || caughtUp) {
        return found;
      }
      if (!catchUp()) {
        throw new KafkaException("the batches could not be read up to their end");
      }
      caughtUp = true;
      return query.get();
    }
  }
}
