package io.binfleet.service.work;

import io.binfleet.formats.result.Result;
import io.binfleet.protocol.Islands;
import io.binfleet.protocol.Job;
import io.binfleet.protocol.JobId;
import io.binfleet.protocol.JobOutcome;
import io.binfleet.protocol.JobRunner;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.UnreadableMessage;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.kafka.DeadLetters;
import io.binfleet.service.kafka.Ledger;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.Outbox;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** Takes a job's record through to a result that the broker has. Both workers use it. */
@Singleton
public class JobHandler {
  /** The delivery count for lanes whose group keeps none. */
  public static final int UNCOUNTED = 0;

  /** The priority at which workers wait for their jobs when the service stops. */
  public static final int DRAIN_PRIORITY = 2000;

  private static final Logger LOG = Logger.getLogger(JobHandler.class);
  private static final int ALONE_FROM_ATTEMPT = 3;
  private static final int MOST_RUNS_ALONE = 2;
  private static final int WARM_UP_MILLIS = 20;
  private static final Duration HAND_BACK_TIME = Duration.ofSeconds(5);

  /** The broker drops a record after its fifth delivery. */
  private static final int RENEW_FROM_DELIVERY = 4;

  private final Ledger ledger;
  private final Attempts attempts;
  private final Messages messages;
  private final Outbox outbox;
  private final DeadLetters deadLetters;
  private final WorkMetrics metrics;
  private final Watch.Link link;
  private final Loops loops;
  private final Slots slots;
  private final JobRunner runner;
  private final Duration grace;
  private volatile boolean draining;
  private volatile long drainEnd;

  /** What became of a record. */
  public enum Verdict {
    /** The broker has what there is to say about it, so acknowledge it. */
    SETTLED,
    /** It has no result, and must be delivered again. */
    HANDED_BACK
  }

  JobHandler(
      FleetConfig config,
      Ledger ledger,
      Attempts attempts,
      Messages messages,
      Outbox outbox,
      DeadLetters deadLetters,
      WorkMetrics metrics,
      Watch.Link link,
      Loops loops) {
    this.link = link;
    this.ledger = ledger;
    this.attempts = attempts;
    this.messages = messages;
    this.outbox = outbox;
    this.deadLetters = deadLetters;
    this.metrics = metrics;
    this.loops = loops;
    slots = new Slots(config.jobs(), System::nanoTime);
    runner = new JobRunner(Runtime.getRuntime().availableProcessors(), config.jobs());
    grace = Duration.ofSeconds(config.number("shutdown-grace-seconds", 0, 10));
  }

  /** Blocks until cancellations and attempts are known; false if the service stops first. */
  public boolean awaitWarm() {
    while (!ledger.warm() || !attempts.warm()) {
      if (!loops.pause(WARM_UP_MILLIS)) {
        return false;
      }
    }
    return true;
  }

  /** Starts no more jobs. Those that run get the grace period, and are then handed back. */
  void drain(@Observes @Priority(DRAIN_PRIORITY - 1) ShutdownEvent event) {
    drainEnd = System.nanoTime() + grace.toNanos();
    draining = true;
  }

  public boolean draining() {
    return draining;
  }

  /** How much longer a stopping worker should wait for its jobs. */
  public long drainNanosLeft() {
    return drainEnd + HAND_BACK_TIME.toNanos() - System.nanoTime();
  }

  /** Blocks for as long as the job waits and runs, and for as long as the broker is away. */
  public Verdict handle(Topic lane, ConsumerRecord<String, byte[]> record, int deliveries)
      throws InterruptedException {
    Optional<JobId> id = JobId.of(record.key());
    if (id.isEmpty()) {
      deadLetters.bury(record, "the key names no job");
      return Verdict.SETTLED;
    }
    MDC.put("batch", id.get().batch());
    MDC.put("job", id.get().index());
    try {
      return draining ? Verdict.HANDED_BACK : attempt(lane, id.get(), record, deliveries);
    } finally {
      MDC.clear();
    }
  }

  private Verdict attempt(
      Topic lane, JobId id, ConsumerRecord<String, byte[]> record, int deliveries)
      throws InterruptedException {
    String key = attemptKey(id, record);
    BooleanSupplier unwanted = () -> ledger.cancelled(id.batch()) || attempts.finished(key);
    int attempt =
        deliveries == UNCOUNTED && !unwanted.getAsBoolean() ? attempts.start(key) : deliveries;
    if (attempt > 1) {
      attempts.catchUp();
    }
    if (attempts.runsAlone(key) >= MOST_RUNS_ALONE) {
      return settle(
          lane,
          id,
          record,
          new JobOutcome(
              null,
              "the job killed its worker each time, also with no other job beside it; give the"
                  + " workers more memory, or split the instance"));
    }
    if (deliveries >= RENEW_FROM_DELIVERY && !unwanted.getAsBoolean()) {
      return Verdict.HANDED_BACK;
    }
    boolean alone = attempt >= ALONE_FROM_ATTEMPT || attempts.runsAlone(key) > 0;
    JobOutcome outcome = new JobOutcome(null, null);
    try (Slots.Ticket ticket = slots.request(lane, alone)) {
      if (ticket.await(() -> draining || unwanted.getAsBoolean())) {
        if (alone) {
          attempts.startAlone(key);
        }
        outcome =
            solve(
                id,
                record,
                () -> unwanted.getAsBoolean() || (draining && System.nanoTime() - drainEnd > 0));
      }
    }
    if (outcome.cutShort() && !unwanted.getAsBoolean()) {
      attempts.release(key, alone);
      LOG.debug("Handed back");
      return Verdict.HANDED_BACK;
    }
    return settle(lane, id, record, outcome);
  }

  /**
   * A job's timestamp is its batch's, and tells it from one of a deleted batch with the same id.
   */
  private static String attemptKey(JobId id, ConsumerRecord<String, byte[]> record) {
    return id.key() + "@" + record.timestamp();
  }

  private JobOutcome solve(JobId id, ConsumerRecord<String, byte[]> record, BooleanSupplier stop) {
    Job job;
    try {
      job = messages.read(record.value(), Job.class);
    } catch (UnreadableMessage e) {
      deadLetters.bury(record, e.reason());
      return new JobOutcome(null, "the worker could not read the job: " + e.reason());
    } catch (OutOfMemoryError e) {
      return new JobOutcome(
          null, "the job is too large for the worker's memory; raise its heap with -Xmx");
    }
    try (Watch watch = new Watch(id, job, stop, link)) {
      Result result = metrics.measure(() -> runner.run(job, id.island(), watch));
      LOG.debugf("Job %s ended as %s", id.key(), result.status().id());
      return new JobOutcome(
          result,
          null,
          id.island() > 0 && Islands.decides(result, job.tuning()) ? job.tuning().islands() : 0);
    }
  }

  private Verdict settle(
      Topic lane, JobId id, ConsumerRecord<String, byte[]> record, JobOutcome outcome) {
    String key = attemptKey(id, record);
    if (!attempts.finished(key)) {
      outcome.error().ifPresent(error -> LOG.warnf("Job %s failed: %s", id.key(), error));
      // Compaction keeps a key's last record and the first result wins, so each has its own key.
      outbox.deliver(
          Topic.RESULTS,
          id.onIsland(0).key().hashCode(),
          id.key() + "/" + UUID.randomUUID(),
          outcome,
          lane.shared());
      attempts.finish(key);
      // With this result the aggregator needs no other island, so they may stop.
      IntStream.rangeClosed(1, outcome.islandsEnded())
          .forEach(island -> attempts.finish(attemptKey(id.onIsland(island), record)));
    }
    return Verdict.SETTLED;
  }
}
