package io.binfleet.packing;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import java.util.List;
import java.util.Optional;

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
    Budget budget = options.budget(monitor::cancelled);
    Optional<String> refusal = options.algorithm().refusal(instance);
    if (refusal.isPresent()) {
      throw new IllegalArgumentException(refusal.get());
    }
    Grid grid = new Grid(instance, options.balances());
    Problem problem = grid.problem();
    if (problem.pieceCount() == 0) {
      return packing(grid, options, Solution.of(Plan.of(problem, List.of()), new Bound(0, 0)));
    }
    Settings settings =
        new Settings(
            grid.objective(),
            options.choices(),
            () -> grid.planOf(monitor.incoming()),
            best -> monitor.improved(() -> packing(grid, options, best)));
    return packing(grid, options, options.algorithm().solver().solve(problem, settings, budget));
  }

  /**
   * The bins that the area of the items that fit a bin needs at least.
   *
   * @throws IllegalArgumentException if the sizes have too many digits to be packed
   */
  public static int areaBound(Instance instance) {
    return Bound.byArea(new Grid(instance, false).problem());
  }

  private static Packing packing(Grid grid, Options options, Solution solution) {
    Labeller labeller = new Labeller(grid, options.minOffcut());
    List<Layout> layouts = labeller.layouts(solution.plan());
    List<Unplaced> unplaced = labeller.unplaced();
    return new Packing(
        grid.instance(),
        layouts,
        unplaced,
        Measures.of(grid.instance(), layouts),
        solution.bound().bins(),
        grid.cost(solution.bound().cost()),
        unplaced.isEmpty()
            && grid.exactCosts()
            && grid.objective().proved(solution.plan(), solution.bound()),
        solution.heuristics(),
        solution.front().stream().map(other -> packing(grid, options, other)).toList());
  }
}
