package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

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
    Problem problem = grid.problem();
    Map<String, Integer> kinds = new HashMap<>();
    IntStream.range(0, problem.kindCount())
        .forEach(kind -> grid.itemsOf(kind).forEach(item -> kinds.put(item.id(), kind)));
    List<String> typeIds =
        IntStream.range(0, problem.sheets().size()).mapToObj(type -> grid.type(type).id()).toList();
    List<Load> loads = new ArrayList<>();
    for (Layout layout : layouts) {
      int type = typeIds.indexOf(layout.type());
      Trim trim = grid.trim(type);
      Sheet sheet = problem.sheet(type);
      BigDecimal inside = layout.width().subtract(trim.left()).subtract(trim.right());
      int length = sheet.roll() ? grid.stepsCovering(inside.add(instance.kerf())) : 0;
      Load bin = Load.empty(type).withLength(length);
      if (length > sheet.width() || grid.width(bin).compareTo(layout.width()) != 0) {
        return Optional.empty();
      }
      Load.Builder load = new Load.Builder(problem, bin);
      for (Placement placed : layout.items()) {
        int shape = Problem.shapeOf(requireNonNull(kinds.get(placed.id())));
        int x = grid.stepsCovering(placed.x().subtract(trim.left()));
        int y = grid.stepsCovering(placed.y().subtract(trim.bottom()));
        if (grid.x(type, x).compareTo(placed.x()) != 0
            || grid.y(type, y).compareTo(placed.y()) != 0) {
          return Optional.empty();
        }
        load.add(placed.rotated() && problem.turnable(shape) ? Problem.turned(shape) : shape, x, y);
      }
      loads.addAll(Collections.nCopies(layout.count(), load.build()));
    }
    return Optional.of(Plan.of(problem, loads));
  }

  private static List<Unplaced> rest(Instance instance, List<Layout> layouts) {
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
