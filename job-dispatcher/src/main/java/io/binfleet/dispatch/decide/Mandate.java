package io.binfleet.dispatch.decide;

import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * Keeps a dispatcher that was paused, and replaced meanwhile, from releasing its successor's jobs
 * again. Kafka takes a checkpoint only from the one in office, so each proves that it still is.
 */
public final class Mandate {
  private static final Duration PERIOD = Duration.ofSeconds(1);

  /** Well within the time after which a silent member loses its place. */
  private static final Duration STANDSTILL = Duration.ofSeconds(3);

  private final FleetClock clock;
  private FleetClock.Deadline due;
  private long askedAt;
  private boolean proved;

  /** One that is not yet proved. */
  public Mandate(FleetClock clock) {
    this.clock = clock;
    due = clock.after(Duration.ZERO);
    askedAt = clock.nanos();
  }

  /**
   * Whether the dispatcher may act. To be asked before each round.
   *
   * @param checkpoint writes one; false while the group is being formed anew, which proves nothing
   */
  public boolean holds(BooleanSupplier checkpoint) {
    proved &= clock.since(askedAt).compareTo(STANDSTILL) < 0;
    askedAt = clock.nanos();
    if (!proved || due.passed()) {
      proved |= checkpoint.getAsBoolean();
      due = clock.after(PERIOD);
    }
    return proved && clock.since(askedAt).compareTo(STANDSTILL) < 0;
  }
}
