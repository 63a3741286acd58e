package io.binfleet.formats.listing;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Columns;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Currencies;
import io.binfleet.formats.units.Price;
import io.binfleet.formats.units.Weight;
import io.binfleet.formats.units.WeightUnit;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the weights and prices of a list, each with the unit of its cell, its row or its column.
 */
public final class Amounts {
  private final Listing listing;

  /** A column that holds only units of weight, and one that holds only currencies; or -1. */
  private final int weightUnits;

  private final int currencies;
  private final Map<ColumnRole, Column> columns = new EnumMap<>(ColumnRole.class);

  /** What a header says of its cells, and for weights which units those write. */
  private record Column(
      @Nullable WeightUnit unit,
      Set<WeightUnit> written,
      @Nullable String currency,
      Price.@Nullable Per per) {}

  /** For the rows of a list. */
  public Amounts(Listing listing) {
    this.listing = listing;
    weightUnits =
        columnOf(
            Stream.of(ColumnRole.WEIGHT, ColumnRole.MAXWEIGHT),
            cell -> WeightUnit.named(cell).isPresent());
    currencies = columnOf(Stream.of(ColumnRole.COST), cell -> Currencies.named(cell).isPresent());
  }

  /** Null for an empty cell. */
  public @Nullable Weight weight(Row row, ColumnRole role) {
    if (listing.text(row, role).isEmpty()) {
      return null;
    }
    Column column = column(role);
    Weight weight = written(row, role).assuming(column.unit());
    // A bare 900 beside 1.5 t is hardly in tonnes.
    if (weight.unit() == null
        && (column.written().size() > 1
            || !column.written().stream().allMatch(WeightUnit::usual))) {
      throw listing.fault(
          row,
          listing.columns().of(role),
          InputException.quote(listing.text(row, role))
              + " has no unit, and other cells have units that it may not share; write one after"
              + " it, such as kg");
    }
    return weight.assuming(WeightUnit.common(column.written()));
  }

  /** Null for an empty cell. */
  public @Nullable Price price(Row row, ColumnRole role) {
    if (listing.text(row, role).isEmpty()) {
      return null;
    }
    Column column = column(role);
    return listing
        .parse(
            row,
            role,
            text -> Price.parse(text, listing.markFor(row, role), listing.reading().limits()))
        .assuming(Currencies.named(row.cell(currencies)).orElse(column.currency()), column.per());
  }

  private Weight written(Row row, ColumnRole role) {
    return listing
        .parse(
            row,
            role,
            text -> Weight.parse(text, listing.markFor(row, role), listing.reading().limits()))
        .assuming(WeightUnit.named(row.cell(weightUnits)).orElse(null));
  }

  private Column column(ColumnRole role) {
    return columns.computeIfAbsent(role, this::survey);
  }

  private Column survey(ColumnRole role) {
    ListUnits units = listing.units();
    Set<WeightUnit> written = EnumSet.noneOf(WeightUnit.class);
    if (role == ColumnRole.WEIGHT || role == ColumnRole.MAXWEIGHT) {
      listing.rows().stream()
          .flatMap(
              row ->
                  Stream.of(
                      listing.text(row, role).replaceAll("[^\\p{L}]", ""), row.cell(weightUnits)))
          .distinct()
          .forEach(word -> WeightUnit.named(word).ifPresent(written::add));
      if (units.per(role) != null) {
        listing
            .reading()
            .warn(
                listing.columns().name(listing.columns().of(role))
                    + " is taken as the weight of one piece, but seems to be by length or area;"
                    + " write the weight of each piece");
      }
    }
    return new Column(units.ofWeight(role), written, units.currency(role), units.per(role));
  }

  /** It is looked for only if the list has one of the roles. */
  private int columnOf(Stream<ColumnRole> roles, Predicate<String> isUnit) {
    Columns all = listing.columns();
    if (roles.noneMatch(all::has)) {
      return -1;
    }
    int found =
        IntStream.range(0, all.header().cells().size())
            .filter(column -> !all.uses(column) || column == all.of(ColumnRole.UNIT))
            .filter(
                column ->
                    Vocabulary.mentions("states-units", all.header().cell(column))
                        || Vocabulary.mentions("states-prices", all.header().cell(column))
                        || all.header().cell(column).isEmpty())
            .filter(column -> listing.rows().stream().anyMatch(row -> !row.cell(column).isEmpty()))
            .filter(
                column ->
                    listing.rows().stream()
                        .allMatch(
                            row -> row.cell(column).isEmpty() || isUnit.test(row.cell(column))))
            .findFirst()
            .orElse(-1);
    all.use(found);
    return found;
  }
}
