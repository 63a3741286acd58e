package io.binfleet.formats.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;

/** Writes CSV in which no cell can be taken for a formula. */
public final class SpreadsheetCsv {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r]|\\s*[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]");

  private SpreadsheetCsv() {}

  /** The rows as text. A cell that starts as formulas do gets an apostrophe in front. */
  public static String of(List<List<String>> rows) {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      rows.forEach(row -> csv.writeRecord(row.stream().map(SpreadsheetCsv::defused).toList()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** The same for a file: with the byte-order mark that tells a spreadsheet it is UTF-8. */
  public static byte[] file(List<List<String>> rows) {
    return ("\uFEFF" + of(rows)).getBytes(UTF_8);
  }

  /** A cell of such a file as it was before. */
  public static String restored(String cell) {
    return cell.startsWith("'") && defused(cell.substring(1)).equals(cell)
        ? cell.substring(1)
        : cell;
  }

  private static String defused(String cell) {
    return FORMULA.matcher(cell).lookingAt() && !NUMBER.matcher(cell).matches() ? "'" + cell : cell;
  }
}
