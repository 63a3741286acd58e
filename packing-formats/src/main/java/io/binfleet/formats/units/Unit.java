package io.binfleet.formats.units;

import com.fasterxml.jackson.annotation.JsonValue;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A unit of length. */
public enum Unit {
  MM("1", "mm|millimet\\w+|milimet\\w+|\u043C\u043C"),
  CM("10", "cm|centimet\\w+|zentimeter|santimetre|\u0441\u043C"),
  M("1000", "m|met(er|re|ro|ri)s?|\u043C"),
  IN("25.4", "in|inch|inches|zoll|pouces?|pulgadas?|pollici|polegadas?|\"|''"),
  FT("304.8", "ft|foot|feet|'");

  private final BigDecimal millimetres;
  private final Pattern names;

  Unit(String millimetres, String names) {
    this.millimetres = new BigDecimal(millimetres);
    this.names = Pattern.compile("(?iu)(" + names + ")\\.?");
  }

  /** The unit with this name or sign. */
  public static Optional<Unit> named(String name) {
    return Arrays.stream(values()).filter(unit -> unit.names.matcher(name).matches()).findFirst();
  }

  /** The short name. */
  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name in a sentence, where "in in" would not do. */
  public String word() {
    return this == IN ? "inches" : id();
  }

  public boolean metric() {
    return this != IN && this != FT;
  }

  BigDecimal millimetres() {
    return millimetres;
  }

  /** A value of this unit in another. Only from metric to inches can that need the rounding. */
  public BigDecimal convert(BigDecimal value, Unit to, RoundingMode rounding) {
    BigDecimal length = value.multiply(millimetres);
    return Decimals.plain(
        metric() && !to.metric()
            ? length.divide(to.millimetres, 4, rounding)
            : length.divide(to.millimetres));
  }
}
