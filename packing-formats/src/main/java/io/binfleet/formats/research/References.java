package io.binfleet.formats.research;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.table.CsvPages;
import io.binfleet.formats.table.Page;
import io.binfleet.formats.table.Row;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * A CSV file of {@code instance,bins}, {@code instance,cost} or both, to measure results against.
 *
 * @param bins by instance name
 * @param costs by instance name; from a file of {@code instance,value}, the values
 */
public record References(Map<String, Integer> bins, Map<String, BigDecimal> costs) {
  public static final References NONE = new References(Map.of(), Map.of());

  /** A row may leave one of two figures empty. */
  public static References read(Reading reading) {
    Page page = CsvPages.read(reading, reading.text(), row -> isHeader(row) ? 1 : 0);
    Row header =
        page.rows().stream()
            .filter(References::isHeader)
            .findFirst()
            .orElseThrow(
                () ->
                    reading
                        .source()
                        .fault(
                            1,
                            "the header is missing; write instance,bins or instance,cost or"
                                + " instance,value"));
    References references = new References(new HashMap<>(), new HashMap<>());
    for (Row row : page.rows().subList(page.rows().indexOf(header) + 1, page.rows().size())) {
      String name = row.cell(column(header, "instance"));
      String bins = cell(row, header, "bins");
      String figure = column(header, "cost") < 0 && column(header, "value") >= 0 ? "value" : "cost";
      String cost = cell(row, header, figure);
      try {
        if (!cost.isEmpty() || column(header, "bins") < 0) {
          note(references.costs, name, Numbers.notNegative(cost, reading.limits()));
        }
        figure = "bins";
        if (!bins.isEmpty() || cost.isEmpty()) {
          note(references.bins, name, (int) Numbers.whole(bins, 0, Integer.MAX_VALUE));
        }
      } catch (IllegalArgumentException e) {
        throw reading.source().fault(row.number(), figure + " " + e.getMessage());
      }
    }
    return references;
  }

  private static <T> void note(Map<String, T> figures, String name, T figure) {
    if (!figures.computeIfAbsent(name, unknown -> figure).equals(figure)) {
      throw Numbers.refuse(
          figure.toString(),
          "differs from an earlier row for " + InputException.quote(name) + "; keep one of them");
    }
  }

  private static boolean isHeader(Row row) {
    return column(row, "instance") >= 0
        && (column(row, "bins") >= 0 || column(row, "cost") >= 0 || column(row, "value") >= 0);
  }

  private static String cell(Row row, Row header, String name) {
    return column(header, name) < 0 ? "" : row.cell(column(header, name));
  }

  private static int column(Row row, String name) {
    return row.cells().stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList().indexOf(name);
  }
}
