package io.binfleet.formats.header;

import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Unit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A header of one row or of two. Of two, one may repeat the other in a program's codes or in
 * another language, or the upper may name groups of columns, as Size does above Length and Width.
 *
 * @param joined what they say together, under the number of the last
 */
record HeaderRows(List<Row> rows, Row joined) {
  static HeaderRows of(Row row) {
    return new HeaderRows(List.of(row), row);
  }

  /** The header to which the row at a position belongs. That row names two sides. */
  static HeaderRows around(List<Row> rows, int at, ColumnChoices choices) {
    Row main = rows.get(at);
    if (at + 2 < rows.size() && continues(main, rows.get(at + 1))) {
      Row below = rows.get(at + 1);
      Row joined = join(main, below, main, choices);
      if (Columns.likeness(joined, choices) > 0) {
        return new HeaderRows(List.of(main, below), joined);
      }
    }
    if (at > 0 && leads(rows.get(at - 1), main)) {
      Row above = rows.get(at - 1);
      Row joined = join(above, main, main, choices);
      if (!joined.cells().equals(main.cells()) && Columns.likeness(joined, choices) > 0) {
        return new HeaderRows(List.of(above, main), joined);
      }
    }
    return of(main);
  }

  /** Whether a row says the header again, or only tells apart the columns of a group. */
  private static boolean continues(Row main, Row below) {
    if (below.number() != main.number() + 1 || below.filled() < 2 || !isWords(below)) {
      return false;
    }
    return known(below) >= 2
        || below.cells().stream().allMatch(cell -> cell.isEmpty() || isCode(cell))
        || IntStream.range(0, main.cells().size())
            .filter(i -> Heading.of(i, main.cell(i)).isPresent())
            .allMatch(i -> below.cell(i).isEmpty() || below.cell(i).equals(main.cell(i)));
  }

  /** A title is one cell at the left, or has a colon, as "Material:" before a value has. */
  private static boolean leads(Row above, Row main) {
    return above.number() == main.number() - 1
        && (above.filled() > 1 || above.cell(0).isEmpty())
        && isWords(above)
        && above.cells().stream().noneMatch(cell -> cell.contains(":"));
  }

  private static boolean isWords(Row row) {
    return row.cells().stream()
        .noneMatch(
            cell ->
                cell.length() > Heading.LONGEST
                    || Row.startsAsNumber(cell)
                    || Unit.named(cell.replaceAll("[()\\[\\]]", "")).isPresent());
  }

  private static long known(Row row) {
    return row.cells().stream().filter(cell -> Heading.of(0, cell).isPresent()).count();
  }

  private static boolean isCode(String cell) {
    return cell.matches("\\[.*]|\\w+_\\w+");
  }

  private static Row join(Row upper, Row lower, Row main, ColumnChoices choices) {
    Row other = main.equals(upper) ? lower : upper;
    boolean speaks = main.equals(upper) || known(other) >= 2;
    Set<ColumnRole> taken = EnumSet.noneOf(ColumnRole.class);
    main.cells().forEach(cell -> Heading.of(0, cell).ifPresent(one -> taken.add(one.role())));
    List<String> cells = new ArrayList<>();
    String group = "";
    for (int i = 0; i < Math.max(main.cells().size(), speaks ? other.cells().size() : 0); i++) {
      group = upper.cell(i).isEmpty() ? group : upper.cell(i);
      String own = main.cell(i);
      String second = other.cell(i);
      Optional<String> grouped = inGroup(group, lower.cell(i));
      if (choices.names(own) || choices.names(second)) {
        cells.add(choices.names(own) ? own : second);
      } else if (grouped.isPresent()) {
        cells.add(grouped.get());
      } else {
        cells.add(speaks && saysMore(second, own, taken) ? second : own);
      }
    }
    return new Row(lower.number(), cells, Row.TEXT);
  }

  private static boolean saysMore(String second, String own, Set<ColumnRole> taken) {
    if (second.isEmpty() || Heading.of(0, own).isPresent()) {
      return false;
    }
    return Heading.of(0, second)
        .map(heading -> taken.add(heading.role()))
        .orElse(own.isEmpty() || isCode(own));
  }

  /** A header with what its group adds: that it is of an edge, or a size's kind and unit. */
  private static Optional<String> inGroup(String group, String header) {
    ColumnRole role = Heading.of(0, header).map(Heading::role).orElse(null);
    if (header.isEmpty()
        || group.length() > Heading.LONGEST
        || group.equalsIgnoreCase(header)
        || (role != null && !role.isSize())
        || Heading.of(0, group).filter(heading -> heading.role() != ColumnRole.SIZE).isPresent()) {
      return Optional.empty();
    }
    HeaderWords words = HeaderWords.of(group);
    if (words.words().stream().anyMatch(word -> Vocabulary.has("of-edge", word))) {
      return Optional.of(isCode(group) ? header : group + " " + header);
    }
    String kind =
        words.words().stream()
            .filter(word -> Heading.qualifier(word) != 0)
            .map(word -> word + " ")
            .collect(Collectors.joining());
    Unit unit = HeaderWords.of(header).unit() == null ? words.unit() : null;
    return Optional.of(kind + header + (unit == null ? "" : " (" + unit.id() + ")"))
        .filter(joined -> role != null && !joined.equals(header));
  }
}
