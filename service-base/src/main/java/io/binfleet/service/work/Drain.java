package io.binfleet.service.work;

import io.binfleet.service.FleetClock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A worker's way to its end: it starts no more jobs, and those that run get a grace period. */
public final class Drain {
  private final FleetClock clock;
  private final Duration grace;
  private volatile FleetClock.@Nullable Deadline end;

  /** Takes the grace period. */
  public Drain(FleetClock clock, Duration grace) {
    this.clock = clock;
    this.grace = grace;
  }

  /** Starts the grace period. */
  public void begin() {
    end = clock.after(grace);
  }

  public boolean begun() {
    return end != null;
  }

  /** What is left of the grace period; negative once it is over. */
  public Duration left() {
    FleetClock.Deadline known = end;
    return known == null ? grace : known.left();
  }

  boolean over() {
    FleetClock.Deadline known = end;
    return known != null && known.passed();
  }
}
