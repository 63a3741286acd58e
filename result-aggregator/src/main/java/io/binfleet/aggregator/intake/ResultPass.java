package io.binfleet.aggregator.intake;

import static java.util.Objects.requireNonNull;

import io.binfleet.aggregator.store.Changes;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.aggregator.store.Tally;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.Closing;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.job.JobOutcome;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.service.Loops;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.trace.Step;
import io.binfleet.service.trace.TraceHeaders;
import io.binfleet.service.trace.Traces;
import io.micrometer.core.instrument.Counter;
import io.opentelemetry.api.trace.SpanKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/**
 * Turns one poll of the results topic into changes. A result can overtake its batch, so a miss
 * waits for the catalogue of batches and instances, once.
 */
final class ResultPass {
  private static final Logger LOG = Logger.getLogger(ResultPass.class);

  private final Queries queries;
  private final Messages messages;
  private final Replay replay;
  private final Counter checked;
  private final Traces traces;
  private final BooleanSupplier catchUp;
  private final Map<String, Optional<Batch>> batches = new HashMap<>();
  private final Map<String, Optional<Dossier>> instances = new HashMap<>();
  private boolean caughtUp;

  ResultPass(
      Queries queries,
      Messages messages,
      Replay replay,
      Counter checked,
      Traces traces,
      BooleanSupplier catchUp) {
    this.traces = traces;
    this.queries = queries;
    this.messages = messages;
    this.replay = replay;
    this.checked = checked;
    this.catchUp = catchUp;
  }

  void accept(ConsumerRecord<String, byte[]> record, Changes changes) {
    String key = String.valueOf(record.key());
    if (record.value() == null) {
      JobId.of(key)
          .filter(id -> BatchIds.reusable(id.batch()))
          .ifPresent(id -> withdraw(id, changes));
    } else if (key.equals(BatchIds.ofKey(key) + Closing.SUFFIX)) {
      // The jobs that it ends take their names from the instances.
      requireCatalogue();
      String failure = messages.read(record, Closing.class).failure();
      batch(BatchIds.ofKey(key)).ifPresent(batch -> changes.close(batch, failure));
    } else {
      add(
          JobId.of(key).orElseThrow(() -> new UnreadableMessage("the key names no job", null)),
          record,
          changes);
    }
  }

  /**
   * A header is deleted before its results are. So if a batch has this id now, it is a later one,
   * and what was read up to here belonged to its predecessor.
   */
  private void withdraw(JobId id, Changes changes) {
    requireCatalogue();
    batch(id.batch()).ifPresent(batch -> changes.withdraw(batch, id.index()));
  }

  private void add(JobId id, ConsumerRecord<String, byte[]> record, Changes changes) {
    Batch batch = batch(id.batch()).orElse(null);
    Dossier entry =
        batch == null ? null : instance(id.batch(), batch.instanceOf(id.index())).orElse(null);
    if (batch == null || entry == null) {
      LOG.debugf("Job %s belongs to a batch that has been deleted", id.key());
      return;
    }
    Variant variant = batch.variants().get(batch.variantOf(id.index()));
    JobOutcome outcome = read(record);
    boolean counts = replay.over();
    List<String> faults;
    try (Step step =
        traces.next(
            "check", SpanKind.CONSUMER, counts ? TraceHeaders.read(record.headers()) : Map.of())) {
      faults = Review.faults(entry.subject().name(), entry.instance(), variant, outcome);
      if (!faults.isEmpty()) {
        LOG.errorf("Job %s has an invalid layout: %s", id.key(), faults);
        step.fail("the layout is invalid");
      }
    }
    checked.increment();
    changes.count(
        new Tally.Key(variant.metered(), batch.team()),
        Tally.of(
            outcome.error().isPresent(),
            !faults.isEmpty(),
            outcome.result() == null ? 0 : outcome.result().millis(),
            record.timestamp() - batch.createdMillis()));
    changes.result(
        batch,
        id,
        entry.shown(Review.result(entry.subject().name(), variant, outcome, faults)),
        outcome.islandsEnded() > 0,
        outcome.machine());
  }

  private Optional<Batch> batch(String id) {
    if (!batches.containsKey(id)) {
      Optional<Batch> found = find(() -> queries.batch(id));
      batches.put(id, found);
    }
    return requireNonNull(batches.get(id));
  }

  private Optional<Dossier> instance(String batch, int number) {
    return instances.computeIfAbsent(
        batch + "/" + number,
        key -> find(() -> queries.instance(batch, number)).map(BatchInstance::dossier));
  }

  /** An unreadable result still ends its job, or the batch would wait for ever. */
  private JobOutcome read(ConsumerRecord<String, byte[]> record) {
    try {
      return messages.read(record, JobOutcome.class);
    } catch (UnreadableMessage e) {
      replay.bury(record, e.reason());
      return new JobOutcome(null, "the aggregator could not read the result: " + e.reason());
    }
  }

  private <T> Optional<T> find(Supplier<Optional<T>> query) {
    Optional<T> found = query.get();
    if (found.isPresent() || caughtUp) {
      return found;
    }
    requireCatalogue();
    return query.get();
  }

  private void requireCatalogue() {
    if (!caughtUp) {
      if (!catchUp.getAsBoolean()) {
        // The service stops, or has said what is wrong with the store.
        throw new Loops.Reported(
            new KafkaException("the batches could not be read up to their end"));
      }
      caughtUp = true;
      batches.clear();
    }
  }
}
