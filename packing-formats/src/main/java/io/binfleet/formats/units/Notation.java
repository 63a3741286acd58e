package io.binfleet.formats.units;

import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How an order writes its lengths, weights and prices, so that it gets them back in that way.
 *
 * @param fractions whether its sizes have fractions such as 31/32
 */
public record Notation(
    @Nullable Unit unit,
    boolean fractions,
    @Nullable WeightUnit weightUnit,
    @Nullable String currency) {
  private static final BigInteger FINEST = BigInteger.valueOf(128);
  private static final Pattern NUMBER = Pattern.compile("\\d+\\.\\d+");
  private static final int CENTS = 2;

  /** A number as a whole and a fraction, if it has one of at most 128ths; else as a decimal. */
  public static String asFraction(BigDecimal value) {
    BigDecimal steps = Decimals.plain(value.multiply(new BigDecimal(FINEST)));
    if (steps.scale() > 0 || value.signum() < 0 || Decimals.plain(value).scale() == 0) {
      return Decimals.plain(value).toPlainString();
    }
    BigInteger[] parts = steps.toBigInteger().divideAndRemainder(FINEST);
    BigInteger common = parts[1].gcd(FINEST);
    return (parts[0].signum() == 0 ? "" : parts[0] + " ")
        + parts[1].divide(common)
        + "/"
        + FINEST.divide(common);
  }

  /** A length without its unit. */
  public String number(BigDecimal length) {
    return fractions ? asFraction(length) : Decimals.plain(length).toPlainString();
  }

  /** A text all of whose numbers are lengths. */
  public String numbersIn(String text) {
    return NUMBER.matcher(text).replaceAll(found -> number(new BigDecimal(found.group())));
  }

  /** With the unit, if there is one. */
  public String length(BigDecimal length) {
    return (number(length) + " " + unitName()).strip();
  }

  public String size(BigDecimal width, BigDecimal height) {
    return number(width) + " \u00D7 " + number(height);
  }

  public String sizeWithUnit(BigDecimal width, BigDecimal height) {
    return number(width) + " \u00D7 " + length(height);
  }

  /** Empty if the unit is not known. */
  public String unitName() {
    return unit == null ? "" : unit.id();
  }

  /** To a gram of a kilogram, with the unit if there is one. */
  public String weight(BigDecimal weight) {
    return Decimals.plain(weight.setScale(3, RoundingMode.HALF_UP)).toPlainString()
        + (weightUnit == null ? "" : " " + weightUnit.id());
  }

  /** An amount to pay. */
  public static BigDecimal inCents(BigDecimal amount) {
    return amount.setScale(CENTS, RoundingMode.HALF_UP);
  }

  /** With two decimals, or with more if it has them, and with the currency if there is one. */
  public String money(BigDecimal amount) {
    BigDecimal shown =
        Decimals.plain(
            amount.abs().compareTo(BigDecimal.ONE) < 0
                ? amount.round(new MathContext(4))
                : amount.setScale(4, RoundingMode.HALF_UP));
    String digits = shown.setScale(Math.max(CENTS, shown.scale())).toPlainString();
    if (currency == null) {
      return digits;
    }
    return currency.length() == 1 ? currency + digits : digits + " " + currency;
  }

  /** The price of a roll by the metre or the foot, from that of one unit of its length. */
  public String byLength(BigDecimal price) {
    if (unit == null) {
      return money(price) + " for each unit of length";
    }
    Unit usual = unit.metric() ? Unit.M : Unit.FT;
    return money(new Price(price, null, Price.Per.one(unit)).of(BigDecimal.ONE, usual))
        + " for each "
        + usual.id();
  }
}
