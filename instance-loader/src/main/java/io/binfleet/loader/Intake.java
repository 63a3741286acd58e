package io.binfleet.loader;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Algorithm;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.service.FleetClock;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.kafka.Messages;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Accepts and cancels batches. Nothing is published until everything is valid. */
@Startup
@Singleton
public class Intake {
  private static final Logger LOG = Logger.getLogger(Intake.class);
  private static final int ID_LENGTH = 20;

  private final BatchPublisher publisher;
  private final BatchIndex index;
  private final Backlog backlog;
  private final DiskRoom disk;
  private final Cluster cluster;
  private final Messages messages;
  private final Limits limits;
  private final MeterRegistry registry;
  private final FleetClock clock;

  /** The answer to a submission. */
  record Receipt(String id, int jobs, List<String> notices) {}

  Intake(
      BatchPublisher publisher,
      BatchIndex index,
      Backlog backlog,
      DiskRoom disk,
      Cluster cluster,
      Messages messages,
      Limits limits,
      MeterRegistry registry,
      FleetClock clock) {
    this.clock = clock;
    this.publisher = publisher;
    this.index = index;
    this.backlog = backlog;
    this.disk = disk;
    this.cluster = cluster;
    this.messages = messages;
    this.limits = limits;
    this.registry = registry;
    // Prometheus sees no increase in a meter's first sample, so each starts at zero.
    registry.counter("binfleet.batches.submitted");
    Arrays.stream(Algorithm.values()).map(Algorithm::id).forEach(this::jobsSubmitted);
  }

  /** The public id follows from the idempotency key, so a repeat finds its batch on any loader. */
  Receipt submit(Upload upload, @Nullable String idempotencyKey) {
    Submission submission = upload.read(limits);
    String key = Objects.requireNonNullElseGet(idempotencyKey, () -> UUID.randomUUID().toString());
    String id = Upload.digest(List.of(key.getBytes(UTF_8))).substring(0, ID_LENGTH);
    String fingerprint = upload.fingerprint();
    publisher.requireReady();
    // The index may lag. A batch that it has may be deleted, and one that it lacks is met when this
    // one is published.
    Optional<BatchIndex.Entry> earlier = index.find(id).flatMap(stale -> current(id));
    while (earlier.isEmpty() && !publish(id, submission, fingerprint)) {
      earlier = current(id);
    }
    if (earlier.isPresent() && !earlier.get().fingerprint().equals(fingerprint)) {
      throw new Refusal(
          422,
          "Idempotency-Key "
              + InputException.quote(key)
              + " belongs to batch "
              + id
              + ", which had other files or options; use a new key");
    }
    return new Receipt(id, submission.jobs(), submission.notices());
  }

  void cancel(String id) {
    publisher.requireReady();
    BatchIndex.Entry batch = current(id).orElseThrow(() -> Refusal.noBatch(id));
    if (batch.open()) {
      publisher.publish(
          new CancellationRecord(cluster.name(Topic.BATCHES), batch.id(), clock.millis()));
    }
  }

  /** False if the id turns out to be taken. */
  private boolean publish(String id, Submission submission, String fingerprint) {
    String incarnation = BatchIds.newIncarnation(id);
    Batch batch =
        submission.batch(
            incarnation,
            clock.millis(),
            fingerprint,
            cluster.partition(Topic.RESULTS, incarnation.hashCode()));
    BatchRecords records = new BatchRecords(batch, submission, cluster, messages, limits);
    BooleanSupplier publish =
        () -> disk.admit(incarnation, records.bytesWithResults(), () -> publisher.publish(records));
    try {
      // After a commit that was in doubt, the batch that has taken the id can be this one.
      if (!backlog.admit(batch.jobs(), publish)
          && index.find(id).filter(taken -> taken.id().equals(incarnation)).isEmpty()) {
        return false;
      }
    } catch (Refusal e) {
      // A repeat is not refused for the jobs that it brought the first time.
      if (e.status() == Backlog.FULL && index.find(id).isPresent()) {
        return false;
      }
      throw e;
    }
    registry.counter("binfleet.batches.submitted").increment();
    for (Variant variant : batch.variants()) {
      jobsSubmitted(variant.algorithm()).increment(batch.instances());
    }
    LOG.infof("Batch %s has %d jobs", id, batch.jobs());
    return true;
  }

  private Counter jobsSubmitted(String algorithm) {
    return registry.counter("binfleet.jobs.submitted", "algorithm", algorithm);
  }

  private Optional<BatchIndex.Entry> current(String id) {
    index.catchUp();
    return index.find(id);
  }
}
