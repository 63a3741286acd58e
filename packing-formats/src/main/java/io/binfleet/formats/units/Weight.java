package io.binfleet.formats.units;

import io.binfleet.formats.input.Limits;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A weight as people write it: {@code 900}, {@code 1.5 t} or {@code 40 lb}.
 *
 * @param unit null if none was written
 */
public record Weight(BigDecimal value, @Nullable WeightUnit unit) {
  private static final String EXAMPLE = "a weight, such as 900, 900 kg, 1.5 t, 250 g or 40 lb";

  /** Throws {@link IllegalArgumentException}, with a message that starts with the value. */
  public static Weight parse(String text, @Nullable DecimalMark mark, Limits limits) {
    Written written = Written.parse(text, mark, limits, EXAMPLE);
    String unit =
        (written.before() + written.after()).replaceFirst("(?i) ?(each|ea|/ ?pc)\\.?$", "");
    return new Weight(
        written.number(),
        unit.isEmpty()
            ? null
            : WeightUnit.named(unit).orElseThrow(() -> Written.notUnderstood(text, EXAMPLE)));
  }

  /** This weight, with the given unit if it has none. */
  public Weight assuming(@Nullable WeightUnit usual) {
    return unit == null ? new Weight(value, usual) : this;
  }

  /**
   * The same in a unit that {@link WeightUnit#common} gave. A bare number is taken to be in that.
   */
  public Weight in(@Nullable WeightUnit common) {
    return new Weight(unit == null || unit == common ? value : unit.inKilograms(value), common);
  }
}
