package io.binfleet.formats.table;

import io.binfleet.formats.input.Limits;
import io.binfleet.formats.units.Notation;
import io.binfleet.formats.units.Price;
import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.WeightUnit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;

/** A workbook's numbers as their formats show them, as far as that changes what they mean. */
final class CellFormats {
  /** A spreadsheet shows 15 digits; what follows them is the noise of binary fractions. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i)general");

  /** Quoted text, a currency, or one escaped or bare sign. Padding and colours show nothing. */
  private static final Pattern SHOWN_TEXT =
      Pattern.compile("\"([^\"]*)\"|\\[\\$([^]-]*)[^]]*]|\\\\(.)|[_*].|\\[[^]]*]|(\\p{Sc})");

  private static final Pattern FRACTION = Pattern.compile("[?#]/[?#\\d]");
  private static final int LONGEST_UNIT = 20;

  /** The built-in formats of dates and times: Western, East Asian and Thai. */
  private static final int[][] DATES = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};

  private CellFormats() {}

  /** Spreadsheets turn a typed 3/4 into a date, which must not pass as a number of days. */
  static String text(Cell cell) {
    if (isDate(cell)) {
      return "the date " + cell.asDate().toLocalDate();
    }
    BigDecimal value = ((BigDecimal) cell.getValue()).round(SHOWN).stripTrailingZeros();
    if (Math.abs(value.scale()) > SHOWN.getPrecision()) {
      return value.toString();
    }
    String format = Objects.requireNonNullElse(cell.getDataFormatId(), 0) == 0 ? "" : format(cell);
    String digits =
        FRACTION.matcher(format).find() ? Notation.asFraction(value) : value.toPlainString();
    return format.isEmpty() ? digits : (digits + " " + unitIn(format)).strip();
  }

  /** The unit or the currency that a format writes beside its number; empty if there is none. */
  private static String unitIn(String format) {
    String words =
        SHOWN_TEXT
            .matcher(format.split(";", 2)[0])
            .results()
            .flatMap(
                found -> Stream.of(found.group(1), found.group(2), found.group(3), found.group(4)))
            .filter(Objects::nonNull)
            .collect(Collectors.joining())
            .strip();
    if (words.length() > LONGEST_UNIT || words.matches("[\\d.,-]*")) {
      return "";
    }
    if (Unit.named(words).isPresent() || WeightUnit.named(words).isPresent()) {
      return words;
    }
    try {
      Price price = Price.parse("1 " + words, null, Limits.STANDARD);
      return price.currency() == null && price.per() == null ? "" : words;
    } catch (IllegalArgumentException e) {
      return "";
    }
  }

  static boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    if (id == 0) {
      return false;
    }
    String code = LITERALS.matcher(format(cell)).replaceAll("");
    return Arrays.stream(DATES).anyMatch(range -> id >= range[0] && id <= range[1])
        || code.matches("(?i).*[dy].*|[^0#?]*[mhg][^0#?]*");
  }

  private static String format(Cell cell) {
    return Objects.requireNonNullElse(cell.getDataFormatString(), "");
  }
}
