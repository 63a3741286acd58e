package io.binfleet.packing;

import io.binfleet.packing.geometry.Stages;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a plan back into layouts: hands out the ids of equal items, and counts equal bins. */
final class Labeller {
  private final Grid grid;
  private final Problem problem;
  private final @Nullable BigDecimal minOffcut;

  /** By kind: which of its items is being handed out, and how many of that one are gone. */
  private final int[] current;

  private final int[] taken;
  private final int[] inLoad;
  private final int[] stock;

  Labeller(Grid grid, @Nullable BigDecimal minOffcut) {
    this.minOffcut = minOffcut;
    this.grid = grid;
    problem = grid.problem();
    current = new int[problem.kindCount()];
    taken = new int[problem.kindCount()];
    inLoad = new int[problem.kindCount()];
    stock = problem.stock();
  }

  /** The layouts, fullest first. Call once. */
  List<Layout> layouts(Plan plan) {
    Map<Load, Integer> counts = new LinkedHashMap<>();
    plan.counts().forEach((load, count) -> counts.merge(load.sorted(problem), count, Integer::sum));
    List<Map.Entry<Load, Integer>> entries = new ArrayList<>(counts.entrySet());
    entries.sort(Comparator.comparingDouble(entry -> -entry.getKey().fill(problem)));
    List<Layout> layouts = new ArrayList<>();
    long inEmptier = counts.keySet().stream().mapToLong(Load::size).sum();
    int stages = problem.has(Rule.GUILLOTINE) ? Stages.of(problem, plan) : 0;
    for (Map.Entry<Load, Integer> entry : entries) {
      inEmptier -= entry.getKey().size();
      stock[entry.getKey().sheet()] -= entry.getValue();
      SawPlan sawing = SawPlan.of(grid, entry.getKey(), minOffcut, stages, inEmptier);
      for (int left = entry.getValue(); left > 0; ) {
        int count = Math.min(left, copiesWithTheSameIds(entry.getKey()));
        layouts.add(layout(entry.getKey(), count, sawing));
        left -= count;
      }
    }
    return layouts;
  }

  /** The misfits, and whatever {@link #layouts} did not hand out. */
  List<Unplaced> unplaced() {
    List<Unplaced> unplaced = new ArrayList<>(grid.misfits());
    for (int kind = 0;
        kind < current.length && grid.instance().objective() != Objective.COUNT;
        kind++) {
      List<Item> items = grid.itemsOf(kind);
      for (int at = current[kind]; at < items.size(); at++) {
        int left = items.get(at).quantity() - (at == current[kind] ? taken[kind] : 0);
        unplaced.add(new Unplaced(items.get(at).id(), left, reason(kind)));
      }
    }
    return unplaced;
  }

  private String reason(int kind) {
    if (problem.has(Rule.VALUE)) {
      return "the most valuable load that was found has no room for it";
    }
    boolean binsLeft =
        problem.has(Rule.OFF_CENTRE)
            && IntStream.range(0, stock.length)
                .anyMatch(type -> stock[type] > 0 && problem.kind(kind).fits(problem.sheet(type)));
    return binsLeft
        ? "no load was found that holds it near enough to the centre; raise --max-off-centre, or"
            + " use a larger bin"
        : "the bins in stock ran out; add stock";
  }

  private int copiesWithTheSameIds(Load load) {
    int copies = Integer.MAX_VALUE;
    for (int i = 0; i < load.size(); i++) {
      int kind = load.kind(i);
      int left = grid.itemsOf(kind).get(current[kind]).quantity() - taken[kind];
      copies = Math.min(copies, left / ++inLoad[kind]);
    }
    for (int i = 0; i < load.size(); i++) {
      inLoad[load.kind(i)] = 0;
    }
    return Math.max(1, copies);
  }

  private Layout layout(Load load, int count, SawPlan sawing) {
    List<Placement> placements = new ArrayList<>(load.size());
    for (int i = 0; i < load.size(); i++) {
      int kind = load.kind(i);
      Item item = grid.itemsOf(kind).get(current[kind]);
      taken[kind] += count;
      if (taken[kind] == item.quantity()) {
        current[kind]++;
        taken[kind] = 0;
      }
      boolean turned = load.shape(i) != Problem.shapeOf(kind);
      placements.add(
          new Placement(
              item.id(),
              grid.x(load.sheet(), load.x(i)),
              grid.y(load.sheet(), load.y(i)),
              turned ? item.height() : item.width(),
              turned ? item.width() : item.height(),
              turned));
    }
    BinType type = grid.type(load.sheet());
    return new Layout(
        type.id(),
        count,
        grid.width(load),
        type.height(),
        placements,
        sawing.cuts(),
        sawing.offcuts());
  }
}
