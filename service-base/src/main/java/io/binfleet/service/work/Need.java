package io.binfleet.service.work;

import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.job.JobId;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** Tells whether a job still needs a result, as far as a worker can know without following all. */
public final class Need {
  private static final int LOOK_MILLIS = 20;

  private final OpenBatches batches;
  private final Attempts attempts;
  private final FinishedJobs finished;
  private final Drain drain;
  private final Pause pause;

  /** Takes what the worker knows. */
  public Need(
      OpenBatches batches, Attempts attempts, FinishedJobs finished, Drain drain, Pause pause) {
    this.batches = batches;
    this.attempts = attempts;
    this.finished = finished;
    this.drain = drain;
    this.pause = pause;
  }

  /** The timestamp is the batch's, and tells apart two batches of a reusable id. */
  static String markKey(JobId id, Delivery job) {
    return BatchIds.reusable(id.batch()) ? id.key() + "@" + job.label().millis() : id.key();
  }

  /**
   * Whether a record that has just come needs no result. It may ask Kafka.
   *
   * @param arrivedAt a reading of {@link FleetClock#nanos} at which this worker had the record
   */
  boolean noneOnArrival(JobId id, Delivery job, long arrivedAt) {
    Delivery.Label label = job.label();
    if (label.inherited() && !attempts.closed(id.batch())) {
      finished.recall(label);
    }
    if (hasResult(id, job)) {
      skip(id, job);
      return true;
    }
    if (attempts.closed(id.batch())
        || (!vouchedFor(label) && closed(id.batch(), label, arrivedAt))) {
      job.buryIfUnreadable();
      return true;
    }
    return false;
  }

  /** Whether a job that waits or runs may stop. */
  boolean none(JobId id, Delivery job) {
    return attempts.closed(id.batch())
        || (job.label().releasedMillis().isEmpty() && !batches.contains(id.batch()))
        || hasResult(id, job);
  }

  boolean hasResult(JobId id, Delivery job) {
    return finished.contains(markKey(id, job))
        || (id.island() > 0 && (job.decided() || finished.contains(markKey(id.onIsland(0), job))));
  }

  /** Says that the broker has the result of a job, or with island 0 of all its islands. */
  void meet(JobId id, Delivery job) {
    finished.finish(markKey(id, job));
  }

  /** The same for a job that held a slot here for so long. */
  void meet(JobId id, Delivery job, Duration took) {
    finished.finish(markKey(id, job), took);
  }

  /** The dispatcher counts a job against its lane until it hears of it, so it is told again. */
  void skip(JobId id, Delivery job) {
    if (job.label().releasedMillis().isPresent()) {
      meet(id, job);
    }
  }

  /** The number of the instance of a job that does not say it. */
  OptionalInt instanceOf(JobId id) {
    return batches.instanceOf(id);
  }

  /** Whether the dispatcher would have said so, if the job's batch had closed. */
  private boolean vouchedFor(Delivery.Label job) {
    OptionalLong settled = attempts.settledMillis();
    return job.releasedMillis().isPresent()
        && (settled.isPresent() ? job.sinceMillis() >= settled.getAsLong() : !job.inherited());
  }

  /** False also if the worker stops before Kafka can tell. */
  private boolean closed(String batch, Delivery.Label label, long arrivedAt) {
    while (!batches.awake() || !(batches.includes(batch, label) || batches.catchUpTo(arrivedAt))) {
      if (drain.begun() || !pause.pause(LOOK_MILLIS)) {
        return false;
      }
    }
    return !batches.includes(batch, label);
  }
}
