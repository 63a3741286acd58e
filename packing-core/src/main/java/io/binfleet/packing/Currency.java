package io.binfleet.packing;

import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/**
 * A unit that turns costs or values into whole numbers.
 *
 * @param exact false where the amounts had too many digits, so that they are rounded
 */
record Currency(BigDecimal unit, boolean exact) {
  /** One in which {@code largest} is no more than {@code mostUnits}. */
  static Currency of(List<BigDecimal> amounts, BigDecimal largest, long mostUnits) {
    BigDecimal common = Decimals.commonUnit(amounts);
    BigDecimal most = BigDecimal.valueOf(mostUnits);
    return largest.compareTo(common.multiply(most)) <= 0
        ? new Currency(common, true)
        : new Currency(largest.divide(most, MathContext.DECIMAL64), false);
  }

  long roundedDown(BigDecimal amount) {
    return Decimals.units(amount, unit);
  }

  long roundedUp(BigDecimal amount) {
    return -Decimals.units(amount.negate(), unit);
  }

  BigDecimal amount(long units) {
    return Decimals.plain(unit.multiply(BigDecimal.valueOf(units)));
  }
}
