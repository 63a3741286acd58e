package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.evolution.Evolution;
import io.binfleet.packing.finish.Finishing;
import io.binfleet.packing.heuristic.FloorCeiling;
import io.binfleet.packing.heuristic.Heuristic;
import io.binfleet.packing.heuristic.TouchingPerimeter;
import io.binfleet.packing.method.Seat;
import io.binfleet.packing.number.Decimals;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.solver.Setting;
import io.binfleet.packing.solver.Settings;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** How to pack. Immutable: each {@code with} method returns a changed copy. */
public final class Options {
  private static final Duration DEFAULT_SEARCH_TIME = Duration.ofSeconds(2);
  private static final Duration DEFAULT_COUNT_TIME = Duration.ofMillis(500);
  private static final Duration LONGEST_TIME = Duration.ofDays(3650);
  private static final int MOST_THREADS = 1024;
  private static final Map<Algorithm, Function<Boolean, Heuristic>> EXTRA_GENES =
      Map.of(Algorithm.TP, TouchingPerimeter::new, Algorithm.FC, FloorCeiling::new);

  private static final Setting<Algorithm> ALGORITHM = new Setting<>(Algorithm.LNS);
  private static final Setting<Long> NANOS = new Setting<>(Budget.UNLIMITED);

  private static final Setting<Optional<BigDecimal>> MIN_OFFCUT = new Setting<>(Optional.empty());

  private static final Setting<List<Layout>> EARLIER = new Setting<>(List.of());
  private static final Setting<Integer> FROZEN = new Setting<>(0);

  private final Setting.Choices choices;

  private Options(Setting.Choices choices) {
    this.choices = choices;
  }

  /** {@link Algorithm#LNS} for at most two seconds, on one thread, with seed 0. */
  public static Options defaults() {
    return new Options(Setting.Choices.NONE);
  }

  /** Another algorithm. All but the default end by their own budgets unless a limit is set. */
  public Options withAlgorithm(Algorithm value) {
    return with(ALGORITHM, value);
  }

  /** A limit on time. A packing is whole however short the limit. */
  public Options withTimeLimit(Duration value) {
    Require.that(
        value.compareTo(Duration.ZERO) > 0 && value.compareTo(LONGEST_TIME) <= 0,
        "time limit",
        value,
        "give one above 0 and within ten years");
    return with(NANOS, value.toNanos());
  }

  /** A limit on work. With it and one thread, a seed gives the same layouts on any machine. */
  public Options withIterations(long value) {
    Require.between("iterations", value, 1, Budget.UNLIMITED - 1);
    return with(Settings.ITERATIONS, value);
  }

  /** Another seed for the random choices. */
  public Options withSeed(long value) {
    return with(Settings.SEED, value);
  }

  /** More threads, for the algorithms that can use them. */
  public Options withThreads(int value) {
    Require.between("threads", value, 1, MOST_THREADS);
    return with(Settings.THREADS, value);
  }

  /**
   * Tells {@link Algorithm#LNS} that it is one of several searches that exchange layouts through
   * their {@link Monitor}s, so that it prefers other work than they do. Give each its own seed too.
   *
   * @param number from 1 to {@code islands}
   */
  public Options withIsland(int number, int islands) {
    Require.between("islands", islands, 1, MOST_THREADS);
    Require.between("island", number, 1, islands);
    return with(Seat.ISLAND, new Seat(number - 1, islands, true));
  }

  /** Another population for the genetic algorithms; 60 by default. */
  public Options withPopulation(int value) {
    Require.between("population", value, 2, Integer.MAX_VALUE);
    return with(Evolution.POPULATION, value);
  }

  /** Another number of generations for the genetic algorithms; 40 by default. */
  public Options withGenerations(int value) {
    Require.between("generations", value, 0, Integer.MAX_VALUE);
    return with(Evolution.GENERATIONS, value);
  }

  /**
   * {@link Algorithm#TP}, {@link Algorithm#FC} or both as further genes of the genetic algorithms.
   */
  public Options withExtraGenes(Set<Algorithm> value) {
    value.forEach(
        gene -> Require.that(EXTRA_GENES.containsKey(gene), "gene", gene.id(), "use tp or fc"));
    return with(
        Evolution.EXTRA_GENES,
        value.stream().sorted().map(gene -> requireNonNull(EXTRA_GENES.get(gene))).toList());
  }

  /** {@link Algorithm#LNS} takes the fewest bins first, and spends the rest of its time on this. */
  public Options withBalance(Balance value) {
    return with(Finishing.BALANCE, Optional.of(Imbalance.valueOf(value.name())));
  }

  /**
   * Whether {@link Algorithm#LNS} spends the rest of its time gathering the waste into large
   * pieces, and not just a moment. Balance, if asked for, takes the place of both.
   */
  public Options withGatherOffcuts(boolean value) {
    return with(Finishing.GATHER, value);
  }

  /** The shortest side of a listed offcut; by default a tenth of the bin's shorter side. */
  public Options withMinOffcut(double value) {
    Require.positive("minimum offcut", Decimals.of(value));
    return with(MIN_OFFCUT, Optional.of(Decimals.of(value)));
  }

  /**
   * Goes on from earlier layouts of the order, which may have changed since. {@link Algorithm#LNS}
   * keeps what still suits the instance, and never ends worse than that.
   *
   * @param frozen so many of the first bins are already cut. Every algorithm leaves them first and
   *     as they are, and packing fails unless they are valid for the instance
   */
  public Options withStart(List<Layout> earlier, int frozen) {
    Require.between("frozen", frozen, 0, earlier.stream().mapToLong(Layout::count).sum());
    return with(EARLIER, List.copyOf(earlier)).with(FROZEN, frozen);
  }

  List<Layout> earlier() {
    return choices.get(EARLIER);
  }

  int frozen() {
    return choices.get(FROZEN);
  }

  @Nullable BigDecimal minOffcut() {
    return choices.get(MIN_OFFCUT).orElse(null);
  }

  boolean balances() {
    return choices.get(Finishing.BALANCE).isPresent() && algorithm() == Algorithm.LNS;
  }

  Algorithm algorithm() {
    return choices.get(ALGORITHM);
  }

  Setting.Choices choices() {
    return choices;
  }

  /** Starts the clock. */
  Budget budget(Objective objective, LongSupplier clock, BooleanSupplier cancelled) {
    long nanos = choices.get(NANOS);
    long iterations = choices.get(Settings.ITERATIONS);
    if (algorithm() == Algorithm.LNS
        && nanos == Budget.UNLIMITED
        && iterations == Budget.UNLIMITED) {
      nanos = (objective == Objective.COUNT ? DEFAULT_COUNT_TIME : DEFAULT_SEARCH_TIME).toNanos();
    }
    return new Budget(clock, nanos, iterations, cancelled);
  }

  private <T> Options with(Setting<T> setting, T value) {
    return new Options(choices.with(setting, value));
  }
}
