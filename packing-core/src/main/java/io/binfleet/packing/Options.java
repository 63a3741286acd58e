package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.heuristic.FloorCeiling;
import io.binfleet.packing.heuristic.Heuristic;
import io.binfleet.packing.heuristic.TouchingPerimeter;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.solver.Genetics;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How to pack. Immutable: each {@code with} method returns a changed copy. */
public final class Options {
  private static final Duration DEFAULT_SEARCH_TIME = Duration.ofSeconds(2);
  private static final Duration LONGEST_TIME = Duration.ofDays(3650);
  private static final int MOST_THREADS = 1024;
  private static final Map<Algorithm, Function<Boolean, Heuristic>> EXTRA_GENES =
      Map.of(Algorithm.TP, TouchingPerimeter::new, Algorithm.FC, FloorCeiling::new);

  private Algorithm algorithm = Algorithm.LNS;
  private @Nullable Duration timeLimit;
  private long iterations = Budget.UNLIMITED;
  private long seed;
  private int threads = 1;
  private int population = 60;
  private int generations = 40;
  private List<Algorithm> genes = List.of();
  private @Nullable Balance balance;
  private boolean gatherOffcuts;
  private @Nullable BigDecimal minOffcut;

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

  /** Another population for the genetic algorithms; 60 by default. */
  public Options withPopulation(int value) {
    Require.between("population", value, 2, Integer.MAX_VALUE);
    return copy(options -> options.population = value);
  }

  /** Another number of generations for the genetic algorithms; 40 by default. */
  public Options withGenerations(int value) {
    Require.between("generations", value, 0, Integer.MAX_VALUE);
    return copy(options -> options.generations = value);
  }

  /**
   * {@link Algorithm#TP}, {@link Algorithm#FC} or both as further genes of the genetic algorithms.
   */
  public Options withExtraGenes(Set<Algorithm> value) {
    value.forEach(
        gene -> Require.that(EXTRA_GENES.containsKey(gene), "gene", gene.id(), "use tp or fc"));
    return copy(options -> options.genes = value.stream().sorted().toList());
  }

  /** {@link Algorithm#LNS} takes the fewest bins first, and spends the rest of its time on this. */
  public Options withBalance(Balance value) {
    return copy(options -> options.balance = requireNonNull(value));
  }

  /**
   * Whether {@link Algorithm#LNS} spends the rest of its time gathering the waste into large
   * pieces, and not just a moment. Balance, if asked for, takes the place of both.
   */
  public Options withGatherOffcuts(boolean value) {
    return copy(options -> options.gatherOffcuts = value);
  }

  /** The shortest side of a listed offcut; by default a tenth of the bin's shorter side. */
  public Options withMinOffcut(double value) {
    Require.positive("minimum offcut", Decimals.of(value));
    return copy(options -> options.minOffcut = Decimals.of(value));
  }

  @Nullable BigDecimal minOffcut() {
    return minOffcut;
  }

  boolean balances() {
    return balance != null && algorithm == Algorithm.LNS;
  }

  Algorithm algorithm() {
    return algorithm;
  }

  Settings settings(Supplier<Optional<Plan>> migrants, Consumer<Solution> listener) {
    Genetics genetics =
        new Genetics(
            population,
            generations,
            genes.stream().map(gene -> requireNonNull(EXTRA_GENES.get(gene))).toList());
    return new Settings(
        seed,
        threads,
        genetics,
        balance == null ? null : Imbalance.valueOf(balance.name()),
        gatherOffcuts,
        migrants,
        listener);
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
    copy.population = population;
    copy.generations = generations;
    copy.genes = genes;
    copy.balance = balance;
    copy.gatherOffcuts = gatherOffcuts;
    copy.minOffcut = minOffcut;
    change.accept(copy);
    return copy;
  }
}
