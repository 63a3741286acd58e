package io.binfleet.formats.program;

import io.binfleet.formats.input.Source;
import io.binfleet.formats.listing.Dialect;
import io.binfleet.formats.table.Row;
import java.util.List;
import java.util.Optional;

/** The cells of PackingSolver's files of items and of bins. */
public final class PackingSolverDialect implements Dialect {
  private PackingSolverDialect() {}

  /** This dialect for PackingSolver's own lists, and not for one that merely has such a name. */
  public static Dialect orUsual(Source file, Row header) {
    boolean own =
        header.cells().containsAll(List.of("WIDTH", "HEIGHT"))
            && (file.name().endsWith(PackingSolverFiles.ITEMS)
                || file.name().endsWith(PackingSolverFiles.BINS)
                || header.cells().stream()
                    .anyMatch(cell -> cell.matches("ORIENTED|COPIES_MIN|\\w+_TRIM_TYPE")));
    return own ? new PackingSolverDialect() : USUAL;
  }

  @Override
  public boolean isUnset(String cell) {
    return cell.equals("-1");
  }

  @Override
  public boolean letsTurn(String oriented) {
    return oriented.equals("0");
  }

  /** A column's defaults are 0 and -1. */
  @Override
  public Optional<Boolean> limitsAPlan(String header, List<String> cells) {
    List<String> values = cells.stream().filter(cell -> !cell.isEmpty() && !isUnset(cell)).toList();
    if (header.equals("STACK_ID")) {
      // The items of one stack are cut in their order.
      return Optional.of(values.stream().distinct().count() < values.size());
    }
    return Optional.of(
        !header.equals("PROFIT")
            && !header.endsWith("_TRIM_TYPE")
            && values.stream().anyMatch(value -> !value.equals("0")));
  }
}
