package io.binfleet.service.solve;

import io.binfleet.service.FleetClock;
import java.util.concurrent.TimeUnit;

/**
 * Fails a job shortly before the heap is full. Once it is, the JVM throws its error at whichever
 * thread allocates next, and a Kafka client does not survive that.
 */
final class Headroom {
  /** Above this share of the heap, garbage included, it is worth collecting to find out. */
  private static final double SUSPECT = 0.9;

  /** Nearer to that, a job gets more of the heap but spends its time in collections. */
  private static final double FULL = 0.8;

  private static final long PERIOD_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

  private final FleetClock clock;
  private volatile long due;

  Headroom(FleetClock clock) {
    this.clock = clock;
    due = clock.nanos();
  }

  /** Throws {@link OutOfMemoryError} in the calling thread. Cheap enough for a solver's loop. */
  void require() {
    long now = clock.nanos();
    if (now - due < 0) {
      return;
    }
    due = now + PERIOD_NANOS;
    if (used() > SUSPECT) {
      System.gc();
      if (used() > FULL) {
        throw new OutOfMemoryError("the heap is nearly full");
      }
    }
  }

  private static double used() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}
