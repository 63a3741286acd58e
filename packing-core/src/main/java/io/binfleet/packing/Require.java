package io.binfleet.packing;

import java.math.BigDecimal;

/** Checks of arguments, whose messages give the name, the value and the remedy. */
final class Require {
  private static final int MOST_DIGITS = 30;

  private Require() {}

  static void positive(String name, BigDecimal value) {
    moderate(name, value);
    that(value.signum() > 0, name, value.toPlainString(), "write a number above 0");
  }

  static void notNegative(String name, BigDecimal value) {
    moderate(name, value);
    that(value.signum() >= 0, name, value.toPlainString(), "write 0 or more");
  }

  static void between(String name, long value, long least, long most) {
    that(
        value >= least && value <= most,
        name,
        value,
        "write a whole number from " + least + " to " + most);
  }

  static void that(boolean condition, String name, Object value, String remedy) {
    if (!condition) {
      throw new IllegalArgumentException(name + " " + value + " is not allowed; " + remedy);
    }
  }

  /** Arithmetic on a number such as 1e999999999 would not end. */
  private static void moderate(String name, BigDecimal value) {
    long whole = (long) value.precision() - value.scale();
    that(
        whole <= MOST_DIGITS && value.scale() <= MOST_DIGITS,
        name,
        value,
        "write at most " + MOST_DIGITS + " digits on each side of the decimal point");
  }
}
