package io.binfleet.packing;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;

/** Packs instances. Safe to call from several threads at once. */
public final class Packer {
  /** Of the time, at most. */
  private static final double FOR_THE_WHOLE_BOUND = 0.1;

  private Packer() {}

  /**
   * Packs an instance.
   *
   * @throws IllegalArgumentException if the algorithm cannot honour the instance's rules, the sizes
   *     have too many digits, or frozen bins do not suit the instance
   */
  public static Packing pack(Instance instance, Options options) {
    return pack(instance, options, new Monitor() {});
  }

  /** Packs an instance as {@link #pack(Instance, Options)} does, under a monitor. */
  public static Packing pack(Instance instance, Options options, Monitor monitor) {
    return pack(instance, options, monitor, System::nanoTime);
  }

  /** The same by a clock of nanoseconds. */
  static Packing pack(Instance instance, Options options, Monitor monitor, LongSupplier clock) {
    Budget budget = options.budget(instance.objective(), clock, monitor::cancelled);
    Optional<String> refusal = options.algorithm().refusal(instance);
    if (refusal.isPresent()) {
      throw new IllegalArgumentException(refusal.get());
    }
    FrozenBins frozen = new FrozenBins(instance, options.earlier(), options.frozen());
    if (!WholeOrder.isNeeded(instance, frozen)) {
      return solve(instance, frozen, options, monitor, budget, packing -> packing);
    }
    WholeOrder whole = new WholeOrder(instance, frozen, budget.part(FOR_THE_WHOLE_BOUND, 1));
    return frozen
        .rest()
        .map(rest -> solve(rest, frozen, options, monitor, budget, whole::packing))
        .orElseGet(whole::packing);
  }

  /** Packs what some frozen bins leave, and takes what makes that a packing of the whole order. */
  private static Packing solve(
      Instance instance,
      FrozenBins frozen,
      Options options,
      Monitor monitor,
      Budget budget,
      UnaryOperator<Packing> whole) {
    Grid grid =
        Grid.of(
            instance,
            options.balances() || instance.maxOffCentre() != null,
            EarlierLoads.places(instance, frozen.others()));
    Problem problem = grid.problem();
    Presenter presenter = new Presenter(grid, options.minOffcut());
    Function<Solution, Packing> shown = whole.compose(presenter::packing);
    if (problem.pieceCount() == 0) {
      return shown.apply(Solution.of(Plan.of(problem, List.of()), new Bound(0, 0)));
    }
    Measures cut = frozen.measures();
    Settings settings =
        new Settings(
            grid.criterion(),
            options.choices().with(Settings.EARLIER, EarlierLoads.of(grid, frozen.others())),
            () -> Migrants.plan(grid, frozen.after(monitor.incoming())),
            best -> {
              Plan plan = best.plan();
              if (plan.whole() || instance.objective() != Objective.COST) {
                monitor.reached(
                    cut.bins() + plan.bins(),
                    cut.cost().add(grid.costs().amount(plan.cost())),
                    cut.value().add(grid.mostValue(plan.value())));
              }
              monitor.improved(() -> shown.apply(best));
            },
            presenter::rehearse);
    return shown.apply(options.algorithm().solver().solve(problem, settings, budget));
  }

  /**
   * The bins that the area of the items that fit a bin needs at least.
   *
   * @throws IllegalArgumentException if the sizes have too many digits to be packed
   */
  public static int areaBound(Instance instance) {
    return Bound.byArea(new Grid(instance, false).problem());
  }
}
