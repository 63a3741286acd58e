package io.binfleet.formats.cutlist;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.input.Reading;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** A CSV file of {@code instance,bins}, which extra bins are counted from. */
public final class References {
  private References() {}

  /** Bins by instance name. */
  public static Map<String, Integer> read(Reading reading) {
    Page page =
        CsvPages.read(
            reading,
            reading.text(),
            row -> column(row, "instance") >= 0 && column(row, "bins") >= 0 ? 1 : 0);
    Row header =
        page.rows().stream()
            .filter(row -> column(row, "instance") >= 0 && column(row, "bins") >= 0)
            .findFirst()
            .orElseThrow(
                () -> reading.source().fault(1, "the header is missing; write instance,bins"));
    Map<String, Integer> bins = new HashMap<>();
    for (Row row : page.rows().subList(page.rows().indexOf(header) + 1, page.rows().size())) {
      String name = row.cell(column(header, "instance"));
      try {
        int count = (int) Numbers.whole(row.cell(column(header, "bins")), 0, Integer.MAX_VALUE);
        if (bins.computeIfAbsent(name, n -> count) != count) {
          throw Numbers.refuse(
              String.valueOf(count),
              "differs from an earlier row for "
                  + InputException.quote(name)
                  + "; keep one of them");
        }
      } catch (IllegalArgumentException e) {
        throw reading.source().fault(row.number(), "bins " + e.getMessage());
      }
    }
    return bins;
  }

  private static int column(Row row, String name) {
    return row.cells().stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList().indexOf(name);
  }
}
