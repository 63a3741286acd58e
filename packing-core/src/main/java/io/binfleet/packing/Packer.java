package io.binfleet.packing;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import java.math.BigDecimal;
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
    Budget budget = options.budget(instance.objective(), monitor::cancelled);
    Optional<String> refusal = options.algorithm().refusal(instance);
    if (refusal.isPresent()) {
      throw new IllegalArgumentException(refusal.get());
    }
    Grid grid = new Grid(instance, options.balances() || instance.maxOffCentre() != null);
    Problem problem = grid.problem();
    if (problem.pieceCount() == 0) {
      return packing(grid, options, Solution.of(Plan.of(problem, List.of()), new Bound(0, 0)));
    }
    Settings settings =
        new Settings(
            grid.criterion(),
            options.choices(),
            () -> Migrants.plan(grid, monitor.incoming()),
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
    Instance instance = grid.instance();
    Measures measures = Measures.of(instance, layouts);
    BigDecimal valueBound = grid.mostValue(solution.bound().value());
    boolean optimal =
        instance.objective() == Objective.COST
            ? unplaced.isEmpty()
                && grid.costs().exact()
                && grid.criterion().proved(solution.plan(), solution.bound())
            : valueBound.compareTo(measures.value()) == 0;
    // The bounds for all the items say nothing of a count, whose quantity is only a ceiling.
    int binsOfCount = optimal ? measures.bins() : 0;
    boolean count = instance.objective() == Objective.COUNT;
    return new Packing(
        instance,
        layouts,
        unplaced,
        measures,
        count ? binsOfCount : solution.bound().bins(),
        count ? BigDecimal.ZERO : grid.costs().amount(solution.bound().cost()),
        valueBound,
        optimal,
        solution.heuristics(),
        solution.front().stream().map(other -> packing(grid, options, other)).toList());
  }
}
