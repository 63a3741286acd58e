package io.binfleet.service.work;

import io.binfleet.formats.result.Result;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.job.JobOutcome;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A record of a lane in a worker's hands, and what can be done with it. */
public interface Delivery {
  /**
   * What is known of a record without reading its job.
   *
   * @param millis its timestamp
   * @param batchTime whether that is its batch's time, and not one that the broker gave it
   * @param count 1 at its first delivery, and where the group does not count
   * @param lostBefore the deliveries of the job's earlier records that no worker answered for
   * @param releasedMillis when the dispatcher sent it; empty if a loader before release 0.3.0 did
   * @param takenOverMillis until when another worker may have had it
   */
  record Label(
      @Nullable String key,
      long millis,
      boolean batchTime,
      int count,
      int lostBefore,
      OptionalLong releasedMillis,
      long takenOverMillis) {
    /** Since when it has been in a lane. */
    long sinceMillis() {
      return releasedMillis.orElse(millis);
    }

    /** Whether another worker may have had it, and may have finished it or died of it. */
    boolean inherited() {
      return lostBefore > 0 || sinceMillis() <= takenOverMillis;
    }
  }

  /**
   * How an attempt ended.
   *
   * @param crowdedOut whether it ran out of memory beside other jobs, which may be to blame
   * @param publish returns once the broker has the outcome
   */
  record Answer(JobOutcome outcome, boolean crowdedOut, Runnable publish) {}

  Label label();

  /** Whether it takes the next free slot, before the jobs that wait here. */
  boolean ahead();

  /** Whether another island has ended its job. */
  boolean decided();

  /** Makes it a dead letter. */
  void bury(String reason);

  /** Makes it a dead letter unless it holds a job. */
  void buryIfUnreadable();

  /**
   * Solves the job, until it ends or is told to stop. Takes its instance's number, if it lacks one.
   */
  Answer solve(Topic lane, JobId id, OptionalInt instance, BooleanSupplier stop);

  /** Publishes the job anew, to go on from a run that was stopped; false if it cannot go on. */
  boolean handOn(Result stopped);

  /** The answer that fails the job without running it. */
  Answer fail(Topic lane, JobId id, String reason);
}
