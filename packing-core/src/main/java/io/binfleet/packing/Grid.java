package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.number.Decimals;
import io.binfleet.packing.objective.Objective;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Staging;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * An instance on a grid of whole numbers: the bridge from the user's decimals to a {@link Problem}.
 */
final class Grid {
  private static final BigDecimal MAX_SIDE = BigDecimal.valueOf(Problem.MAX_SIDE);
  private static final BigDecimal MAX_MASS = BigDecimal.valueOf(1L << 61);
  private static final BigDecimal MAX_COST = BigDecimal.valueOf(1L << 36);
  private static final long MAX_PIECES = 50_000_000;

  private final Instance instance;
  private final List<BinType> types;
  private final List<Trim> trims;
  private final List<Unplaced> misfits = new ArrayList<>();
  private final List<List<Item>> itemsOfKind = new ArrayList<>();
  private final BigDecimal unit;
  private final Problem problem;
  private boolean exactCosts = true;
  private BigDecimal costUnit = BigDecimal.ONE;

  /** With {@code fine}, positions may lie half way between the input's last digits. */
  Grid(Instance instance, boolean fine) {
    Require.between("the number of items", instance.pieces(), 1, MAX_PIECES);
    this.instance = instance;
    Fit fit = new Fit(instance);
    List<Item> items = new ArrayList<>();
    for (Item item : instance.items()) {
      fit.misfit(item)
          .ifPresentOrElse(
              why -> misfits.add(new Unplaced(item.id(), item.quantity(), why)),
              () -> items.add(item));
    }
    types =
        instance.bins().stream()
            .filter(bin -> items.stream().anyMatch(item -> fit.takes(bin, item)))
            .toList();
    trims = types.stream().map(instance::trimOf).toList();
    unit = lengthUnit(items, fine);
    problem = problemOf(items).withStaging(staging());
  }

  Instance instance() {
    return instance;
  }

  Problem problem() {
    return problem;
  }

  Objective objective() {
    return Objective.COST;
  }

  /** The items that fit no bin, and are therefore no part of the problem. */
  List<Unplaced> misfits() {
    return misfits;
  }

  BinType type(int sheet) {
    return types.get(sheet);
  }

  List<Item> itemsOf(int kind) {
    return itemsOfKind.get(kind);
  }

  /** False where costs had too many digits and were rounded, so that no proof of cost holds. */
  boolean exactCosts() {
    return exactCosts;
  }

  /** A cost of the problem in the user's terms. Where costs were rounded, it is never too high. */
  BigDecimal cost(long units) {
    return Decimals.plain(costUnit.multiply(BigDecimal.valueOf(units)));
  }

  /** The place in a whole bin of an x on the grid. */
  BigDecimal x(int sheet, int units) {
    return Decimals.plain(unit.multiply(BigDecimal.valueOf(units)).add(trim(sheet).left()));
  }

  BigDecimal y(int sheet, int units) {
    return Decimals.plain(unit.multiply(BigDecimal.valueOf(units)).add(trim(sheet).bottom()));
  }

  Trim trim(int sheet) {
    return trims.get(sheet);
  }

  /** The fewest steps that are at least this long. */
  int stepsCovering(BigDecimal length) {
    return length
        .divide(unit, 0, RoundingMode.CEILING)
        .min(MAX_SIDE.add(BigDecimal.ONE))
        .intValueExact();
  }

  /** The plan of valid layouts that hold all that can be packed and lie on this grid. */
  Optional<Plan> planOf(List<Layout> layouts) {
    if (layouts.isEmpty() || !LayoutChecker.faults(instance, layouts, misfits).isEmpty()) {
      return Optional.empty();
    }
    Map<String, Integer> kinds = new HashMap<>();
    IntStream.range(0, itemsOfKind.size())
        .forEach(kind -> itemsOf(kind).forEach(item -> kinds.put(item.id(), kind)));
    List<String> typeIds = types.stream().map(BinType::id).toList();
    List<Load> loads = new ArrayList<>();
    for (Layout layout : layouts) {
      int sheet = typeIds.indexOf(layout.type());
      Load.Builder load = new Load.Builder(problem, sheet);
      for (Placement placed : layout.items()) {
        int shape = Problem.shapeOf(requireNonNull(kinds.get(placed.id())));
        int x = steps(placed.x().subtract(trim(sheet).left()));
        int y = steps(placed.y().subtract(trim(sheet).bottom()));
        if (x(sheet, x).compareTo(placed.x()) != 0 || y(sheet, y).compareTo(placed.y()) != 0) {
          return Optional.empty();
        }
        load.add(placed.rotated() && problem.turnable(shape) ? Problem.turned(shape) : shape, x, y);
      }
      loads.addAll(Collections.nCopies(layout.count(), load.build()));
    }
    return Optional.of(Plan.of(problem, loads));
  }

  private Staging staging() {
    return new Staging(
        Math.min(
            Staging.UNLIMITED, Objects.requireNonNullElse(instance.stages(), Staging.UNLIMITED)),
        instance.firstCut() != FirstCut.HORIZONTAL,
        instance.firstCut() != FirstCut.VERTICAL);
  }

  private BigDecimal lengthUnit(List<Item> items, boolean fine) {
    Set<BigDecimal> lengths = new HashSet<>();
    types.forEach(bin -> lengths.addAll(new Surface(instance, bin).lengths()));
    items.forEach(
        item ->
            Collections.addAll(
                lengths, item.width().add(instance.kerf()), item.height().add(instance.kerf())));
    BigDecimal common = Decimals.commonUnit(lengths);
    BigDecimal longest = lengths.stream().max(Comparator.naturalOrder()).orElse(BigDecimal.ONE);
    if (longest.compareTo(common.multiply(MAX_SIDE)) > 0) {
      throw new IllegalArgumentException(
          "a side of "
              + longest.toPlainString()
              + " has more than "
              + Problem.MAX_SIDE
              + " steps of "
              + common.toPlainString()
              + ", which is how fine the sizes are; round them to fewer digits");
    }
    BigDecimal half = BigDecimal.valueOf(5, common.scale() + 1);
    return fine && longest.compareTo(half.multiply(MAX_SIDE)) <= 0 ? half : common;
  }

  private Problem problemOf(List<Item> items) {
    boolean weighed = types.stream().anyMatch(bin -> bin.maxWeight() != null);
    BigDecimal massUnit =
        weighed ? Decimals.commonUnit(items.stream().map(Item::weight).toList()) : BigDecimal.ONE;
    Map<Kind, Integer> kinds = new LinkedHashMap<>();
    Ints pieces = new Ints();
    BigDecimal totalWeight = BigDecimal.ZERO;
    for (Item item : items) {
      totalWeight = totalWeight.add(item.weight().multiply(BigDecimal.valueOf(item.quantity())));
      Require.that(
          !weighed || totalWeight.compareTo(massUnit.multiply(MAX_MASS)) <= 0,
          "weights in steps of",
          massUnit,
          "round the weights to fewer digits");
      Kind kind =
          new Kind(
              steps(item.width().add(instance.kerf())),
              steps(item.height().add(instance.kerf())),
              instance.mayTurn(item),
              item.weight().doubleValue(),
              weighed ? Decimals.units(item.weight(), massUnit) : 0);
      int number = kinds.computeIfAbsent(kind, unknown -> kinds.size());
      if (number == itemsOfKind.size()) {
        itemsOfKind.add(new ArrayList<>(1));
      }
      itemsOfKind.get(number).add(item);
      for (int copy = 0; copy < item.quantity(); copy++) {
        pieces.add(number);
      }
    }
    return new Problem(
        List.copyOf(kinds.keySet()),
        pieces.toArray(),
        sheets(massUnit, totalWeight),
        Rules.of(instance));
  }

  private List<Sheet> sheets(BigDecimal massUnit, BigDecimal totalWeight) {
    List<BigDecimal> costs = types.stream().map(BinType::cost).toList();
    costUnit = types.size() == 1 ? costs.get(0) : Decimals.commonUnit(costs);
    BigDecimal dearest = costs.stream().max(Comparator.naturalOrder()).orElse(BigDecimal.ONE);
    if (dearest.compareTo(costUnit.multiply(MAX_COST)) > 0) {
      costUnit = dearest.divide(MAX_COST, MathContext.DECIMAL64);
      exactCosts = false;
    }
    List<Sheet> sheets = new ArrayList<>();
    for (BinType bin : types) {
      BigDecimal limit = bin.maxWeight();
      sheets.add(
          new Surface(instance, bin)
              .sheet(
                  unit,
                  types.size() == 1 ? 1 : Decimals.units(bin.cost(), costUnit),
                  Objects.requireNonNullElse(bin.stock(), Sheet.UNLIMITED),
                  limit == null || limit.compareTo(totalWeight) >= 0
                      ? Long.MAX_VALUE
                      : Decimals.units(limit, massUnit)));
    }
    return sheets;
  }

  private int steps(BigDecimal length) {
    return (int) Decimals.units(length, unit);
  }
}
