package io.binfleet.formats.header;

import io.binfleet.formats.reading.Side;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Unit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns of a cut list that say which of a part's sides have an edge band. */
public final class EdgeHeaders {
  /** Under a header such as L1, a larger number is a size and no band. */
  private static final int THICKEST = 10;

  private final Columns columns;
  private final Map<Side, Integer> bands = new EnumMap<>(Side.class);
  private final Map<Side, Integer> thicknesses = new EnumMap<>(Side.class);
  private final List<Integer> general = new ArrayList<>();

  /** Takes the rows of parts. */
  public EdgeHeaders(Columns columns, List<Row> rows) {
    this.columns = columns;
    Row header = columns.header();
    List<Integer> found =
        IntStream.range(0, header.cells().size())
            .filter(column -> !columns.uses(column) && isOfEdges(column, rows))
            .boxed()
            .toList();
    for (int column : found) {
      boolean shared =
          header.cell(column).isEmpty()
              || (found.contains(column + 1) && header.cell(column + 1).isEmpty());
      Optional<Side> side =
          shared
              ? Stream.of(Side.values()).filter(one -> !bands.containsKey(one)).findFirst()
              : side(words(column));
      if (side.isPresent()) {
        (namesAThickness(column) ? thicknesses : bands).putIfAbsent(side.get(), column);
      } else if (speaksOfAnEdge(column)) {
        general.add(column);
      }
    }
    thicknesses.forEach(bands::putIfAbsent);
  }

  /** The column for the band of each side that has one. */
  public Map<Side, Integer> bands() {
    return bands;
  }

  /** The column for the thickness on each side, where that has one of its own. */
  public Map<Side, Integer> thicknesses() {
    return thicknesses;
  }

  /** Those that speak of edges, and of no side. */
  public List<Integer> general() {
    return general;
  }

  public boolean namesAThickness(int column) {
    return words(column).stream()
        .anyMatch(word -> word.length() > 1 && Vocabulary.has("thickness", word));
  }

  /** The unit that a column's header names. */
  public @Nullable Unit unit(int column) {
    return HeaderWords.of(columns.header().cell(column)).unit();
  }

  /** The side that a word such as "front" or "left" names. */
  public static Optional<Side> place(String word) {
    return Stream.of(Side.values())
        .filter(side -> Vocabulary.has("edge-" + side.id(), word))
        .findFirst();
  }

  private boolean isOfEdges(int column, List<Row> rows) {
    if (columns.header().cell(column).length() > Heading.LONGEST
        || words(column).stream().anyMatch(word -> Vocabulary.has("no-band", word))) {
      return false;
    }
    boolean likely =
        EdgeColumns.isNamed(columns.header(), column)
            || (EdgeColumns.isNumberedSide(words(column))
                && columns.header().cells().stream()
                        .filter(
                            cell ->
                                cell.length() <= Heading.LONGEST
                                    && EdgeColumns.isNumberedSide(HeaderWords.of(cell).words()))
                        .count()
                    > 2);
    return likely
        && (speaksOfAnEdge(column)
            || rows.stream().allMatch(row -> row.roughly(column) <= THICKEST));
  }

  private boolean speaksOfAnEdge(int column) {
    return words(column).stream().anyMatch(word -> Vocabulary.has("of-edge", word));
  }

  private List<String> words(int column) {
    return HeaderWords.of(columns.header().cell(column)).words();
  }

  /** A place, a size with its number, or a number from 1 to 4. */
  private Optional<Side> side(List<String> words) {
    int number =
        words.stream()
            .filter(word -> word.matches("[1-4]"))
            .mapToInt(Integer::parseInt)
            .findFirst()
            .orElse(0);
    Optional<Boolean> alongX = words.stream().flatMap(word -> alongX(word).stream()).findFirst();
    Optional<Side> place = words.stream().flatMap(word -> place(word).stream()).findFirst();
    if (alongX.isPresent() && (number > 0 || place.isPresent())) {
      return Optional.of(
          Side.of(
              alongX.get(),
              number > 0 ? number % 2 == 0 : place.get() == Side.TOP || place.get() == Side.RIGHT));
    }
    return place.or(
        () -> number == 0 ? Optional.empty() : Optional.of(Side.of(number <= 2, number % 2 == 0)));
  }

  /** Whether a word names the size along x, or the other; by what their headers call them first. */
  private Optional<Boolean> alongX(String word) {
    for (ColumnRole role : List.of(ColumnRole.LENGTH, ColumnRole.WIDTH)) {
      if (Vocabulary.has(columns.heading(role).orElseThrow().role().id(), word)) {
        return Optional.of(role == ColumnRole.LENGTH);
      }
    }
    boolean xIsTheWidth =
        columns.heading(ColumnRole.LENGTH).orElseThrow().role() == ColumnRole.WIDTH;
    if (word.equals("x") || Vocabulary.has("length", word)) {
      return Optional.of(word.equals("x") || !xIsTheWidth);
    }
    return word.matches("y|s|short|a") || Vocabulary.has("width", word)
        ? Optional.of(false)
        : Optional.empty();
  }
}
