package io.binfleet.service.work;

import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.job.JobId;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/**
 * The batches that still want results: submitted, and neither cancelled, ended nor deleted. Knowing
 * them takes reading all batches, so a worker does that only while it has jobs that the dispatcher
 * does not vouch for.
 */
public final class OpenBatches {
  /** For so long after the last question, the batches are still followed. */
  private static final Duration WAKE = Duration.ofMinutes(1);

  private final Map<String, Header> headers = new ConcurrentHashMap<>();
  private final FleetClock clock;
  private final BooleanSupplier catchUp;
  private long currentAt;
  private volatile long askedAt;
  private volatile long wokenAt;

  /** What is kept of a batch. It has no variants if it could not be read. */
  private record Header(long createdMillis, int variants) {}

  /** Takes a way to wait until all events so far are noted, which gives false if it cannot tell. */
  public OpenBatches(FleetClock clock, BooleanSupplier catchUp) {
    this.clock = clock;
    this.catchUp = catchUp;
    currentAt = clock.nanos();
    askedAt = currentAt - WAKE.toNanos();
  }

  /** Whether events are to be read. Those that were missed must come first. */
  public boolean needed() {
    return clock.nanos() - askedAt < WAKE.toNanos();
  }

  /** Takes the next event of the batches topic. */
  public void note(BatchEvent event) {
    if (event instanceof BatchEvent.Submitted submitted) {
      Batch batch = submitted.batch();
      headers.putIfAbsent(batch.id(), new Header(batch.createdMillis(), batch.variants().size()));
    } else if (event instanceof BatchEvent.Ended ended) {
      headers.computeIfPresent(
          ended.id(), (id, open) -> open.createdMillis() > ended.createdMillis() ? open : null);
    } else if (event instanceof BatchEvent.Cancelled cancelled) {
      headers.remove(cancelled.id());
    } else if (event instanceof BatchEvent.Deleted deleted) {
      headers.remove(deleted.id());
    }
  }

  /** A batch of a newer format is taken as open, so that each job is solved or fails by name. */
  public void noteUnreadable(String key) {
    if (BatchIds.ofKey(key).equals(key)) {
      headers.putIfAbsent(key, new Header(0, 0));
    }
  }

  /**
   * A job can overtake its header, so a batch that is not here is closed only if this holds for the
   * moment at which the job arrived. False if Kafka is too slow to tell.
   */
  public synchronized boolean catchUpTo(long nanos) {
    ask();
    // Two readings of a coarse clock can be equal although the job arrived after the look.
    if (currentAt - nanos <= 0) {
      long start = clock.nanos();
      if (!catchUp.getAsBoolean()) {
        return false;
      }
      currentAt = start;
    }
    return true;
  }

  /** When the oldest of them was submitted. */
  public OptionalLong oldestMillis() {
    return headers.values().stream().mapToLong(Header::createdMillis).min();
  }

  /** The number of a job's instance; empty if its batch is closed, or could not be read. */
  OptionalInt instanceOf(JobId job) {
    Header header = headers.get(job.batch());
    return header == null || header.variants() == 0
        ? OptionalInt.empty()
        : OptionalInt.of(job.index() / header.variants());
  }

  /** Whether all that happened while the batches were not followed has been noted. */
  boolean awake() {
    ask();
    return catchUpTo(wokenAt);
  }

  boolean contains(String batch) {
    ask();
    return headers.containsKey(batch);
  }

  /** A job's time is its batch's, and tells it from one of a deleted batch with the same id. */
  boolean includes(String batch, Delivery.Label job) {
    Header header = headers.get(batch);
    return header != null
        && !(BatchIds.reusable(batch) && job.batchTime() && job.millis() < header.createdMillis());
  }

  private void ask() {
    long now = clock.nanos();
    if (!needed()) {
      wokenAt = now;
    }
    askedAt = now;
  }
}
