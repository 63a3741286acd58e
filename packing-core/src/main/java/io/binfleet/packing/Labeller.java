package io.binfleet.packing;

import io.binfleet.packing.cutting.CutPlanner;
import io.binfleet.packing.geometry.Stages;
import io.binfleet.packing.number.Decimals;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  /** Of each load whose bin has a weight limit. */
  private final Map<Load, Long> masses = new LinkedHashMap<>();

  Labeller(Grid grid, @Nullable BigDecimal minOffcut) {
    this.minOffcut = minOffcut;
    this.grid = grid;
    problem = grid.problem();
    current = new int[problem.kindCount()];
    taken = new int[problem.kindCount()];
    inLoad = new int[problem.kindCount()];
    stock = problem.stock();
  }

  /**
   * The layouts, fullest first. Call once.
   *
   * @param scale 1, unless the plan is a sample that stands for one of so many times the pieces
   */
  List<Layout> layouts(Plan plan, double scale) {
    Map<Load, Integer> counts = new LinkedHashMap<>();
    plan.counts().forEach((load, count) -> counts.merge(load.sorted(problem), count, Integer::sum));
    List<Map.Entry<Load, Integer>> entries = new ArrayList<>(counts.entrySet());
    entries.sort(Comparator.comparingDouble(entry -> -entry.getKey().fill(problem)));
    for (Load load : counts.keySet()) {
      if (problem.sheetOf(load).massLimit() < Long.MAX_VALUE) {
        masses.put(
            load,
            IntStream.range(0, load.size()).mapToLong(i -> problem.mass(load.shape(i))).sum());
      }
    }
    List<Layout> layouts = new ArrayList<>();
    long inEmptier = counts.keySet().stream().mapToLong(Load::size).sum();
    int stages = problem.has(Rule.GUILLOTINE) ? Stages.of(problem, plan) : 0;
    for (Map.Entry<Load, Integer> entry : entries) {
      inEmptier -= entry.getKey().size();
      stock[entry.getKey().sheet()] -= entry.getValue();
      int tries = CutPlanner.tries(scale * entry.getKey().size(), scale * inEmptier);
      SawPlan sawing = SawPlan.of(grid, entry.getKey(), minOffcut, stages, tries);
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
      String reason = current[kind] < items.size() ? reason(kind) : "";
      for (int at = current[kind]; at < items.size(); at++) {
        int left = items.get(at).quantity() - (at == current[kind] ? taken[kind] : 0);
        unplaced.addAll(grid.sets().unplaced(items.get(at), left, reason));
      }
    }
    return unplaced;
  }

  /**
   * The limit of a load that has floor to spare for an item, if every such load is too heavy for
   * it.
   */
  private Optional<BigDecimal> limitInTheWay(int kind) {
    int shape = Problem.shapeOf(kind);
    BigDecimal limit = null;
    for (Map.Entry<Load, Long> entry : masses.entrySet()) {
      Load load = entry.getKey();
      Sheet sheet = problem.sheet(load.sheet());
      if (problem.kind(kind).fits(sheet) && load.area() + problem.area(shape) <= sheet.area()) {
        if (entry.getValue() + problem.mass(shape) <= sheet.massLimit()) {
          return Optional.empty();
        }
        limit = grid.type(load.sheet()).maxWeight();
      }
    }
    return Optional.ofNullable(limit);
  }

  private String reason(int kind) {
    Optional<BigDecimal> limit = limitInTheWay(kind);
    if (limit.isPresent()
        && IntStream.range(0, stock.length)
            .noneMatch(type -> stock[type] > 0 && problem.kind(kind).fits(problem.sheet(type)))) {
      return "there is floor to spare, but it would break the weight limit of "
          + limit.get().toPlainString()
          + "; add stock, or raise the limit";
    }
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
        : problem.setOf(kind) == Kind.NO_SET
            ? "the bins in stock ran out; add stock"
            : "no bin in stock is left for its whole set; add stock";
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
      BigDecimal x = grid.x(load.sheet(), load.x(i));
      BigDecimal y = grid.y(load.sheet(), load.y(i));
      if (item.match() == null) {
        placements.add(
            new Placement(
                item.id(),
                x,
                y,
                turned ? item.height() : item.width(),
                turned ? item.width() : item.height(),
                turned));
      } else {
        addRow(item, x, y, placements);
      }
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

  private void addRow(Item row, BigDecimal start, BigDecimal y, List<Placement> placements) {
    BigDecimal x = start;
    for (Item item : grid.sets().membersOf(row)) {
      for (int copy = 0; copy < item.quantity(); copy++) {
        placements.add(new Placement(item.id(), x, y, item.width(), item.height(), false));
        x = Decimals.plain(x.add(item.width()).add(grid.instance().kerf()));
      }
    }
  }
}
