package io.binfleet.formats.units;

import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Numbers;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A length as people write it: {@code 716,5}, {@code 1.220,5 mm}, {@code 47 15/16"} or {@code 2'
 * 6"}.
 *
 * @param unit null if none was written; feet are read as inches
 */
public record Length(BigDecimal value, @Nullable Unit unit) {
  private static final int LONGEST_TEXT = 80;
  private static final BigDecimal INCHES_A_FOOT = BigDecimal.valueOf(12);
  private static final Pattern VULGAR = Pattern.compile("[\u00BC-\u00BE\u2150-\u215E]");

  /** Most cells are like this, and mean the same whatever the decimal mark. */
  private static final Pattern SIMPLE = Pattern.compile("\\d{1,9}(?:\\.\\d{1,2})?");

  private static final Pattern NO_DIGITS =
      Pattern.compile("^[^\\d]+|[/\\p{L}&&[^eE]].*|[^\\d]+$|[\\h']");
  private static final Pattern FEET_AND_INCHES =
      Pattern.compile("(?i)(\\d+) ?(?:'|ft\\.?|feet|foot)[ -]{0,3}(\\d{1,2}(?!\\d).*)");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*[\\d.,]) ?([^\\d.,/ ][^\\d]*)?");
  private static final Pattern FRACTION =
      Pattern.compile("(?:(\\d{1,9})(?: ?- ?| ))?(\\d{1,4}) ?/ ?(\\d{1,4})");
  private static final Pattern SPACED = Pattern.compile("\\d{1,3}([ ']\\d{3})+([.,]\\d+)?");
  private static final Pattern EITHER_WAY = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_POINT =
      Pattern.compile("[+-]?(\\d*|[1-9]\\d{0,2}(,\\d{3})+)(\\.\\d*)?([eE][+-]?\\d+)?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?(\\d*|[1-9]\\d{0,2}(\\.\\d{3})+)(,\\d*)?([eE][+-]?\\d+)?");

  /**
   * Reads a length of 0 or more.
   *
   * @param mark settles a number such as 1,220; with null, such a number is refused
   * @throws IllegalArgumentException with a message that starts with the value
   */
  public static Length parse(String text, @Nullable DecimalMark mark, Limits limits) {
    if (SIMPLE.matcher(text).matches()) {
      return new Length(Numbers.notNegative(text, limits), null);
    }
    String tidy = tidy(text);
    Matcher feet = FEET_AND_INCHES.matcher(tidy);
    if (feet.matches()) {
      Length inches = parse(feet.group(2), mark, limits);
      if (inches.unit() == null || inches.unit() == Unit.IN) {
        return new Length(
            Numbers.notNegative(feet.group(1), limits).multiply(INCHES_A_FOOT).add(inches.value()),
            Unit.IN);
      }
    }
    Matcher parts = WITH_UNIT.matcher(tidy);
    if (!parts.matches()) {
      throw notALength(text);
    }
    Unit unit =
        parts.group(2) == null
            ? null
            : Unit.named(parts.group(2)).orElseThrow(() -> notALength(text));
    return new Length(number(text, parts.group(1), mark, limits), null).assuming(unit);
  }

  /** The decimal mark that a text shows beyond doubt, if it shows one. */
  public static Optional<DecimalMark> markOf(String text) {
    if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
      return Optional.empty();
    }
    if (SIMPLE.matcher(text).matches()) {
      return Optional.of(DecimalMark.POINT);
    }
    String digits = NO_DIGITS.matcher(text).replaceAll("");
    boolean point = digits.length() <= LONGEST_TEXT && WITH_POINT.matcher(digits).matches();
    boolean comma = digits.length() <= LONGEST_TEXT && WITH_COMMA.matcher(digits).matches();
    return point == comma
        ? Optional.empty()
        : Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA);
  }

  /** Whether a length is written with a fraction, such as 3/4. */
  public static boolean hasFraction(String text) {
    return text.indexOf('/') >= 0 || text.indexOf('\u2044') >= 0 || VULGAR.matcher(text).find();
  }

  /** This length, with the given unit if it has none. */
  public Length assuming(@Nullable Unit usual) {
    if (unit != null || usual == null) {
      return this;
    }
    return usual == Unit.FT
        ? new Length(Decimals.plain(value.multiply(INCHES_A_FOOT)), Unit.IN)
        : new Length(value, usual);
  }

  /** The value in a unit. Where either unit is unknown, it is taken to be the other. */
  public BigDecimal in(@Nullable Unit target, RoundingMode rounding) {
    return unit == null || target == null || unit == target
        ? value
        : unit.convert(value, target, rounding);
  }

  private static String tidy(String text) {
    if (text.length() > LONGEST_TEXT) {
      throw notALength(text);
    }
    String spaced =
        VULGAR
            .matcher(text)
            .replaceAll(" $0")
            .replaceAll("[\u2033\u201C\u201D]", "\"")
            .replaceAll("[\u2032\u2018\u2019]", "'");
    return Normalizer.normalize(spaced, Normalizer.Form.NFKC)
        .replace('\u2044', '/')
        .replace('\u2212', '-')
        .replaceAll("\\h+", " ")
        .replaceFirst("^ ?~?", "")
        .strip();
  }

  private static BigDecimal number(
      String text, String digits, @Nullable DecimalMark mark, Limits limits) {
    Matcher fraction = FRACTION.matcher(digits);
    if (fraction.matches()) {
      try {
        BigDecimal part =
            new BigDecimal(fraction.group(2)).divide(new BigDecimal(fraction.group(3)));
        return Decimals.plain(
            part.add(new BigDecimal(Objects.requireNonNullElse(fraction.group(1), "0"))));
      } catch (ArithmeticException e) {
        throw Numbers.refuse(text, "is no exact length; write it as a decimal, or in sixteenths");
      }
    }
    String joined = SPACED.matcher(digits).matches() ? digits.replaceAll("[ ']", "") : digits;
    boolean point = WITH_POINT.matcher(joined).matches();
    if (EITHER_WAY.matcher(joined).matches()) {
      if (mark == null) {
        String whole = joined.replaceAll("[.,]", "");
        String decimal = Decimals.plain(new BigDecimal(joined.replace(',', '.'))).toPlainString();
        throw Numbers.refuse(
            text,
            "could be "
                + whole
                + " or "
                + decimal
                + "; write it as "
                + whole
                + " or "
                + joined
                + "0, or add --decimal point or --decimal comma");
      }
      point = mark == DecimalMark.POINT;
    } else if (!point && !WITH_COMMA.matcher(joined).matches()) {
      throw notALength(text);
    }
    return Numbers.notNegative(
        point ? joined.replace(",", "") : joined.replace(".", "").replace(',', '.'), limits);
  }

  private static IllegalArgumentException notALength(String text) {
    return Numbers.refuse(text, "is not a length; write it as 716.5, 716,5 mm or 28 3/16\"");
  }
}
