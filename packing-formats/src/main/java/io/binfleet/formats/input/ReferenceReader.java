package io.binfleet.formats.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A CSV file of {@code instance,bins}, which extra bins are counted from. */
public final class ReferenceReader {
  private ReferenceReader() {}

  /** Bins by instance name. */
  public static Map<String, Integer> read(Reading reading) {
    String text = reading.text();
    List<CsvRecord> rows;
    try {
      char separator = text.indexOf(';') >= 0 ? ';' : text.indexOf('\t') >= 0 ? '\t' : ',';
      rows = CsvReader.builder().fieldSeparator(separator).ofCsvRecord(text).stream().toList();
    } catch (CsvParseException e) {
      throw reading
          .source()
          .fault(0, "this is not a CSV file; give one with the columns instance and bins");
    }
    List<String> header =
        rows.get(0).getFields().stream().map(h -> h.strip().toLowerCase(Locale.ROOT)).toList();
    if (!header.contains("instance") || !header.contains("bins")) {
      throw reading
          .source()
          .fault(
              1,
              "the header is "
                  + InputException.quote(String.join(",", header))
                  + "; write instance,bins");
    }
    Map<String, Integer> bins = new HashMap<>();
    for (CsvRecord row : rows.subList(1, rows.size())) {
      try {
        bins.put(
            row.getField(header.indexOf("instance")),
            (int) Numbers.whole(row.getField(header.indexOf("bins")), 0, Integer.MAX_VALUE));
      } catch (IllegalArgumentException e) {
        throw reading.source().fault((int) row.getStartingLineNumber(), "bins " + e.getMessage());
      }
    }
    return bins;
  }
}
