package io.binfleet.formats.table;

import java.util.BitSet;
import java.util.List;

/**
 * One row of a spreadsheet.
 *
 * @param number as the spreadsheet shows it
 * @param cells without spaces at their ends
 * @param typed the cells that hold true numbers, which are written with a point and need no
 *     guessing
 * @param inherited the cells that are merged with one in a row above, and repeat its text
 */
public record Row(int number, List<String> cells, BitSet typed, BitSet inherited) {
  /** Stands for a formula that was saved without its value. */
  public static final String NO_VALUE = "(a formula with no value)";

  public static final BitSet TEXT = new BitSet();

  /** One with no merged cells. */
  public Row(int number, List<String> cells, BitSet typed) {
    this(number, cells, typed, TEXT);
  }

  /** Empty beyond the row's end, and for column -1. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  public boolean blank() {
    return cells.stream().allMatch(String::isEmpty);
  }

  /** The first cell that is not empty. */
  public String first() {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }

  /** How many cells are not empty. */
  public int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Whether a text starts as a number or a length does. */
  public static boolean startsAsNumber(String text) {
    int at = 0;
    while (at < text.length() && "+-.,~ ".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at < text.length()
        && (Character.isDigit(text.charAt(at))
            || Character.getType(text.charAt(at)) == Character.OTHER_NUMBER);
  }

  /** The digits that a cell starts with, as a number; quick, and good only for comparing cells. */
  public double roughly(int column) {
    return roughly(cell(column));
  }

  /** The same for any text. */
  public static double roughly(String cell) {
    double value = 0;
    double place = 0;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        value = place == 0 ? 10 * value + (c - '0') : value + place * (c - '0');
        place /= 10;
      } else if (place == 0 && (c == '.' || c == ',')) {
        place = 0.1;
      } else {
        break;
      }
    }
    return value;
  }

  /** Strips all kinds of space, the no-break one too. */
  static String tidy(String cell) {
    return cell.replace('\u00A0', ' ').replace("\u200B", "").strip();
  }

  /** A, B, and after Z, AA. */
  public static String letter(int column) {
    return (column < 26 ? "" : letter(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
