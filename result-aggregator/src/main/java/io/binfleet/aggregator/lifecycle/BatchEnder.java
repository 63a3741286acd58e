package io.binfleet.aggregator.lifecycle;

import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Closing;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * Closes batches whose missing results will never come, and tells loaders and workers of each batch
 * that has ended. Two replicas may do the same, which does no harm.
 */
final class BatchEnder {
  private static final int ANNOUNCED_AT_ONCE = 1000;

  /** How long a cancelled batch waits for the best packings of jobs that have only just begun. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  /** The same while a job has shown progress and has no result. Its worker may also be dead. */
  private static final Duration GRACE_FOR_RUNNING_JOBS = Duration.ofMillis(3500);

  private static final Duration EXPIRY_PERIOD = Duration.ofMinutes(10);

  /** No lane keeps a job for less, so no younger batch can have lost one to age. */
  private static final Duration LEAST_RETENTION = Duration.ofDays(1);

  /** Batches reach a lane in the order of their times, but for slow uploads and loose clocks. */
  private static final Duration DISORDER = Duration.ofHours(1);

  private static final String EXPIRED =
      "the job waited for longer than Kafka keeps it (BINFLEET_JOB_RETENTION_DAYS); add workers,"
          + " and submit the batch again";

  private final Fleet fleet;
  private final FleetClock clock;
  private final Duration retention;
  private final Map<String, Long> cancelledSince = new HashMap<>();
  private FleetClock.Deadline expiryDue;

  /** What this replica knows of the batches, and how it tells the others. */
  interface Fleet {
    List<Batch> cancelledAndUnfinished();

    /** Whether a job of the batch has shown progress, and has no result. */
    boolean hasRunningJob(Batch batch);

    /** The unfinished batches that were submitted before a date. */
    List<Batch> unfinishedBefore(long millis);

    /** The date of the oldest job at the start of any lane's partition. */
    OptionalLong oldestJobMillis();

    /** Up to so many batches that have ended, and are not yet announced. */
    List<Batch> toAnnounce(int most);

    /** Ends each of the batches' jobs that has no result. */
    void close(List<Batch> batches, Closing closing);

    void announce(List<Batch> ended);
  }

  /** Takes the time for which a job may wait. */
  BatchEnder(Fleet fleet, FleetClock clock, Duration retention) {
    this.retention = retention;
    this.fleet = fleet;
    this.clock = clock;
    expiryDue = clock.after(Duration.ZERO);
  }

  /** Does what is due. To be called several times a second, while the store is current. */
  void round() {
    closeCancelled();
    List<Batch> ended = fleet.toAnnounce(ANNOUNCED_AT_ONCE);
    if (!ended.isEmpty()) {
      fleet.announce(ended);
    }
    if (expiryDue.passed()) {
      closeExpired();
      expiryDue = clock.after(EXPIRY_PERIOD);
    }
  }

  private void closeCancelled() {
    List<Batch> cancelled = fleet.cancelledAndUnfinished();
    cancelledSince
        .keySet()
        .retainAll(cancelled.stream().map(Batch::id).collect(Collectors.toSet()));
    fleet.close(cancelled.stream().filter(this::hasHadItsGrace).toList(), new Closing(null));
  }

  private boolean hasHadItsGrace(Batch batch) {
    Duration waited = clock.since(cancelledSince.computeIfAbsent(batch.id(), id -> clock.nanos()));
    return waited.compareTo(fleet.hasRunningJob(batch) ? GRACE_FOR_RUNNING_JOBS : GRACE) >= 0;
  }

  private void closeExpired() {
    List<Batch> overdue = fleet.unfinishedBefore(clock.millis() - retention.toMillis());
    fleet.close(
        overdue.stream().filter(batch -> batch.dispatch() != null).toList(), new Closing(EXPIRED));
    closeLostFromLanes();
  }

  /**
   * A loader before release 0.3.0 put all jobs into the lanes, with their batch's time. So such a
   * batch has none there if it is older than all that the lanes hold.
   */
  private void closeLostFromLanes() {
    long oldEnough = clock.millis() - LEAST_RETENTION.toMillis();
    if (undispatchedBefore(oldEnough).isEmpty()) {
      return;
    }
    long before =
        fleet.oldestJobMillis().stream()
            .map(oldest -> oldest - DISORDER.toMillis())
            .reduce(oldEnough, Math::min);
    fleet.close(undispatchedBefore(before), new Closing(EXPIRED));
  }

  private List<Batch> undispatchedBefore(long millis) {
    return fleet.unfinishedBefore(millis).stream()
        .filter(batch -> batch.dispatch() == null)
        .toList();
  }
}
