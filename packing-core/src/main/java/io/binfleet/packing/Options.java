package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to pack. Immutable: each {@code with} method returns a changed copy. */
public final class Options {
  private static final Duration DEFAULT_SEARCH_TIME = Duration.ofSeconds(2);
  private static final Duration LONGEST_TIME = Duration.ofDays(3650);
  private static final int MOST_THREADS = 1024;

  private Algorithm algorithm = Algorithm.LNS;
  private @Nullable Duration timeLimit;
  private long iterations = Budget.UNLIMITED;
  private long seed;
  private int threads = 1;

  private Options() {}

  /** {@link Algorithm#LNS} for at most two seconds, on one thread, with seed 0. */
  public static Options defaults() {
    return new Options();
  }

  /** Another algorithm. All but the default end by their own budgets unless a limit is set. */
  public Options withAlgorithm(Algorithm value) {
    return copy(options -> options.algorithm = requireNonNull(value));
  }

  /** A limit on time. A packing is whole however short the limit. */
  public Options withTimeLimit(Duration value) {
    Require.that(
        value.compareTo(Duration.ZERO) > 0 && value.compareTo(LONGEST_TIME) <= 0,
        "time limit",
        value,
        "give one above 0 and within ten years");
    return copy(options -> options.timeLimit = value);
  }

  /** A limit on work. With it and one thread, a seed gives the same layouts on any machine. */
  public Options withIterations(long value) {
    Require.between("iterations", value, 1, Budget.UNLIMITED - 1);
    return copy(options -> options.iterations = value);
  }

  /** Another seed for the random choices. */
  public Options withSeed(long value) {
    return copy(options -> options.seed = value);
  }

  /** More threads, for the algorithms that can use them. */
  public Options withThreads(int value) {
    Require.between("threads", value, 1, MOST_THREADS);
    return copy(options -> options.threads = value);
  }

  Algorithm algorithm() {
    return algorithm;
  }

  Settings settings(Consumer<Solution> listener) {
    return new Settings(seed, threads, listener);
  }

  /** Starts the clock. */
  Budget budget(BooleanSupplier cancelled) {
    long nanos = Budget.UNLIMITED;
    if (timeLimit != null) {
      nanos = timeLimit.toNanos();
    } else if (algorithm == Algorithm.LNS && iterations == Budget.UNLIMITED) {
      nanos = DEFAULT_SEARCH_TIME.toNanos();
    }
    return new Budget(System::nanoTime, nanos, iterations, cancelled);
  }

  private Options copy(Consumer<Options> change) {
    Options copy = new Options();
    copy.algorithm = algorithm;
    copy.timeLimit = timeLimit;
    copy.iterations = iterations;
    copy.seed = seed;
    copy.threads = threads;
    change.accept(copy);
    return copy;
  }
}
