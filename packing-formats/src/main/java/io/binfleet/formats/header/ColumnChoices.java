package io.binfleet.formats.header;

import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What {@code --columns} says. A role may have several headers, of which each list takes the one
 * that it has. An empty header says that no column has the role.
 *
 * @param stock whether the list is one of stock
 * @param inTheStock headers that the stock list has, and a list of parts may therefore lack
 */
public record ColumnChoices(
    Map<String, List<String>> headers, boolean stock, Set<String> inTheStock) {
  public static final ColumnChoices NONE = new ColumnChoices(Map.of(), false, Set.of());
  private static final Pattern BY_LETTER = Pattern.compile("(?i)column ([a-z]{1,2})");

  public static ColumnChoices forStock(Reading reading) {
    return new ColumnChoices(reading.overrides().hints().columns(), true, Set.of());
  }

  public static ColumnChoices forParts(Reading reading, Set<String> inTheStock) {
    return new ColumnChoices(reading.overrides().hints().columns(), false, inTheStock);
  }

  /** The headings of a row: those that are understood, changed by these choices. */
  List<Heading> applyTo(Row header, List<Heading> understood) {
    List<Heading> all = new ArrayList<>(understood);
    headers.forEach(
        (id, names) -> {
          ColumnRole role = ColumnRole.valueOf(id.toUpperCase(Locale.ROOT));
          int column =
              names.stream()
                  .mapToInt(name -> column(header, name))
                  .filter(i -> i >= 0)
                  .reduce(-1, (earlier, later) -> later);
          if (column >= 0 && (!stock || helpsStock(role, column, understood))) {
            all.removeIf(
                other ->
                    other.rank() != Heading.MAPPED
                        && (other.role() == role || other.column() == column));
            all.add(Heading.mapped(column, header.cell(column), role));
          } else if (dropped(role)) {
            all.removeIf(other -> other.role() == role);
          }
        });
    return all;
  }

  /** Whether the user has given a header a role. */
  boolean names(String header) {
    return !header.isEmpty()
        && headers.values().stream()
            .flatMap(List::stream)
            .anyMatch(name -> Vocabulary.plain(name).equals(Vocabulary.plain(header)));
  }

  /** Whether the user has said that no column has this role. */
  public boolean dropped(ColumnRole role) {
    return !stock && headers.getOrDefault(role.id(), List.of()).contains("");
  }

  /** The roles none of whose headers is in this row or in the stock, each with such a header. */
  Map<String, String> missingFrom(Row header) {
    Map<String, String> missing = new TreeMap<>();
    headers.forEach(
        (role, names) -> {
          if (!stock && names.stream().noneMatch(name -> column(header, name) >= 0)) {
            names.stream()
                .filter(name -> !name.isEmpty() && !inTheStock.contains(Vocabulary.plain(name)))
                .forEach(name -> missing.put(role, name));
          }
        });
    return missing;
  }

  /** What to type so that a column gets a role. Neither a shell nor a list of values changes it. */
  String advice(ColumnRole role, Row header, int column) {
    String name = header.cell(column).replaceAll("[^\\p{L}\\p{M}\\p{N}#_.-]+", " ").strip();
    if (name.length() > Heading.LONGEST || column(header, name) != column) {
      if (stock) {
        return "the header " + role.id() + " in column " + Row.letter(column);
      }
      name = "column " + Row.letter(column);
    }
    String choice = role.id() + "=" + name;
    return "--columns " + (name.contains(" ") ? '"' + choice + '"' : choice);
  }

  /** A choice may be meant for the parts, so it changes nothing that a stock list makes clear. */
  private static boolean helpsStock(ColumnRole role, int column, List<Heading> understood) {
    if (understood.stream().anyMatch(own -> own.column() == column && own.role() == role)) {
      return true;
    }
    boolean hasSides =
        understood.stream().map(Heading::role).filter(Columns.SIDES::contains).distinct().count()
            >= 2;
    return (Columns.SIDES.contains(role) || role == ColumnRole.SIZE)
        ? !hasSides
        : understood.stream().noneMatch(own -> own.role() == role);
  }

  /** The column that a user means by a name, or -1. */
  public int column(Row header, String name) {
    if (name.isEmpty()) {
      return -1;
    }
    int named =
        header.cells().contains(name)
            ? header.cells().indexOf(name)
            : header.cells().stream()
                .map(Vocabulary::plain)
                .toList()
                .indexOf(Vocabulary.plain(name));
    Matcher letter = BY_LETTER.matcher(name);
    return named >= 0 || stock || !letter.matches()
        ? named
        : IntStream.range(0, header.cells().size())
            .filter(i -> Row.letter(i).equalsIgnoreCase(letter.group(1)))
            .findFirst()
            .orElse(-1);
  }
}
