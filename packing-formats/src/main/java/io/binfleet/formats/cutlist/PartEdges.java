package io.binfleet.formats.cutlist;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.EdgeHeaders;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.reading.Side;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Unit;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the edge bands of a cut list's rows: names, thicknesses or ticks for each side, or one
 * column of words.
 */
final class PartEdges {
  private static final String UNNAMED = "edge band";

  private final Listing listing;
  private final EdgeHeaders headers;
  private final Map<String, String> spellings = new HashMap<>();

  /** The columns for all sides; -1 where there is none. */
  private int words = -1;

  private int names = -1;
  private int thicknesses = -1;

  /** Whether the sides' cells only say yes and no, so that 1 is no thickness. */
  private final boolean ticks;

  /**
   * The band on one side.
   *
   * @param thickness null unless the row says it
   * @param column of the cell that asks for it
   */
  record Edge(String band, @Nullable Length thickness, int column) {}

  /** It marks the columns that it reads as used. */
  PartEdges(Listing listing) {
    this.listing = listing;
    headers = new EdgeHeaders(listing.columns(), listing.rows());
    for (int column : headers.general()) {
      List<String> cells =
          listing.rows().stream()
              .map(row -> row.cell(column))
              .filter(cell -> !isNone(cell))
              .distinct()
              .toList();
      if (headers.namesAThickness(column)) {
        thicknesses = column;
      } else if (headers.bands().isEmpty()
          && words < 0
          && !cells.isEmpty()
          && 2 * cells.stream().filter(cell -> !EdgeWords.of(cell, true).sides().isEmpty()).count()
              >= cells.size()) {
        words = column;
      } else if (names < 0) {
        names = column;
      }
    }
    ticks =
        headers.bands().values().stream()
            .allMatch(
                column ->
                    headers.unit(column) == null
                        && !headers.namesAThickness(column)
                        && listing.rows().stream()
                            .map(row -> row.cell(column))
                            .distinct()
                            .allMatch(cell -> isNone(cell) || Vocabulary.has("yes", cell)));
    if (words >= 0 || !headers.bands().isEmpty()) {
      Stream.of(
              headers.bands().values(),
              headers.thicknesses().values(),
              List.of(words, names, thicknesses))
          .flatMap(Collection::stream)
          .forEach(listing.columns()::use);
    } else if (names >= 0 && !listing.rows().stream().allMatch(row -> isNone(row.cell(names)))) {
      listing
          .reading()
          .note(
              listing.page().prefix()
                  + name(names)
                  + " does not say which sides have a band, so none is counted; write all, 1 long"
                  + " or 2 short there, or give each side a column");
    }
  }

  /** Says which column was taken for which side. */
  void report() {
    StringJoiner how = new StringJoiner("; ", listing.page().prefix() + "edge bands: ", "");
    for (ColumnRole size : List.of(ColumnRole.LENGTH, ColumnRole.WIDTH)) {
      List<String> own =
          headers.bands().entrySet().stream()
              .filter(side -> side.getKey().alongX() == (size == ColumnRole.LENGTH))
              .map(side -> name(side.getValue()) + " is " + side.getKey().code())
              .toList();
      if (!own.isEmpty()) {
        how.add(
            String.join(" and ", own)
                + ", along "
                + InputException.quote(listing.columns().heading(size).orElseThrow().text()));
      }
    }
    if (words >= 0) {
      how.add(
          "in "
              + name(words)
              + ", long and short are a part's longer and shorter sides, and L, top and bottom run"
              + " along its first size");
    }
    if (words >= 0 || !headers.bands().isEmpty()) {
      listing.reading().note(how.toString());
    } else if (Objects.equals(listing.reading().overrides().hints().finished(), true)) {
      listing
          .reading()
          .warn(
              listing.page().prefix()
                  + "--sizes finished takes nothing off, since no column says which sides have an"
                  + " edge band; name such columns Edge L1, Edge L2, Edge W1 and Edge W2, or Edging"
                  + " for one of words");
    }
  }

  /** Takes the row's two sizes, in the order of their columns. */
  Map<Side, Edge> of(Row row, Length first, Length second) {
    Map<Side, Edge> edges = new EnumMap<>(Side.class);
    headers
        .bands()
        .forEach(
            (side, column) -> {
              String cell = row.cell(column);
              if (!isNone(cell)) {
                boolean tick = Vocabulary.has("yes", cell) && (ticks || !Row.startsAsNumber(cell));
                edges.put(
                    side,
                    edge(
                        row,
                        tick ? "" : cell,
                        column,
                        headers.thicknesses().getOrDefault(side, thicknesses),
                        first.unit()));
              }
            });
    if (!isNone(row.cell(words))) {
      boolean longAlongX =
          first.in(Unit.MM, RoundingMode.UP).compareTo(second.in(Unit.MM, RoundingMode.UP)) >= 0;
      EdgeWords said = EdgeWords.of(row.cell(words), longAlongX);
      if (said.sides().isEmpty()) {
        String remedy = "write all, 1 long, 2 short or the like";
        if (Objects.equals(listing.reading().overrides().hints().finished(), true)) {
          throw listing.fault(
              row, words, InputException.quote(row.cell(words)) + " names no sides; " + remedy);
        }
        listing
            .remarks()
            .warn(row, "cut with no edge band, as " + name(words) + " names no sides; " + remedy);
      }
      said.sides()
          .forEach(
              side -> edges.put(side, edge(row, said.band(), words, thicknesses, first.unit())));
    }
    return edges;
  }

  /**
   * The text is a name or a thickness, or empty where the row's own columns say which band it is.
   */
  private Edge edge(Row row, String text, int column, int ofThickness, @Nullable Unit unit) {
    String said = text.isEmpty() ? row.cell(names) : text;
    Optional<Length> bare = thickness(said, text.isEmpty() ? names : column, unit);
    Optional<Length> stated = bare.or(() -> thickness(row.cell(ofThickness), ofThickness, unit));
    String name = bare.isEmpty() ? said : text.isEmpty() ? "" : row.cell(names);
    Optional<Length> inName = BandNames.thickness(name);
    if (stated.isEmpty()
        || (inName.isPresent() && inName.get().value().compareTo(stated.get().value()) == 0)) {
      return new Edge(spelt(name), inName.orElse(null), column);
    }
    Length thickness = stated.get();
    String size =
        thickness.value().toPlainString()
            + (thickness.unit() == null ? "" : " " + thickness.unit().id());
    return new Edge(spelt(name) + " " + size, thickness, column);
  }

  /** A name as it was first written, whatever its letters' case. */
  private String spelt(String name) {
    return name.isEmpty()
        ? UNNAMED
        : spellings.computeIfAbsent(name.toLowerCase(Locale.ROOT), first -> name);
  }

  private Optional<Length> thickness(String cell, int column, @Nullable Unit unit) {
    return Optional.of(cell)
        .filter(Row::startsAsNumber)
        .flatMap(BandNames::length)
        .map(length -> length.assuming(headers.unit(column)))
        .map(
            length ->
                Length.hasFraction(cell)
                    ? length.assuming(unit)
                    : BandNames.assuming(length, unit));
  }

  private String name(int column) {
    return listing.columns().name(column);
  }

  private static boolean isNone(String cell) {
    return cell.isEmpty()
        || cell.matches("0([.,]0+)? ?(mm)?")
        || Vocabulary.has("no", cell)
        || Vocabulary.has("open", cell);
  }
}
