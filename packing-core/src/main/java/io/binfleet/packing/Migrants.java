package io.binfleet.packing;

import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Rect;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns layouts that were found elsewhere into a plan. */
final class Migrants {
  private Migrants() {}

  /** Empty unless they are valid and lie on the grid. For the least cost they must hold all. */
  static Optional<Plan> plan(Grid grid, List<Layout> layouts) {
    Instance instance = grid.instance();
    if (layouts.isEmpty()
        || !LayoutChecker.faults(
                instance,
                layouts,
                instance.objective() == Objective.COST ? grid.misfits() : rest(instance, layouts))
            .isEmpty()) {
      return Optional.empty();
    }
    Plan plan = Plan.of(grid.problem(), EarlierLoads.of(grid, layouts));
    long placed =
        layouts.stream().mapToLong(layout -> (long) layout.count() * layout.items().size()).sum();
    long taken =
        plan.loads().stream().mapToLong(load -> Rect.sawn(grid.problem(), load).size()).sum();
    return taken == placed ? Optional.of(plan) : Optional.empty();
  }

  /** The pieces that some layouts lack. */
  static List<Unplaced> rest(Instance instance, List<Layout> layouts) {
    Map<String, Integer> placed = new HashMap<>();
    layouts.forEach(
        layout ->
            layout.items().forEach(item -> placed.merge(item.id(), layout.count(), Integer::sum)));
    return instance.items().stream()
        .map(
            item ->
                new Unplaced(item.id(), item.quantity() - placed.getOrDefault(item.id(), 0), ""))
        .filter(left -> left.quantity() > 0)
        .toList();
  }
}
