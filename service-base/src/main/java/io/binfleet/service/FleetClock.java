package io.binfleet.service;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** The time, as the services read it. A test gives its own. */
public final class FleetClock {
  private final LongSupplier nanos;
  private final LongSupplier millis;

  /** A moment that something waits for. */
  public final class Deadline {
    private final long at;

    private Deadline(long at) {
      this.at = at;
    }

    public boolean passed() {
      return nanos() - at >= 0;
    }

    /** Negative once it has passed. */
    public Duration left() {
      return Duration.ofNanos(at - nanos());
    }
  }

  FleetClock(LongSupplier nanos, LongSupplier millis) {
    this.nanos = nanos;
    this.millis = millis;
  }

  /** A clock that takes both of its readings from one count of milliseconds. */
  public static FleetClock of(LongSupplier millis) {
    return new FleetClock(() -> TimeUnit.MILLISECONDS.toNanos(millis.getAsLong()), millis);
  }

  /** Never goes back, and means something only as the difference of two readings. */
  public long nanos() {
    return nanos.getAsLong();
  }

  /** The date, in milliseconds since 1970. It may jump. */
  public long millis() {
    return millis.getAsLong();
  }

  /** The time since a reading of {@link #nanos}. */
  public Duration since(long reading) {
    return Duration.ofNanos(nanos() - reading);
  }

  /** The moment so long from now. */
  public Deadline after(Duration wait) {
    return new Deadline(nanos() + wait.toNanos());
  }
}
