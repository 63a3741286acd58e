package io.binfleet.packing.problem;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** When to stop: at a deadline, after an amount of work, or on request. */
public final class Budget {
  public static final long UNLIMITED = Long.MAX_VALUE;

  private final LongSupplier clock;
  private final long start;
  private final long nanos;
  private final long iterations;
  private final BooleanSupplier stopped;

  /** Starts now. Either amount may be {@link #UNLIMITED}. */
  public Budget(LongSupplier clock, long nanos, long iterations, BooleanSupplier stopped) {
    this.clock = clock;
    this.start = clock.getAsLong();
    this.nanos = nanos;
    this.iterations = iterations;
    this.stopped = stopped;
  }

  /** A budget of work alone. */
  public static Budget ofIterations(long iterations) {
    return new Budget(System::nanoTime, UNLIMITED, iterations, () -> false);
  }

  /** Whether time is up or a stop was asked for. Each algorithm counts its own iterations. */
  public boolean expired() {
    return (nanos != UNLIMITED && elapsed() >= nanos) || stopped.getAsBoolean();
  }

  /** Whether the budget is over for an algorithm that has done this many iterations. */
  public boolean spent(long done) {
    return done >= iterations || expired();
  }

  /** From 0 at the start to 1 at the end. */
  public double progress(long done) {
    double byTime = nanos == UNLIMITED ? 0 : (double) elapsed() / Math.max(1, nanos);
    double byWork = iterations == UNLIMITED ? 0 : (double) done / Math.max(1, iterations);
    return Math.min(1, Math.max(byTime, byWork));
  }

  /** The iterations allowed, or {@code otherwise} if they are not limited. */
  public long iterationsOr(long otherwise) {
    return iterations == UNLIMITED ? otherwise : iterations;
  }

  /** A budget that starts now, with shares of the time that is left and of the iterations. */
  public Budget share(double ofTimeLeft, double ofIterations) {
    return new Budget(
        clock,
        nanos == UNLIMITED ? UNLIMITED : (long) (Math.max(0, nanos - elapsed()) * ofTimeLeft),
        iterations == UNLIMITED ? UNLIMITED : (long) (iterations * ofIterations),
        stopped);
  }

  /**
   * What is left of this budget, ending sooner by so much, but by no more than nineteen twentieths.
   */
  public Budget lessNanos(long reserved) {
    return share(1 - Math.min(0.95, reserved / Math.max(1.0, (double) nanos - elapsed())), 1);
  }

  /** The time that is left, with another amount of work. */
  public Budget withIterations(long allowed) {
    return new Budget(
        clock, nanos == UNLIMITED ? UNLIMITED : Math.max(0, nanos - elapsed()), allowed, stopped);
  }

  /** What is left of this budget, ending sooner if the condition comes true. */
  public Budget until(BooleanSupplier condition) {
    Budget rest = withIterations(iterations);
    return new Budget(
        clock, rest.nanos, iterations, () -> condition.getAsBoolean() || stopped.getAsBoolean());
  }

  private long elapsed() {
    return clock.getAsLong() - start;
  }
}
