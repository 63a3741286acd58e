package io.binfleet.service.work;

import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.BatchIds;
import io.binfleet.service.FleetClock;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/**
 * The batches that still want results: submitted, and neither cancelled, ended nor deleted. A
 * worker remembers no others, and skips their jobs.
 */
public final class OpenBatches {
  private final Map<String, Long> createdMillis = new ConcurrentHashMap<>();
  private final FleetClock clock;
  private final BooleanSupplier catchUp;
  private long currentAt;

  /** Takes a way to wait until all events so far are noted, which gives false if it cannot tell. */
  public OpenBatches(FleetClock clock, BooleanSupplier catchUp) {
    this.clock = clock;
    this.catchUp = catchUp;
    currentAt = clock.nanos();
  }

  /** Takes the next event of the batches topic. */
  public void note(BatchEvent event) {
    if (event instanceof BatchEvent.Submitted submitted) {
      createdMillis.putIfAbsent(submitted.batch().id(), submitted.batch().createdMillis());
    } else if (event instanceof BatchEvent.Ended ended) {
      createdMillis.computeIfPresent(
          ended.id(), (id, created) -> created > ended.createdMillis() ? created : null);
    } else if (event instanceof BatchEvent.Cancelled cancelled) {
      createdMillis.remove(cancelled.id());
    } else if (event instanceof BatchEvent.Deleted deleted) {
      createdMillis.remove(deleted.id());
    }
  }

  /** A batch of a newer format is taken as open, so that each job is solved or fails by name. */
  public void noteUnreadable(String key) {
    if (BatchIds.ofKey(key).equals(key)) {
      createdMillis.putIfAbsent(key, 0L);
    }
  }

  /**
   * A job can overtake its header, so a batch that is not here is closed only if this holds for the
   * moment at which the job arrived. False if Kafka is too slow to tell.
   */
  public synchronized boolean catchUpTo(long nanos) {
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
    return createdMillis.values().stream().mapToLong(Long::longValue).min();
  }

  boolean contains(String batch) {
    return createdMillis.containsKey(batch);
  }

  /** A job's time is its batch's, and tells it from one of a deleted batch with the same id. */
  boolean includes(String batch, Delivery.Label job) {
    Long created = createdMillis.get(batch);
    return created != null
        && !(BatchIds.reusable(batch) && job.batchTime() && job.millis() < created);
  }
}
