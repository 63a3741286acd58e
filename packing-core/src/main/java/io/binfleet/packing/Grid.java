package io.binfleet.packing;

import io.binfleet.packing.number.Decimals;
import io.binfleet.packing.objective.Criterion;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Staging;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An instance on a grid of whole numbers: the bridge from the user's decimals to a {@link Problem}.
 */
final class Grid {
  private static final BigDecimal MAX_SIDE = BigDecimal.valueOf(Problem.MAX_SIDE);
  private static final BigDecimal MAX_MASS = BigDecimal.valueOf(1L << 61);

  /** Of all items, so that sums are exact as {@code double} too. */
  private static final long MAX_VALUE = 1L << 52;

  private static final long MAX_PIECES = 50_000_000;

  private final Instance instance;
  private final Sets sets;
  private final List<BinType> types;
  private final List<Trim> trims;
  private final List<Unplaced> misfits = new ArrayList<>();
  private final List<List<Item>> itemsOfKind = new ArrayList<>();
  private final BigDecimal unit;
  private final Problem problem;
  private final Currency costs;
  private final Currency values;
  private final BigDecimal totalValue;

  /** A kind as a key. Its own hash is the same for many near sizes, which slows a large order. */
  private record Scattered(long hash, Kind kind) {
    static Scattered of(Kind kind) {
      return new Scattered(Rng.mix(((long) kind.width() << Integer.SIZE) | kind.height()), kind);
    }
  }

  /** With {@code fine}, positions may lie half way between the input's last digits. */
  Grid(Instance instance, boolean fine) {
    this(instance, fine, List.of(), Map.of());
  }

  /**
   * Also leaves out what only the rules for whole loads keep from every bin.
   *
   * @param places further lengths that should lie on the grid
   */
  static Grid of(Instance instance, boolean fine, Collection<BigDecimal> places) {
    Grid grid = new Grid(instance, fine, places, Map.of());
    Map<String, String> more = Misfits.byRules(grid);
    return more.isEmpty() ? grid : new Grid(instance, fine, places, more);
  }

  private Grid(
      Instance instance, boolean fine, Collection<BigDecimal> places, Map<String, String> leftOut) {
    Require.between("the number of items", instance.pieces(), 1, MAX_PIECES);
    this.instance = instance;
    sets = new Sets(instance);
    Fit fit = new Fit(instance);
    Map<String, String> reasons = Misfits.bySize(instance, sets);
    reasons.putAll(leftOut);
    List<Item> items = new ArrayList<>();
    for (Item item : sets.units()) {
      String why = reasons.get(item.id());
      if (why == null) {
        items.add(item);
      } else {
        misfits.addAll(sets.unplaced(item, item.quantity(), why));
      }
    }
    types =
        instance.bins().stream()
            .filter(bin -> items.stream().anyMatch(item -> fit.takes(bin, item)))
            .toList();
    trims = types.stream().map(instance::trimOf).toList();
    unit = refined(lengthUnit(items, fine), places);
    totalValue = Sets.total(items, Item::value);
    values =
        instance.objective() == Objective.COST
            ? new Currency(BigDecimal.ONE, false)
            : Currency.of(items.stream().map(Item::value).toList(), totalValue, MAX_VALUE);
    boolean weighed = types.stream().anyMatch(bin -> bin.maxWeight() != null);
    BigDecimal massUnit =
        weighed ? Decimals.commonUnit(items.stream().map(Item::weight).toList()) : BigDecimal.ONE;
    BigDecimal totalWeight = Sets.total(items, Item::weight);
    Require.that(
        !weighed || totalWeight.compareTo(massUnit.multiply(MAX_MASS)) <= 0,
        "weights in steps of",
        massUnit,
        "round the weights to fewer digits");
    GridStock sheets =
        GridStock.of(
            instance,
            types,
            unit,
            bin ->
                bin.maxWeight() == null || bin.maxWeight().compareTo(totalWeight) >= 0
                    ? Long.MAX_VALUE
                    : Decimals.units(bin.maxWeight(), massUnit));
    costs = sheets.costs();
    problem = problemOf(items, sheets.list(), weighed ? massUnit : null).withStaging(staging());
    requireRoomOnRolls();
  }

  Instance instance() {
    return instance;
  }

  Sets sets() {
    return sets;
  }

  Problem problem() {
    return problem;
  }

  Criterion criterion() {
    return instance.objective() == Objective.COST ? Criterion.COST : Criterion.VALUE;
  }

  /** The items that fit no bin, and are therefore no part of the problem. */
  List<Unplaced> misfits() {
    return misfits;
  }

  BinType type(int sheet) {
    return types.get(sheet);
  }

  /** A row of matched items counts as one; see {@link Sets}. */
  List<Item> itemsOf(int kind) {
    return itemsOfKind.get(kind);
  }

  Currency costs() {
    return costs;
  }

  /** A bound on the problem's value in the user's terms. Values are rounded up, so it holds. */
  BigDecimal mostValue(long units) {
    return Decimals.plain(
        instance.objective() == Objective.COST ? totalValue : totalValue.min(values.amount(units)));
  }

  /** Of a load's whole bin, or of its piece of a roll. */
  BigDecimal width(Load load) {
    int sheet = load.sheet();
    return type(sheet).roll()
        ? Decimals.plain(x(sheet, load.length()).subtract(instance.kerf()).add(trim(sheet).right()))
        : type(sheet).width();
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

  private Staging staging() {
    return new Staging(
        Math.min(
            Staging.UNLIMITED, Objects.requireNonNullElse(instance.stages(), Staging.UNLIMITED)),
        instance.firstCut() != FirstCut.HORIZONTAL,
        instance.firstCut() != FirstCut.VERTICAL,
        instance.minStrip() == null ? 0 : stepsCovering(instance.minStrip().add(instance.kerf())),
        instance.maxStrip() == null
            ? Staging.UNLIMITED
            : stepsCovering(instance.maxStrip().add(instance.kerf())));
  }

  private BigDecimal lengthUnit(List<Item> items, boolean fine) {
    Set<BigDecimal> lengths = new HashSet<>();
    types.forEach(bin -> lengths.addAll(new Surface(instance, bin).lengths()));
    for (Item item : items) {
      Collections.addAll(
          lengths, item.width().add(instance.kerf()), item.height().add(instance.kerf()));
      if (item.match() != null) {
        sets.membersOf(item)
            .forEach(
                one ->
                    Collections.addAll(
                        lengths,
                        one.width().add(instance.kerf()),
                        one.height().add(instance.kerf())));
      }
    }
    BigDecimal widest = lengths.stream().reduce(BigDecimal.ZERO, BigDecimal::max);
    Stream.of(instance.minStrip(), instance.maxStrip())
        .filter(Objects::nonNull)
        .forEach(strip -> lengths.add(strip.add(instance.kerf()).min(widest)));
    if (instance.maxOffCentre() != null) {
      types.forEach(bin -> lengths.addAll(new Surface(instance, bin).shifts()));
    }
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

  /** The same unit, or a finer one that divides some places too, if the grid is large enough. */
  private BigDecimal refined(BigDecimal coarse, Collection<BigDecimal> places) {
    BigDecimal finer =
        Decimals.commonUnit(Stream.concat(Stream.of(coarse), places.stream()).toList());
    boolean fits =
        places.isEmpty()
            || types.stream()
                .flatMap(
                    bin ->
                        Stream.concat(
                            new Surface(instance, bin).lengths().stream(), places.stream()))
                .allMatch(length -> length.compareTo(finer.multiply(MAX_SIDE)) <= 0);
    return fits ? finer : coarse;
  }

  /** Where the items of a unit lie within it; none unless it has several. */
  private List<Rect> row(Item standing) {
    if (standing.match() == null) {
      return List.of();
    }
    List<Rect> row = new ArrayList<>();
    for (Item item : sets.membersOf(standing)) {
      for (int copy = 0; copy < item.quantity(); copy++) {
        int start = row.isEmpty() ? 0 : row.get(row.size() - 1).right();
        row.add(
            Rect.sized(
                start,
                0,
                steps(item.width().add(instance.kerf())),
                steps(item.height().add(instance.kerf()))));
      }
    }
    return row.size() > 1 ? row : List.of();
  }

  /** With no unit of mass, no bin has a weight limit. */
  private Problem problemOf(List<Item> items, List<Sheet> sheets, @Nullable BigDecimal massUnit) {
    Map<Scattered, Integer> numbers = new HashMap<>(2 * items.size());
    List<Kind> kinds = new ArrayList<>();
    Ints pieces = new Ints();
    for (Item item : items) {
      Kind kind =
          new Kind(
              steps(item.width().add(instance.kerf())),
              steps(item.height().add(instance.kerf())),
              instance.mayTurn(item),
              item.weight().doubleValue(),
              massUnit == null ? 0 : Decimals.units(item.weight(), massUnit),
              instance.objective() == Objective.COST ? 0 : values.roundedUp(item.value()),
              sets.numberOf(item),
              row(item));
      int number = numbers.computeIfAbsent(Scattered.of(kind), unknown -> kinds.size());
      if (number == kinds.size()) {
        kinds.add(kind);
        itemsOfKind.add(new ArrayList<>(1));
      }
      itemsOfKind.get(number).add(item);
      for (int copy = 0; copy < item.quantity(); copy++) {
        pieces.add(number);
      }
    }
    Set<Rule> asked = Rules.of(instance);
    Set<Rule> rules = EnumSet.allOf(Rule.class);
    rules.removeIf(rule -> !binds(rule, asked, sheets, pieces.size()));
    return new Problem(kinds, pieces.toArray(), sheets, rules);
  }

  /** A rule that takes no plan away, such as a weight limit above all items, bars no method. */
  private boolean binds(Rule rule, Set<Rule> asked, List<Sheet> sheets, int pieces) {
    return switch (rule) {
      case ROLL -> sheets.stream().anyMatch(Sheet::roll);
      case STAGES -> staging().limited();
      case DEFECTS -> sheets.stream().anyMatch(sheet -> !sheet.defects().isEmpty());
      case SEVERAL_TYPES -> sheets.size() > 1;
      case STOCK -> sheets.stream().anyMatch(sheet -> sheet.stock() < pieces);
      case WEIGHT_LIMIT -> sheets.stream().anyMatch(sheet -> sheet.massLimit() < Long.MAX_VALUE);
      default -> asked.contains(rule);
    };
  }

  /** A roll that is longer than the grid would be cut into pieces that nobody asked for. */
  private void requireRoomOnRolls() {
    for (Sheet sheet : problem.sheets()) {
      Require.that(
          !sheet.roll() || sheet.width() < Problem.MAX_SIDE || 2 * problem.area() <= sheet.area(),
          "a roll this long with sizes in steps of",
          unit.toPlainString(),
          "round the sizes to fewer digits, or give the roll a shorter longest piece");
    }
  }

  private int steps(BigDecimal length) {
    return (int) Decimals.units(length, unit);
  }
}
