package io.binfleet.formats.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/** A workbook's numbers as their formats show them, as far as that changes what they mean. */
final class CellFormats {
  /** A spreadsheet shows 15 digits; what follows them is the noise of binary fractions. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i)general");

  /** The built-in formats of dates and times: Western, East Asian and Thai. */
  private static final int[][] DATES = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};

  private CellFormats() {}

  /** Spreadsheets turn a typed 3/4 into a date, which must not pass as a number of days. */
  static String text(Cell cell) {
    if (isDate(cell)) {
      return "the date " + cell.asDate().toLocalDate();
    }
    BigDecimal value = ((BigDecimal) cell.getValue()).round(SHOWN).stripTrailingZeros();
    return Math.abs(value.scale()) > SHOWN.getPrecision()
        ? value.toString()
        : value.toPlainString();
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
