package io.binfleet.formats.listing;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Columns;
import io.binfleet.formats.header.Heading;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.table.Page;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Currencies;
import io.binfleet.formats.units.Price;
import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.WeightUnit;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The units of a list's columns. A header's own comes first, then that in a row below the header,
 * and then one that a line states for the whole list.
 */
final class ListUnits {
  private final Columns columns;
  private final @Nullable Row below;
  private final Map<ColumnRole, Unit> lengths = new EnumMap<>(ColumnRole.class);
  private final @Nullable WeightUnit weight;
  private final @Nullable String currency;

  ListUnits(Reading reading, Page page, Columns columns, RowSieve sieve) {
    this.columns = columns;
    below = sieve.units();
    Unit length = only(reading, page, sieve.stated(), StatedUnits::length);
    weight = only(reading, page, sieve.stated(), StatedUnits::weight);
    currency = only(reading, page, sieve.stated(), StatedUnits::currency);
    for (ColumnRole role : ColumnRole.values()) {
      columns
          .heading(role)
          .flatMap(
              heading ->
                  Optional.ofNullable(heading.unit())
                      .or(() -> Unit.named(below(role)))
                      .or(() -> Optional.ofNullable(length)))
          .ifPresent(unit -> lengths.put(role, unit));
    }
  }

  /** Whether a row that has no sizes gives the units of some columns. */
  static boolean areIn(Row row, Columns columns) {
    Function<ColumnRole, String> text = role -> bare(columns.text(row, role));
    return Unit.named(text.apply(ColumnRole.LENGTH)).isPresent()
        || Stream.of(ColumnRole.WEIGHT, ColumnRole.MAXWEIGHT)
            .anyMatch(role -> WeightUnit.named(text.apply(role)).isPresent())
        || (!text.apply(ColumnRole.COST).matches(".*\\d.*")
            && Currencies.in(text.apply(ColumnRole.COST)).isPresent());
  }

  @Nullable Unit ofLength(ColumnRole role) {
    return lengths.get(role);
  }

  @Nullable WeightUnit ofWeight(ColumnRole role) {
    return Stream.concat(
            Arrays.stream(
                    header(role).replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").split("[^\\p{L}]+", -1))
                .skip(1),
            Stream.of(below(role)))
        .flatMap(word -> WeightUnit.named(word).stream())
        .reduce((earlier, later) -> later)
        .orElse(weight);
  }

  @Nullable String currency(ColumnRole role) {
    return Currencies.in(header(role)).or(() -> Currencies.in(below(role))).orElse(currency);
  }

  /** The length or area that a column's amounts are for; null if they are for one piece. */
  Price.@Nullable Per per(ColumnRole role) {
    return Price.Per.in(header(role)).or(() -> Price.Per.in(below(role))).orElse(null);
  }

  private String header(ColumnRole role) {
    return columns
        .heading(role)
        .map(Heading::text)
        .filter(text -> text.length() <= Heading.LONGEST)
        .orElse("");
  }

  private String below(ColumnRole role) {
    return below == null ? "" : bare(below.cell(columns.of(role)));
  }

  private static String bare(String cell) {
    return cell.length() > Heading.LONGEST ? "" : cell.replaceAll("[()\\[\\]]", "");
  }

  private static <T> @Nullable T only(
      Reading reading,
      Page page,
      List<StatedUnits> lines,
      Function<StatedUnits, @Nullable T> unit) {
    T first = null;
    for (StatedUnits line : lines) {
      T own = unit.apply(line);
      if (first != null && own != null && !own.equals(first)) {
        throw reading
            .source()
            .fault(
                line.row().number(),
                page.place(line.row()),
                InputException.quote(line.row().first())
                    + " states another unit than an earlier line; keep one, and write other units"
                    + " in their cells");
      }
      first = first == null ? own : first;
    }
    return first;
  }
}
