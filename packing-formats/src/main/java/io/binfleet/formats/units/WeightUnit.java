package io.binfleet.formats.units;

import com.fasterxml.jackson.annotation.JsonValue;
import io.binfleet.formats.input.Numbers;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A unit of weight. */
public enum WeightUnit {
  G("0.001", "g|gr|gram(s|m|mes?|os?|mi)?|г"),
  KG("1", "kgs?|kilos?|kilogram\\w*|кг"),
  T("1000", "t|to|mt|tonnes?|tonnen|toneladas?|tonnellate|т|тонн[аы]?"),
  OZ("0.028349523125", "oz|ounces?"),
  LB("0.45359237", "lbs?|pounds?"),
  /** It is 907, 1,000 or 1,016 kg, depending on the country. */
  TON("0", "tons?");

  private final BigDecimal kilograms;
  private final Pattern names;

  WeightUnit(String kilograms, String names) {
    this.kilograms = new BigDecimal(kilograms);
    this.names = Pattern.compile("(?iu)(" + names + ")\\.?");
  }

  /** The unit with this name. */
  public static Optional<WeightUnit> named(String name) {
    return Arrays.stream(values()).filter(unit -> unit.names.matcher(name).matches()).findFirst();
  }

  /** The unit for weights that are written in these: the only one, else kilograms. */
  public static @Nullable WeightUnit common(Collection<WeightUnit> units) {
    return units.stream().reduce((one, other) -> one == other ? one : KG).orElse(null);
  }

  /** The short name. */
  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether people leave this unit out as understood. */
  public boolean usual() {
    return this == KG || this == LB;
  }

  /** Throws {@link IllegalArgumentException} for tons. */
  BigDecimal inKilograms(BigDecimal value) {
    if (this == TON) {
      throw Numbers.refuse(
          value.toPlainString() + " ton", "can be metric, short or long; write it in t, kg or lb");
    }
    return Decimals.plain(value.multiply(kilograms));
  }
}
