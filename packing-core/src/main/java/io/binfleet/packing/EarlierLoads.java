package io.binfleet.packing;

import io.binfleet.packing.geometry.Stages;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Staging;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns layouts into loads, as far as they suit an instance that may have changed since they were
 * made.
 */
final class EarlierLoads {
  private final Grid grid;
  private final Problem problem;

  /** By the id of each unit. */
  private final Map<String, Integer> kinds = new HashMap<>();

  private final Map<String, Item> items;
  private final int[] wanted;
  private final int[] stock;

  private EarlierLoads(Grid grid) {
    this.grid = grid;
    problem = grid.problem();
    items = Catalogue.of(grid.instance()).items();
    wanted = problem.quantities();
    stock = problem.stock();
    IntStream.range(0, problem.kindCount())
        .forEach(kind -> grid.itemsOf(kind).forEach(item -> kinds.put(item.id(), kind)));
  }

  /** They keep every rule but those for whole loads, and a limit off centre. */
  static List<Load> of(Grid grid, List<Layout> layouts) {
    if (layouts.isEmpty()) {
      return List.of();
    }
    EarlierLoads reader = new EarlierLoads(grid);
    List<String> types =
        IntStream.range(0, reader.stock.length).mapToObj(type -> grid.type(type).id()).toList();
    List<Load> loads = new ArrayList<>();
    for (Layout layout : layouts) {
      int type = types.indexOf(layout.type());
      Load load = type < 0 ? Load.empty(0) : reader.valid(reader.placed(layout, type));
      for (int copy = 0;
          copy < layout.count() && load.size() > 0 && reader.stock[type] > 0;
          copy++) {
        load = reader.stillWanted(load);
        reader.stock[type] -= load.size() > 0 ? 1 : 0;
        loads.add(load);
      }
    }
    return loads;
  }

  /** What must lie on a grid for the layouts to do so. */
  static Set<BigDecimal> places(Instance instance, List<Layout> layouts) {
    Set<BigDecimal> places = new HashSet<>();
    for (BinType bin : instance.bins()) {
      Trim trim = instance.trimOf(bin);
      for (Layout layout : layouts.stream().filter(one -> one.type().equals(bin.id())).toList()) {
        layout
            .items()
            .forEach(
                item ->
                    Collections.addAll(
                        places,
                        item.x().subtract(trim.left()).abs(),
                        item.y().subtract(trim.bottom()).abs()));
        if (bin.roll()) {
          places.add(inside(layout, trim, instance).abs());
        }
      }
    }
    return places;
  }

  private static BigDecimal inside(Layout layout, Trim trim, Instance instance) {
    return layout.width().subtract(trim.left()).subtract(trim.right()).add(instance.kerf());
  }

  /** Those of its items that are as they were, and still lie on clean room that can carry them. */
  private Load placed(Layout layout, int type) {
    Trim trim = grid.trim(type);
    int length =
        Math.min(
            problem.sheet(type).width(), grid.stepsCovering(inside(layout, trim, grid.instance())));
    Load bin = Load.empty(type).withLength(problem.sheet(type).roll() ? Math.max(1, length) : 0);
    Sheet sheet = problem.sheetOf(bin);
    Load.Builder load = new Load.Builder(problem, bin);
    Set<String> rows = new HashSet<>();
    long massLeft = sheet.massLimit();
    for (Placement placed :
        layout.items().stream().sorted(Comparator.comparing(Placement::x)).toList()) {
      Integer kind = kinds.get(placed.id());
      Item item = items.get(placed.id());
      if (kind == null
          || item == null
          || !unchanged(item, placed)
          || (item.match() != null && !rows.add(item.id()))) {
        continue;
      }
      int upright = Problem.shapeOf(kind);
      int shape = placed.rotated() && problem.turnable(upright) ? Problem.turned(upright) : upright;
      int x = grid.stepsCovering(placed.x().subtract(trim.left()).max(BigDecimal.ZERO));
      int y = grid.stepsCovering(placed.y().subtract(trim.bottom()).max(BigDecimal.ZERO));
      Rect box = Rect.sized(x, y, problem.width(shape), problem.height(shape));
      if (grid.x(type, x).compareTo(placed.x()) == 0
          && grid.y(type, y).compareTo(placed.y()) == 0
          && sheet.outline().hull(box).equals(sheet.outline())
          && box.overlapping(sheet.defects()).isEmpty()
          && problem.mass(shape) <= massLeft) {
        load.add(shape, x, y);
        massLeft -= problem.mass(shape);
      }
    }
    return load.build();
  }

  private boolean unchanged(Item item, Placement placed) {
    return (placed.rotated() ? placed.height() : placed.width()).compareTo(item.width()) == 0
        && (placed.rotated() ? placed.width() : placed.height()).compareTo(item.height()) == 0
        && (!placed.rotated() || grid.instance().mayTurn(item));
  }

  /** A row may be new or have grown, so a load that is not valid is tried without its rows. */
  private Load valid(Load load) {
    return Stream.of(load, load.part(problem, load.sheet(), i -> !problem.isRow(load.shape(i))))
        .filter(
            one ->
                Box.overlapping(Rect.of(problem, one).stream().map(EarlierLoads::box).toList())
                    .isEmpty())
        .filter(
            one ->
                !problem.has(Rule.GUILLOTINE)
                    || Stages.of(problem, one)
                        <= Math.min(problem.staging().most(), Staging.UNLIMITED - 1))
        .findFirst()
        .orElse(Load.empty(load.sheet()));
  }

  private static Box box(Rect rect) {
    return new Box(
        BigDecimal.valueOf(rect.left()),
        BigDecimal.valueOf(rect.bottom()),
        BigDecimal.valueOf(rect.right()),
        BigDecimal.valueOf(rect.top()));
  }

  private Load stillWanted(Load load) {
    BitSet surplus = new BitSet();
    for (int i = 0; i < load.size(); i++) {
      surplus.set(i, wanted[load.kind(i)] == 0);
      wanted[load.kind(i)] -= surplus.get(i) ? 0 : 1;
    }
    return surplus.isEmpty() ? load : load.part(problem, load.sheet(), i -> !surplus.get(i));
  }
}
