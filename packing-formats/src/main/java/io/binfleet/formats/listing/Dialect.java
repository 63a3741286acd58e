package io.binfleet.formats.listing;

import io.binfleet.formats.input.Source;
import io.binfleet.formats.table.Row;
import java.util.List;
import java.util.Optional;

/** What a program means by the cells of its lists, where people would mean something else. */
public interface Dialect {
  /** Of lists that people write. */
  Dialect USUAL = new Dialect() {};

  /** Whether a cell asks for the default, as an empty one does. */
  default boolean isUnset(String cell) {
    return false;
  }

  /** Whether a grain that is written so lets a part turn, whatever the options say. */
  default boolean letsTurn(String grain) {
    return false;
  }

  /**
   * Whether a column that is not used rules out some plans. It is empty if the dialect cannot tell,
   * and the column is then judged by its looks.
   */
  default Optional<Boolean> limitsAPlan(String header, List<String> cells) {
    return Optional.empty();
  }

  /** Tells the dialect of a list. */
  interface Finder {
    Dialect of(Source file, Row header);
  }
}
