package io.binfleet.formats.input;

import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Reads numbers exactly. Failures are {@link IllegalArgumentException}s whose message starts with
 * the value, so that a caller can put the place in front.
 */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern IDLE_DECIMALS = Pattern.compile("\\.0*$");
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d{1,19}");
  private static final int LONGEST_TEXT = 200;

  private Numbers() {}

  /** A number above 0. */
  public static BigDecimal positive(String text, Limits limits) {
    BigDecimal value = decimal(text, limits);
    if (value.signum() <= 0) {
      throw refuse(text, "is not above 0; write a positive number, such as 716.5");
    }
    return value;
  }

  /** A number of 0 or more. */
  public static BigDecimal notNegative(String text, Limits limits) {
    BigDecimal value = decimal(text, limits);
    if (value.signum() < 0) {
      throw refuse(text, "is negative; write 0 or more");
    }
    return value;
  }

  /** A share from 0 to a half, written as {@code 5%} or {@code 0.05}. */
  public static BigDecimal share(String text, Limits limits) {
    String bare = text.strip().replaceFirst(" ?%$", "");
    boolean percent = text.strip().endsWith("%");
    BigDecimal number = decimal(bare.replaceFirst("^(\\d+),", "$1."), limits);
    BigDecimal hundredth = Decimals.plain(number.movePointLeft(2));
    Predicate<BigDecimal> allowed =
        share -> share.signum() >= 0 && share.add(share).compareTo(BigDecimal.ONE) <= 0;
    if (allowed.test(percent ? hundredth : number)) {
      return percent ? hundredth : number;
    }
    throw refuse(
        text,
        !percent && allowed.test(hundredth)
            ? "is unclear; write " + bare + "% or " + hundredth.toPlainString()
            : "is not from 0 to 50%; write a share in that range, such as 5% or 0.05");
  }

  /** A whole number in a range. */
  public static long whole(String text, long least, long most) {
    String digits = IDLE_DECIMALS.matcher(text.strip()).replaceFirst("");
    if (WHOLE.matcher(digits).matches()) {
      BigInteger value = new BigInteger(digits);
      if (value.bitLength() < Long.SIZE
          && value.longValue() >= least
          && value.longValue() <= most) {
        return value.longValue();
      }
    }
    boolean open = most >= Integer.MAX_VALUE && least >= 0 && digits.length() < 10;
    throw refuse(
        text,
        "is not allowed; write a whole number from " + least + (open ? " up" : " to " + most));
  }

  /** A number of items, from {@code least} to the limit. */
  public static int quantity(String text, int least, Limits limits) {
    BigDecimal value = decimal(text, limits);
    if (value.compareTo(BigDecimal.valueOf(limits.of(Limit.ITEMS))) > 0) {
      throw refuse(
          text, "is " + limits.describe(Limit.ITEMS) + "; split the order, or raise the limit");
    }
    return (int) whole(value.toPlainString(), least, limits.of(Limit.ITEMS));
  }

  /** The failure for a value, with the rest of the sentence. */
  public static IllegalArgumentException refuse(String text, String rest) {
    return new IllegalArgumentException(InputException.quote(text) + " " + rest);
  }

  private static BigDecimal decimal(String text, Limits limits) {
    String bare = text.strip();
    if (fewDigits(bare) && bare.length() <= limits.of(Limit.DIGITS)) {
      return Decimals.plain(BigDecimal.valueOf(Integer.parseInt(bare)));
    }
    if (bare.length() <= LONGEST_TEXT && !DECIMAL.matcher(bare).matches()) {
      throw refuse(text, "is not a number; write it as 716 or 716.5");
    }
    int exponentAt = Math.max(bare.indexOf('e'), bare.indexOf('E'));
    if (bare.length() <= LONGEST_TEXT
        && (exponentAt < 0 || bare.length() - exponentAt <= "e+999".length())) {
      BigDecimal value = Decimals.plain(new BigDecimal(bare));
      if (Math.max(value.precision(), value.scale()) <= limits.of(Limit.DIGITS)) {
        return value;
      }
    }
    throw refuse(text, "is " + limits.describe(Limit.DIGITS) + "; round it, or use another unit");
  }

  /** Most numbers are this simple, and need no pattern. */
  private static boolean fewDigits(String text) {
    boolean few = !text.isEmpty() && text.length() < 10;
    for (int i = 0; few && i < text.length(); i++) {
      few = text.charAt(i) >= '0' && text.charAt(i) <= '9';
    }
    return few;
  }
}
