package io.binfleet.packing;

import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.solver.Rehearsal;
import io.binfleet.packing.solver.Solution;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns what a solver found into a packing: its layouts, their measures and the bounds. */
final class Presenter {
  private final Grid grid;
  private final @Nullable BigDecimal minOffcut;
  private final Catalogue catalogue;

  Presenter(Grid grid, @Nullable BigDecimal minOffcut) {
    this.grid = grid;
    this.minOffcut = minOffcut;
    catalogue = Catalogue.of(grid.instance());
  }

  Packing packing(Solution solution) {
    Labeller labeller = new Labeller(grid, minOffcut);
    List<Layout> layouts = labeller.layouts(solution.plan(), 1);
    List<Unplaced> unplaced = labeller.unplaced();
    Instance instance = grid.instance();
    Measures measures = Measures.of(catalogue, layouts);
    BigDecimal valueBound = grid.mostValue(solution.bound().value());
    // Costs that were rounded for the grid prove nothing, and values are compared unrounded.
    boolean optimal =
        grid.criterion()
            .optimal(
                unplaced.isEmpty(),
                grid.costs().exact() && solution.plan().cost() <= solution.bound().cost(),
                valueBound.compareTo(measures.value()) == 0);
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
        solution.front().stream().map(this::packing).toList());
  }

  /** Does the work of {@link #packing} that grows with the plan, for a {@link Rehearsal}. */
  Measures rehearse(Plan sample, double scale) {
    return Measures.of(catalogue, new Labeller(grid, minOffcut).layouts(sample, scale));
  }
}
