package io.binfleet.service.worker;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.kafka.TopicFollower;
import io.binfleet.service.work.Attempts;
import io.binfleet.service.work.Drain;
import io.binfleet.service.work.FinishedJobs;
import io.binfleet.service.work.JobHandler;
import io.binfleet.service.work.Need;
import io.binfleet.service.work.Suspects;
import io.binfleet.service.work.Verdict;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Reception;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;

/** A process that solves jobs, as its lanes see it. */
@Singleton
public class Worker {
  /** The priority at which workers wait for their jobs when the service stops. */
  public static final int DRAIN_PRIORITY = 2000;

  private static final Logger LOG = Logger.getLogger(Worker.class);
  private static final Duration HAND_BACK_TIME = Duration.ofSeconds(5);
  private static final long TICK_MILLIS = 250;
  private static final long FIRST_LOOK_MILLIS = 25;
  private static final long LONGEST_LOOK_MILLIS = 500;

  private final TopicFollower follower;
  private final Deliveries deliveries;
  private final Loops loops;
  private final Duration grace;
  private final Drain drain;
  private final JobHandler handler;

  Worker(
      FleetConfig config,
      BatchesTopic batches,
      AttemptsTopic marks,
      Deliveries deliveries,
      Loops loops,
      FleetClock clock) {
    this.deliveries = deliveries;
    this.loops = loops;
    follower = marks.follower();
    grace = config.shutdownGrace();
    drain = new Drain(clock, grace);
    Attempts attempts = marks.attempts();
    Suspects suspects = new Suspects(attempts, clock, loops::pause);
    Need need =
        new Need(batches.open(), attempts, new FinishedJobs(marks, clock), drain, loops::pause);
    handler = new JobHandler(config.slots(), need, attempts, suspects, drain, clock);
    loops.every(TICK_MILLIS, "isolation", suspects::tick);
  }

  /** Blocks until the latest marks are known; false if the service stops first. */
  public boolean awaitWarm() {
    return await(follower::warm);
  }

  /** Why it can handle no job, whatever the lane. */
  Optional<String> trouble() {
    return follower.trouble();
  }

  /** Blocks until a condition holds, which may take days; false if the worker stops first. */
  public boolean await(BooleanSupplier condition) {
    long millis = FIRST_LOOK_MILLIS;
    while (!draining() && !condition.getAsBoolean()) {
      if (!loops.pause(millis)) {
        return false;
      }
      millis = Math.min(LONGEST_LOOK_MILLIS, millis + 1);
    }
    return !draining();
  }

  /** Starts no more jobs. Those that run get the grace period, and are then handed back. */
  void drain(
      @Observes(notifyObserver = Reception.IF_EXISTS) @Priority(DRAIN_PRIORITY - 1)
          ShutdownEvent event) {
    drain.begin();
    LOG.infof(
        "The worker stops, and has %d jobs. Those that wait are handed back, and those that run get"
            + " %d s to end",
        handler.jobsInHand(), grace.toSeconds());
  }

  public boolean draining() {
    return drain.begun();
  }

  /** Lets a stopping worker wait for its consumers to end, and then for the jobs still in hand. */
  public void awaitJobs(List<Thread> consumers, ExecutorService jobs) throws InterruptedException {
    for (Thread consumer : consumers) {
      TimeUnit.NANOSECONDS.timedJoin(consumer, nanosToEnd());
    }
    jobs.shutdown();
    if (!jobs.awaitTermination(nanosToEnd(), TimeUnit.NANOSECONDS)) {
      LOG.warn("Stopping with jobs in hand; they will be delivered again");
    }
  }

  /** See {@link JobHandler#expectsRoom}. */
  public boolean expectsRoom(Topic lane) {
    return handler.expectsRoom(lane);
  }

  /** See {@link JobHandler#handle}. */
  public Verdict handle(Topic lane, ConsumerRecord<String, byte[]> record)
      throws InterruptedException {
    return handler.handle(lane, deliveries.of(record));
  }

  /** See {@link JobHandler#discard}. */
  public boolean discard(ConsumerRecord<String, byte[]> record, long arrivedAt) {
    return handler.discard(deliveries.of(record), arrivedAt);
  }

  private long nanosToEnd() {
    return drain.left().plus(HAND_BACK_TIME).toNanos();
  }
}
