package io.binfleet.formats.reading;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.input.Spelling;
import io.binfleet.formats.units.DecimalMark;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Notation;
import io.binfleet.formats.units.Price;
import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.Weight;
import io.binfleet.formats.units.WeightUnit;
import io.binfleet.packing.BinType;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bin as an option gives it: {@code 2440x1220}, or {@code 8'x4':cost=50:stock=3:maxWeight=900}.
 *
 * @param roll as {@link BinType} has it. A bare cost is for one of the unit that the sizes have
 */
public record BinOption(
    String id,
    Length width,
    Length height,
    @Nullable Price cost,
    @Nullable Integer stock,
    @Nullable Weight maxWeight,
    @Nullable TrimOption trim,
    List<DefectOption> defects,
    boolean roll) {
  static final Pattern TIMES = Pattern.compile("[xX\u00D7*]");
  private static final List<String> KEYS =
      List.of("id", "cost", "stock", "maxWeight", "trim", "defects");

  /** Throws {@link IllegalArgumentException} with a message that starts with the value. */
  public static BinOption parse(String text, @Nullable DecimalMark mark, Limits limits) {
    List<String> parts = List.of(text.split(":", -1));
    String[] sides = TIMES.split(parts.get(0), -1);
    if (sides.length != 2) {
      throw Numbers.refuse(text, "is not a size; write width x height, such as 2440x1220");
    }
    Length width = Length.parse(sides[0].strip(), mark, limits);
    Length height = Length.parse(sides[1].strip(), mark, limits);
    if (width.value().signum() == 0 || height.value().signum() == 0) {
      throw Numbers.refuse(text, "has a side of 0; write sizes above 0, such as 2440x1220");
    }
    return of(
        text,
        width.assuming(height.unit()),
        height.assuming(width.unit()),
        extras(parts, KEYS),
        mark,
        limits);
  }

  /**
   * A roll, as {@code 1500} or {@code 1.5m:length=50m:cost=12}. It throws as {@link #parse} does.
   */
  public static BinOption parseRoll(String text, @Nullable DecimalMark mark, Limits limits) {
    List<String> parts = List.of(text.split(":", -1));
    if (TIMES.matcher(parts.get(0)).find()) {
      throw Numbers.refuse(
          text,
          "is not a roll; write its width alone, and a length after it, as in 1500:length=50000");
    }
    Length width = Length.parse(parts.get(0).strip(), mark, limits);
    Map<String, String> extras =
        extras(parts, Stream.concat(Stream.of("length"), KEYS.stream()).toList());
    Length length = Length.parse(extras.getOrDefault("length", "0"), mark, limits);
    if (width.value().signum() == 0
        || (extras.containsKey("length") && length.value().signum() == 0)) {
      throw Numbers.refuse(
          text, "has a size of 0; write sizes above 0, and no length for a roll with no limit");
    }
    if (width.unit() == null && length.unit() != null) {
      throw Numbers.refuse(
          text,
          "has a unit for its length alone; write one after the width too, as in"
              + " 1500mm:length=50m");
    }
    extras.putIfAbsent("id", "roll " + parts.get(0).strip());
    extras.put("roll", "");
    return of(
        text,
        new Length(length.in(width.unit(), RoundingMode.DOWN), width.unit()),
        width,
        extras,
        mark,
        limits);
  }

  private static Map<String, String> extras(List<String> parts, List<String> keys) {
    Map<String, String> extras = new HashMap<>();
    for (String extra : parts.subList(1, parts.size())) {
      String[] pair = extra.split("=", 2);
      if (pair.length < 2 || !keys.contains(pair[0])) {
        throw Numbers.refuse(
            extra,
            "is unknown; after the size write key=value, and " + Spelling.advice(pair[0], keys));
      }
      extras.put(pair[0], pair[1]);
    }
    return extras;
  }

  private static BinOption of(
      String text,
      Length width,
      Length height,
      Map<String, String> extras,
      @Nullable DecimalMark mark,
      Limits limits) {
    Function<String, Length> lengths = length -> Length.parse(length, mark, limits);
    BinOption bin =
        new BinOption(
            extras.getOrDefault("id", text.split(":", -1)[0]),
            width,
            height,
            extras.containsKey("cost") ? Price.parse(extras.get("cost"), mark, limits) : null,
            extras.containsKey("stock")
                ? (int) Numbers.whole(extras.get("stock"), 0, Integer.MAX_VALUE)
                : null,
            extras.containsKey("maxWeight")
                ? Weight.parse(extras.get("maxWeight"), mark, limits)
                : null,
            extras.containsKey("trim") ? TrimOption.parse(extras.get("trim"), lengths) : null,
            DefectOption.parse(extras.getOrDefault("defects", ""), lengths),
            extras.containsKey("roll"));
    try {
      bin.requireValid();
    } catch (IllegalArgumentException e) {
      throw Numbers.refuse(text, "cannot be used: " + e.getMessage());
    }
    return bin;
  }

  /** The same bin under another id. */
  BinOption named(String other) {
    return new BinOption(other, width, height, cost, stock, maxWeight, trim, defects, roll);
  }

  /** The same bin with another trim, or with none of its own. */
  public BinOption withTrim(@Nullable TrimOption other) {
    return new BinOption(id, width, height, cost, stock, maxWeight, other, defects, roll);
  }

  /** The same bin with other defects. */
  public BinOption withDefects(List<DefectOption> others) {
    return new BinOption(id, width, height, cost, stock, maxWeight, trim, others, roll);
  }

  /** One piece of a roll that is as wide as this bin is high, and at most as long as it. */
  public BinOption asRoll() {
    return new BinOption(id, width, height, null, 1, maxWeight, trim, defects, true);
  }

  /** The same bin with another price. */
  public BinOption withCost(Price other) {
    return new BinOption(id, width, height, other, stock, maxWeight, trim, defects, roll);
  }

  /** The same bin with its weight limit in a unit that {@link WeightUnit#common} gave. */
  public BinOption weighedIn(@Nullable WeightUnit common) {
    return maxWeight == null
        ? this
        : new BinOption(id, width, height, cost, stock, maxWeight.in(common), trim, defects, roll);
  }

  /** The unit of its sizes, if one is written. */
  public @Nullable Unit unit() {
    return roll ? height.unit() : width.unit();
  }

  /** Throws {@link IllegalArgumentException} if no instance could have this bin. */
  public void requireValid() {
    in(Objects.requireNonNullElse(unit(), Unit.MM));
  }

  /** The bin in an instance's unit. With no cost given, it costs its area. */
  public BinType in(@Nullable Unit unit) {
    BigDecimal exactWidth = width.in(unit, RoundingMode.DOWN);
    BigDecimal exactHeight = height.in(unit, RoundingMode.DOWN);
    return new BinType(
        id,
        exactWidth,
        exactHeight,
        costOf(exactHeight.multiply(roll ? BigDecimal.ONE : exactWidth), unit),
        stock,
        maxWeight == null ? null : maxWeight.value(),
        trim == null ? null : trim.in(unit, width.unit()),
        defects.stream().map(defect -> defect.in(unit, this)).toList(),
        roll);
  }

  /** Takes the area of a sheet, or of one unit of a roll's length. */
  private BigDecimal costOf(BigDecimal area, @Nullable Unit target) {
    if (cost == null) {
      return area;
    }
    Unit own = unit();
    Unit unit = target == null ? own : target;
    Price price = roll && own != null ? cost.assuming(null, Price.Per.one(own)) : cost;
    Price.Per per = price.per();
    if (per == null) {
      return price.amount();
    }
    if (!roll && !per.square()) {
      throw new IllegalArgumentException(
          "a price by length is for a roll; write the price of one sheet");
    }
    if (unit == null) {
      throw new IllegalArgumentException(
          "the price of "
              + InputException.quote(id)
              + " is by length, but the sizes have no unit; add --unit");
    }
    BigDecimal exact = price.of(per.square() ? area : BigDecimal.ONE, unit);
    return roll ? exact : Decimals.plain(Notation.inCents(exact));
  }
}
