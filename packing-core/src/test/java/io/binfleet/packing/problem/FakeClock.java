package io.binfleet.packing.problem;

import java.util.function.LongSupplier;

/** Nanoseconds that pass when a test says so, and by a fixed amount at each reading. */
public final class FakeClock implements LongSupplier {
  public static final long SECOND = 1_000_000_000;

  private final long perReading;
  private long now;

  public FakeClock(long perReading) {
    this.perReading = perReading;
  }

  @Override
  public long getAsLong() {
    now += perReading;
    return now;
  }

  public void pass(double seconds) {
    now += Math.round(seconds * SECOND);
  }

  public double seconds() {
    return (double) now / SECOND;
  }

  /** A budget of time alone, from now. */
  public Budget budget(double seconds) {
    return new Budget(this, (long) (seconds * SECOND), Budget.UNLIMITED, () -> false);
  }
}
