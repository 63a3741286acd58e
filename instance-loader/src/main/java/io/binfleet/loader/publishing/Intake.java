package io.binfleet.loader.publishing;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Algorithm;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Caller;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.protocol.submission.Upload;
import io.binfleet.service.FleetClock;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.team.TeamsFile;
import io.binfleet.service.trace.BatchLog;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Accepts and cancels batches. Nothing is published until everything is valid. */
@Startup
@Singleton
public class Intake {

  private final BatchPublisher publisher;
  private final BatchIndex index;
  private final Backlog backlog;
  private final DiskRoom disk;
  private final Cluster cluster;
  private final Messages messages;
  private final Limits limits;
  private final TeamsFile teams;
  private final MeterRegistry registry;
  private final FleetClock clock;

  /** The answer to a submission. */
  public record Receipt(String id, int jobs, List<String> notices) {}

  /** A submission that has been read. Several can be under way, and then share a transaction. */
  public interface Admission {
    /**
     * Starts to publish it, and gives about how many bytes that takes. It may be tried again after
     * a {@link Refusal}.
     */
    long start();

    /** Must follow each start that has succeeded. Throws {@link Refusal}. */
    Receipt finish();
  }

  Intake(
      BatchPublisher publisher,
      BatchIndex index,
      Backlog backlog,
      DiskRoom disk,
      Cluster cluster,
      Messages messages,
      Limits limits,
      TeamsFile teams,
      MeterRegistry registry,
      FleetClock clock) {
    this.teams = teams;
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

  /** Throws {@link InputException} for bad input. */
  public Admission read(Upload upload, Claim claim, Caller caller) {
    return new Candidate(check(upload, claim.team()), upload.fingerprint(), claim, caller);
  }

  /** Reads it as a team's, and publishes nothing. Throws {@link InputException} for bad input. */
  public Submission check(Upload upload, String team) {
    Submission submission = upload.read(limits);
    Long most = teams.now().named(team).maxJobMillis();
    return most == null ? submission : submission.within(most, team);
  }

  /** Asks a batch's jobs to stop. */
  public void cancel(String id) {
    publisher.requireReady();
    KnownBatches.Entry batch = current(id).orElseThrow(() -> Refusal.noBatch(id));
    if (batch.open()) {
      publisher.publish(
          new CancellationRecord(cluster.name(Topic.BATCHES), batch.id(), clock.millis()));
    }
  }

  private final class Candidate implements Admission {
    private final Submission submission;
    private final String fingerprint;
    private final Claim claim;
    private final Caller caller;

    /** Waits for the attempt that is under way; false if the id is taken. */
    private BooleanSupplier published = () -> false;

    Candidate(Submission submission, String fingerprint, Claim claim, Caller caller) {
      this.submission = submission;
      this.fingerprint = fingerprint;
      this.claim = claim;
      this.caller = caller;
    }

    @Override
    public long start() {
      publisher.requireReady();
      published = () -> false;
      // The index may lag. A batch that it lacks is met when this one is published.
      return index.find(claim.id()).isPresent() ? 0 : offer();
    }

    @Override
    public Receipt finish() {
      while (!published.getAsBoolean()) {
        Optional<KnownBatches.Entry> earlier = current(claim.id());
        if (earlier.isEmpty()) {
          offer();
        } else if (earlier.get().fingerprint().equals(fingerprint)) {
          break;
        } else {
          throw new Refusal(
              422,
              claim.origin()
                  + " belongs to batch "
                  + claim.id()
                  + ", which had other files or options; use a new key");
        }
      }
      return new Receipt(claim.id(), submission.jobs(), submission.notices());
    }

    private long offer() {
      String incarnation = BatchIds.newIncarnation(claim.id());
      Batch batch =
          submission.batch(
              incarnation,
              clock.millis(),
              fingerprint,
              cluster.partition(Topic.RESULTS, incarnation.hashCode()),
              caller);
      BatchRecords records = new BatchRecords(batch, submission, messages, limits);
      Runnable freeRoom;
      try {
        freeRoom = reserve(batch, records);
      } catch (Refusal e) {
        // A repeat is not refused for the jobs that it brought the first time.
        if (e.status() == Backlog.FULL && index.find(claim.id()).isPresent()) {
          published = () -> false;
          return 0;
        }
        throw e;
      }
      BooleanSupplier committed = publisher.offer(records);
      published = () -> settle(batch, committed, freeRoom);
      return records.bytes();
    }
  }

  /** Gives what frees the room again. */
  private Runnable reserve(Batch batch, BatchRecords records) {
    Runnable inLanes = backlog.admit(teams.now().named(batch.team()), batch.jobs());
    try {
      Runnable onDisk = disk.admit(batch.id(), records.bytesWithResults());
      return () -> {
        inLanes.run();
        onDisk.run();
      };
    } catch (RuntimeException e) {
      inLanes.run();
      throw e;
    }
  }

  private boolean settle(Batch batch, BooleanSupplier committed, Runnable freeRoom) {
    try {
      // After a commit that was in doubt, the batch that has taken the id can be this one.
      if (!committed.getAsBoolean()
          && index
              .find(BatchIds.publicId(batch.id()))
              .filter(taken -> taken.id().equals(batch.id()))
              .isEmpty()) {
        return false;
      }
    } finally {
      freeRoom.run();
    }
    registry.counter("binfleet.batches.submitted").increment();
    for (Variant variant : batch.variants()) {
      jobsSubmitted(variant.metered()).increment(batch.instances());
    }
    BatchLog.say(batch, "has " + batch.jobs() + " jobs");
    return true;
  }

  private Counter jobsSubmitted(String algorithm) {
    return registry.counter("binfleet.jobs.submitted", "algorithm", algorithm);
  }

  private Optional<KnownBatches.Entry> current(String id) {
    index.catchUp();
    return index.find(id);
  }
}
