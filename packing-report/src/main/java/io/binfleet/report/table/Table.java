package io.binfleet.report.table;

import io.binfleet.formats.input.InputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of text under a header.
 *
 * @param labels how many columns on the left hold words; the others hold numbers
 */
public record Table(String title, int labels, List<String> header, List<List<String>> rows) {
  /** Aligned for a terminal, under its title. */
  public String text() {
    List<List<String>> lines =
        withHeader().stream()
            .map(row -> row.stream().map(InputException::printable).toList())
            .toList();
    int[] widths = new int[header.size()];
    for (List<String> line : lines) {
      Arrays.setAll(widths, column -> Math.max(widths[column], line.get(column).length()));
    }
    StringBuilder text = new StringBuilder(title).append('\n');
    for (List<String> line : lines) {
      StringJoiner cells = new StringJoiner("  ");
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - line.get(column).length());
        cells.add(column < labels ? line.get(column) + padding : padding + line.get(column));
      }
      text.append(cells.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** The tables that have rows, one below the other. */
  public static String text(List<Table> tables) {
    return tables.stream()
        .filter(table -> !table.rows().isEmpty())
        .map(table -> table.text())
        .collect(Collectors.joining("\n"));
  }

  /** The header, then the rows. */
  public List<List<String>> withHeader() {
    return Stream.concat(Stream.of(header), rows.stream()).toList();
  }

  /** A row of anything; null is an empty cell. */
  public static List<String> row(@Nullable Object... cells) {
    return Arrays.stream(cells)
        .map(cell -> Objects.toString(cell, ""))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** A number with this many decimals. */
  public static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }
}
