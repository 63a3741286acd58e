package io.binfleet.formats.reading;

import io.binfleet.formats.units.WeightUnit;
import org.jspecify.annotations.Nullable;

/**
 * The order that an instance belongs to, and how that order writes its amounts. The instances of
 * one order follow each other in a batch.
 *
 * @param material with its thickness; empty if the order names none
 * @param fractions whether its sizes have fractions such as 31/32
 */
public record Origin(
    String order,
    String material,
    boolean fractions,
    @Nullable WeightUnit weightUnit,
    @Nullable String currency) {
  /** Of an instance that is an order by itself, and says no more. */
  public static Origin alone(String name) {
    return new Origin(name, "", false, null, null);
  }

  /** The same in another order. */
  public Origin inOrder(String other) {
    return new Origin(other, material, fractions, weightUnit, currency);
  }

  /** The same with fractions, or without. */
  public Origin withFractions(boolean written) {
    return new Origin(order, material, written, weightUnit, currency);
  }
}
