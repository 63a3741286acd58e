package io.binfleet.formats.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.binfleet.formats.reading.Reading;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads CSV, and finds its separator: the one that a {@code sep=} line names, or that gives a
 * header.
 */
public final class CsvPages {
  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[^\\r\\n]*");
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  private CsvPages() {}

  /** Takes how much a row looks like the header. */
  public static Page read(Reading reading, String text, ToIntFunction<Row> likeness) {
    Matcher declared = SEP_LINE.matcher(text);
    if (declared.lookingAt()) {
      return parse(
          reading, text.substring(declared.end()), declared.group(1).charAt(0), Integer.MAX_VALUE);
    }
    char best = ',';
    long bestScore = -1;
    for (char separator : SEPARATORS) {
      for (Row row : parse(reading, text, separator, Page.HEADER_WITHIN).rows()) {
        long score = ((long) likeness.applyAsInt(row) << Integer.SIZE) + row.cells().size();
        if (score > bestScore) {
          bestScore = score;
          best = separator;
        }
      }
    }
    return parse(reading, text, best, Integer.MAX_VALUE);
  }

  /** A sample, of fewer than all rows, just ends where the text makes no sense. */
  private static Page parse(Reading reading, String text, char separator, int most) {
    List<Row> rows = new ArrayList<>();
    int number = 0;
    try {
      Iterator<CsvRecord> records =
          CsvReader.builder()
              .fieldSeparator(separator)
              .skipEmptyLines(false)
              .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
              .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
              .trimWhitespacesAroundQuotes(separator != '\t')
              .allowUnclosedQuote(false)
              .ofCsvRecord(text)
              .iterator();
      while (rows.size() < most && records.hasNext()) {
        Row row =
            new Row(
                number + 1, records.next().getFields().stream().map(Row::tidy).toList(), Row.TEXT);
        number++;
        if (!row.blank()) {
          rows.add(row);
        }
      }
    } catch (CsvParseException | UncheckedIOException e) {
      if (most == Integer.MAX_VALUE) {
        throw reading
            .source()
            .fault(
                number + 1,
                "row " + (number + 1),
                "a quote is not closed, or text follows it; close it, and write a quote inside"
                    + " quotes twice");
      }
    }
    return new Page("", separator, rows);
  }
}
