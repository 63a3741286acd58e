package io.binfleet.packing;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Packs instances. Safe to call from several threads at once. */
public final class Packer {
  private Packer() {}

  /**
   * Packs an instance.
   *
   * @throws IllegalArgumentException if the algorithm cannot honour the instance's rules, or the
   *     sizes have too many digits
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
    Grid grid = new Grid(instance, options.balances() || instance.maxOffCentre() != null);
    Problem problem = grid.problem();
    Presenter presenter = new Presenter(grid, options.minOffcut());
    if (problem.pieceCount() == 0) {
      return presenter.packing(Solution.of(Plan.of(problem, List.of()), new Bound(0, 0)));
    }
    Settings settings =
        new Settings(
            grid.criterion(),
            options.choices(),
            () -> Migrants.plan(grid, monitor.incoming()),
            best -> monitor.improved(() -> presenter.packing(best)),
            presenter::rehearse);
    return presenter.packing(options.algorithm().solver().solve(problem, settings, budget));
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
