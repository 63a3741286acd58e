package io.binfleet.formats.stock;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.listing.Amounts;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.reading.DefectOption;
import io.binfleet.formats.reading.TrimOption;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Price;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of a stock list as bins. */
final class StockBins {
  private static final Map<ColumnRole, String> TRIMS =
      new EnumMap<>(
          Map.of(
              ColumnRole.LEFTTRIM,
              "left",
              ColumnRole.RIGHTTRIM,
              "right",
              ColumnRole.BOTTOMTRIM,
              "bottom",
              ColumnRole.TOPTRIM,
              "top"));

  private final Listing listing;
  private final Amounts amounts;
  private final boolean priced;

  StockBins(Listing listing) {
    this.listing = listing;
    priced = listing.rows().stream().anyMatch(row -> !listing.text(row, ColumnRole.COST).isEmpty());
    amounts = new Amounts(listing);
  }

  BinOption of(Row row) {
    boolean roll =
        Objects.equals(listing.answer(row, ColumnRole.ROLL), true)
            || Vocabulary.has("roll", listing.text(row, ColumnRole.TYPE));
    Length width = listing.length(row, ColumnRole.WIDTH);
    Length length =
        roll && listing.text(row, ColumnRole.LENGTH).isEmpty()
            ? new Length(BigDecimal.ZERO, width.unit())
            : listing.length(row, ColumnRole.LENGTH);
    Price cost =
        listing.unset(row, ColumnRole.COST)
            ? Price.of(length.value().multiply(width.value()))
            : amounts.price(row, ColumnRole.COST);
    if (cost == null && priced) {
      throw listing.fault(
          row,
          listing.columns().of(ColumnRole.COST),
          "the cell is empty, and other rows have a cost; write one, or 0 for an offcut that is"
              + " free");
    }
    String id =
        listing.label(row).isEmpty()
            ? (roll ? "roll " : length.value().toPlainString() + "x")
                + width.value().toPlainString()
            : listing.label(row);
    BinOption bare =
        checked(
            row,
            cost != null && cost.per() != null ? ColumnRole.COST : ColumnRole.LENGTH,
            new BinOption(
                SpreadsheetCsv.restored(id),
                length,
                width,
                cost,
                listing.unset(row, ColumnRole.QUANTITY) ? null : listing.count(row),
                amounts.weight(row, ColumnRole.MAXWEIGHT),
                null,
                List.of(),
                roll));
    ColumnRole trim =
        TRIMS.keySet().stream().filter(listing.columns()::has).findFirst().orElse(ColumnRole.TRIM);
    BinOption trimmed = checked(row, trim, bare.withTrim(trim(row)));
    return checked(
        row,
        ColumnRole.DEFECTS,
        trimmed.withDefects(
            Objects.requireNonNullElse(
                listing.compound(row, ColumnRole.DEFECTS, DefectOption::parse), List.of())));
  }

  /** Null if the row gives none. Columns for single sides that all say 0 give none. */
  private @Nullable TrimOption trim(Row row) {
    TrimOption whole = listing.compound(row, ColumnRole.TRIM, TrimOption::parse);
    Map<String, Length> sides = new HashMap<>(whole == null ? Map.of() : whole.sides());
    TRIMS.forEach(
        (role, side) -> {
          Length length = listing.compound(row, role, (text, lengths) -> lengths.apply(text));
          if (length != null && (whole != null || length.value().signum() > 0)) {
            sides.put(side, length);
          }
        });
    return sides.isEmpty() ? whole : new TrimOption(sides);
  }

  /** The bin, if the model takes it; else a fault of the column that was read last. */
  private BinOption checked(Row row, ColumnRole last, BinOption bin) {
    try {
      bin.requireValid();
      return bin;
    } catch (IllegalArgumentException e) {
      throw listing.fault(row, listing.columns().of(last), String.valueOf(e.getMessage()));
    }
  }
}
