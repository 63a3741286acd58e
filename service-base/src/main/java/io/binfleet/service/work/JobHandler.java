package io.binfleet.service.work;

import io.binfleet.formats.result.Result;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.job.JobOutcome;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/** Takes a job's record through to a result that the broker has. Every lane uses it. */
public final class JobHandler {
  private static final Logger LOG = Logger.getLogger(JobHandler.class);

  private static final String FATAL =
      "the job killed its worker each time, also with no other job starting beside it;"
          + " give the workers more memory, or split the instance";
  private static final Run NOT_RUN =
      new Run(new Delivery.Answer(new JobOutcome(null, null), false, () -> {}), Duration.ZERO);

  private final Need need;
  private final Attempts attempts;
  private final Suspects suspects;
  private final Drain drain;
  private final FleetClock clock;

  private final Slots slots;

  /** A job that is delivered again while it is in hand here joins its own run. */
  private final Map<String, CompletableFuture<Verdict>> inHand = new ConcurrentHashMap<>();

  /** An answer, and how long it held its slot. */
  private record Run(Delivery.Answer answer, Duration took) {}

  /** Runs so many short jobs at a time, and as many long ones. */
  public JobHandler(
      int slots, Need need, Attempts attempts, Suspects suspects, Drain drain, FleetClock clock) {
    this.need = need;
    this.attempts = attempts;
    this.suspects = suspects;
    this.drain = drain;
    this.clock = clock;

    this.slots = new Slots(slots, clock::nanos);
  }

  /** Whether a further job of a lane could start soon. */
  public boolean expectsRoom(Topic lane) {
    return !drain.begun() && slots.expectRoom(lane);
  }

  /** Blocks for as long as the job waits and runs, and for as long as the broker is away. */
  public Verdict handle(Topic lane, Delivery job) throws InterruptedException {
    if (discard(job, clock.nanos())) {
      return Verdict.SKIPPED;
    }
    // A share group drops a record after as few as two deliveries, so no job rests on a second.
    if (job.label().count() > 1) {
      return Verdict.HANDED_BACK;
    }
    JobId id = JobId.of(job.label().key()).orElseThrow();
    String key = Need.markKey(id, job);
    CompletableFuture<Verdict> own = new CompletableFuture<>();
    CompletableFuture<Verdict> earlier = inHand.putIfAbsent(key, own);
    if (earlier != null) {
      return earlier.join();
    }
    MDC.put("batch", BatchIds.publicId(id.batch()));
    MDC.put("job", id.index());
    try {
      own.complete(drain.begun() ? Verdict.HANDED_BACK : attempt(lane, id, job));
      return own.join();
    } finally {
      inHand.remove(key);
      own.cancel(false);
      MDC.clear();
    }
  }

  /**
   * Whether a record needs no result: its job has one, or its batch is no longer open. If it is no
   * readable job at all, it is now a dead letter.
   *
   * @param arrivedAt a reading of {@link FleetClock#nanos} at which this worker had the record
   */
  public boolean discard(Delivery job, long arrivedAt) {
    Optional<JobId> id = JobId.of(job.label().key());
    if (id.isEmpty()) {
      job.bury("the key names no job");
      return true;
    }
    return need.noneOnArrival(id.get(), job, arrivedAt);
  }

  private Verdict attempt(Topic lane, JobId id, Delivery job) throws InterruptedException {
    String key = Need.markKey(id, job);
    int attempt = count(lane, key, job.label());
    if (attempt > 1) {
      attempts.catchUp();
    }
    BooleanSupplier unwanted = () -> need.none(id, job);
    Run run =
        suspects.fatal(key)
            ? new Run(job.fail(lane, id, FATAL), Duration.ZERO)
            : run(lane, id, job, suspects.isolation(key, attempt), unwanted);
    if (run.answer().crowdedOut()) {
      run = run(lane, id, job, Slots.SETTLED, unwanted);
    }
    Delivery.Answer answer = run.answer();
    JobOutcome outcome = answer.outcome();
    if (outcome.cutShort() && !unwanted.getAsBoolean()) {
      attempts.excuse(key);
      return giveBack(id, job, outcome.result());
    }
    if (need.hasResult(id, job) || (outcome.cutShort() && outcome.result() == null)) {
      need.skip(id, job);
      return Verdict.SKIPPED;
    }
    outcome.error().ifPresent(error -> LOG.warnf("Job %s failed: %s", id.key(), error));
    answer.publish().run();
    if (outcome.islandsEnded() > 0) {
      // With this result the aggregator needs no other island.
      need.meet(id.onIsland(0), job);
    }
    need.meet(id, job, run.took());
    return Verdict.SETTLED;
  }

  /** Takes what its run has found, if it has begun. */
  private static Verdict giveBack(JobId id, Delivery job, @Nullable Result stopped) {
    if (stopped == null) {
      LOG.debugf("Job %s is handed back before its start", id.key());
      return Verdict.HANDED_BACK;
    }
    boolean goesOn = job.handOn(stopped);
    LOG.infof(
        "Job %s is handed back after %d ms, and %s",
        id.key(),
        stopped.millis(),
        goesOn ? "goes on from its best packing so far" : "starts again");
    return goesOn ? Verdict.HANDED_ON : Verdict.HANDED_BACK;
  }

  /** How many jobs run here, or wait for a slot. */
  public int jobsInHand() {
    return inHand.size();
  }

  /** Which attempt at a job this is, at most. Only a share group counts deliveries. */
  private int count(Topic lane, String key, Delivery.Label job) {
    if (lane.shared()) {
      return 1 + job.lostBefore();
    }
    return job.inherited() ? attempts.tryAgain(key) : 1;
  }

  /** A record that waits in hand holds up its whole share partition, so it waits only briefly. */
  private Run run(Topic lane, JobId id, Delivery job, Duration isolation, BooleanSupplier unwanted)
      throws InterruptedException {
    // Asked first, so that a batch that has closed by now is seen as unwanted below.
    OptionalInt instance = need.instanceOf(id);
    try (Slots.Ticket ticket = slots.request(lane, isolation, job.ahead())) {
      if (!ticket.await(
          () -> drain.begun() || unwanted.getAsBoolean() || (lane.shared() && ticket.stuck()))) {
        return NOT_RUN;
      }
      BooleanSupplier stop = () -> unwanted.getAsBoolean() || drain.over();
      long start = clock.nanos();
      Delivery.Answer answer =
          suspects.observe(
              Need.markKey(id, job), isolation, () -> job.solve(lane, id, instance, stop));
      return new Run(answer, clock.since(start));
    }
  }
}
