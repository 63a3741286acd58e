package io.binfleet.formats.cutlist;

import io.binfleet.formats.input.InputException;
import java.util.List;

/**
 * A CSV file, or one sheet of a workbook, without its blank rows.
 *
 * @param name the sheet's, or empty
 * @param separator of a CSV file; 0 for a sheet, where rows may end early
 */
record Page(String name, char separator, List<Row> rows) {
  /** How messages name a row. */
  String place(Row row) {
    return prefix() + "row " + row.number();
  }

  /** Names the sheet at the start of a message; empty for a CSV file. */
  String prefix() {
    return name.isEmpty() ? "" : "sheet " + InputException.quote(name) + ", ";
  }
}
