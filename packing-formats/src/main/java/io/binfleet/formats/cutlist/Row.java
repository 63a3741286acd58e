package io.binfleet.formats.cutlist;

import java.util.BitSet;
import java.util.List;

/**
 * One row of a spreadsheet.
 *
 * @param number as the spreadsheet shows it
 * @param cells without spaces at their ends
 * @param typed the cells that hold true numbers, which are written with a point and need no
 *     guessing
 */
record Row(int number, List<String> cells, BitSet typed) {
  static final BitSet TEXT = new BitSet();

  /** Empty beyond the row's end, and for column -1. */
  String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  boolean blank() {
    return cells.stream().allMatch(String::isEmpty);
  }

  /** Strips all kinds of space, the no-break one too. */
  static String tidy(String cell) {
    return cell.replace('\u00A0', ' ').replace("\u200B", "").strip();
  }

  /** A, B, and after Z, AA. */
  static String letter(int column) {
    return (column < 26 ? "" : letter(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
