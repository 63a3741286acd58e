package io.binfleet.formats.listing;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Columns;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.table.Page;
import io.binfleet.formats.table.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What there is to say about single rows. Rows with the same remark share one note. */
public final class RowRemarks {
  private static final int MOST_NAMED = 8;

  private final Page page;
  private final Columns columns;
  private final Map<Remark, List<Row>> rows = new LinkedHashMap<>();

  private record Remark(String text, boolean warning) {}

  RowRemarks(Page page, Columns columns) {
    this.page = page;
    this.columns = columns;
  }

  public void note(Row row, String text) {
    rows.computeIfAbsent(new Remark(text, false), unknown -> new ArrayList<>()).add(row);
  }

  /** For a row that may have been misunderstood. */
  public void warn(Row row, String text) {
    rows.computeIfAbsent(new Remark(text, true), unknown -> new ArrayList<>()).add(row);
  }

  void report(Reading reading) {
    rows.forEach(
        (remark, its) -> {
          String text =
              remark.text()
                  + ": "
                  + its.stream().limit(MOST_NAMED).map(this::name).collect(Collectors.joining(", "))
                  + (its.size() > MOST_NAMED ? " and " + (its.size() - MOST_NAMED) + " more" : "");
          if (remark.warning()) {
            reading.warn(text);
          } else {
            reading.note(text);
          }
        });
  }

  private String name(Row row) {
    String label =
        Stream.of(
                row.cell(columns.of(ColumnRole.NAME)),
                row.cell(columns.of(ColumnRole.ID)),
                Row.startsAsNumber(row.first()) && row.filled() > 1 ? "" : row.first())
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    return page.place(row) + (label.isEmpty() ? "" : " (" + InputException.quote(label) + ")");
  }
}
