package io.binfleet.formats.table;

import io.binfleet.formats.input.InputException;
import java.util.List;

/**
 * A CSV file, or one sheet of a workbook, without its blank rows.
 *
 * @param name the sheet's, or empty
 * @param separator of a CSV file; 0 for a sheet, where rows may end early
 */
public record Page(String name, char separator, List<Row> rows) {
  /** How many rows that are not blank may stand above the header. */
  public static final int HEADER_WITHIN = 50;

  /** How messages name a row. */
  public String place(Row row) {
    return prefix() + "row " + row.number();
  }

  /** Names the sheet at the start of a message; empty for a CSV file. */
  public String prefix() {
    return name.isEmpty() ? "" : "sheet " + InputException.quote(name) + ", ";
  }
}
