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
    return (timed() && elapsed() >= nanos) || stopped.getAsBoolean();
  }

  /** Whether the budget is over for an algorithm that has done this many iterations. */
  public boolean spent(long done) {
    return done >= iterations || expired();
  }

  /** From 0 at the start to 1 at the end. */
  public double progress(long done) {

    double byWork = iterations == UNLIMITED ? 0 : (double) done / Math.max(1, iterations);
    return Math.min(1, Math.max(1 - timeLeft(), byWork));
  }

  /** The iterations allowed, or {@code otherwise} if they are not limited. */
  public long iterationsOr(long otherwise) {
    return iterations == UNLIMITED ? otherwise : iterations;
  }

  /** Whether it has a time limit. */
  public boolean timed() {
    return nanos != UNLIMITED;
  }

  /** The share of its time that is left; 1 if it has no limit. */
  public double timeLeft() {
    return timed() ? Math.max(0, 1 - (double) elapsed() / Math.max(1, nanos)) : 1;
  }

  /**
   * A budget that starts now, with shares of this one's whole time and of its iterations. It ends
   * no later than this one.
   */
  public Budget part(double ofTime, double ofIterations) {
    return new Budget(
        clock,
        timed() ? Math.max(0, Math.min(nanos - elapsed(), (long) (nanos * ofTime))) : UNLIMITED,
        iterations == UNLIMITED ? UNLIMITED : (long) (iterations * ofIterations),
        stopped);
  }

  /** The same with one share of both. */
  public Budget part(double share) {
    return part(share, share);
  }

  /** The time that is left, as a budget that starts now. */
  public Budget rest() {
    return withIterations(iterations);
  }

  /** The time that is left, with another amount of work. */
  public Budget withIterations(long allowed) {
    return new Budget(
        clock, timed() ? Math.max(0, nanos - elapsed()) : UNLIMITED, allowed, stopped);
  }

  /** What is left of this budget, ending sooner if the condition comes true. */
  public Budget until(BooleanSupplier condition) {
    return new Budget(
        clock, rest().nanos, iterations, () -> condition.getAsBoolean() || stopped.getAsBoolean());
  }

  private long elapsed() {
    return clock.getAsLong() - start;
  }
}
