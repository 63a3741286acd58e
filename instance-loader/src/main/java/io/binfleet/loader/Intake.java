package io.binfleet.loader;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Cancellation;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.kafka.Ledger;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Accepts and cancels batches. Nothing is published until everything is valid. */
@Startup
@Singleton
public class Intake {
  private static final Logger LOG = Logger.getLogger(Intake.class);
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final int ID_LENGTH = 20;

  private final BatchPublisher publisher;
  private final Ledger ledger;
  private final Backlog backlog;
  private final Limits limits;
  private final MeterRegistry registry;

  /** The answer to a submission. */
  record Receipt(String id, int jobs, List<String> notices) {}

  Intake(
      BatchPublisher publisher,
      Ledger ledger,
      Backlog backlog,
      FleetConfig config,
      MeterRegistry registry) {
    this.backlog = backlog;
    this.publisher = publisher;
    this.ledger = ledger;
    this.registry = registry;
    limits = config.limits();
    registry.counter("binfleet.batches.submitted");
  }

  /** The id follows from the idempotency key, so a repeat finds its batch on any loader. */
  Receipt submit(Upload upload, @Nullable String idempotencyKey) {
    Submission submission = upload.read(limits);
    String key = Objects.requireNonNullElseGet(idempotencyKey, () -> UUID.randomUUID().toString());
    String id = Upload.digest(List.of(key.getBytes(UTF_8))).substring(0, ID_LENGTH);
    Batch batch = submission.batch(id, System.currentTimeMillis(), upload.fingerprint());
    synchronized (this) {
      Optional<Ledger.Entry> earlier = lookUp(id);
      if (earlier.isEmpty()) {
        backlog.requireRoomFor(batch.jobs());
        publisher.publish(batch, submission);
        registry.counter("binfleet.batches.submitted").increment();
        batch
            .variants()
            .forEach(
                v ->
                    registry
                        .counter("binfleet.jobs.submitted", "algorithm", v.algorithm())
                        .increment(batch.instances()));
        LOG.infof("Batch %s has %d jobs", id, batch.jobs());
      } else if (!earlier.get().fingerprint().equals(batch.fingerprint())) {
        throw new Refusal(
            422,
            "Idempotency-Key "
                + InputException.quote(key)
                + " belongs to batch "
                + id
                + ", which had other files or options; use a new key");
      }
    }
    return new Receipt(id, batch.jobs(), submission.notices());
  }

  void cancel(String id) {
    if (ledger.find(id).or(() -> lookUp(id)).isEmpty()) {
      throw Refusal.noBatch(id);
    }
    if (!ledger.cancelled(id)) {
      publisher.cancel(id, new Cancellation(System.currentTimeMillis()));
    }
  }

  private Optional<Ledger.Entry> lookUp(String id) {
    if (!ledger.catchUp(PATIENCE)) {
      throw Refusal.noBroker();
    }
    return ledger.find(id);
  }
}
