package io.binfleet.formats.stock;

import io.binfleet.formats.header.Role;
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
  private static final Map<Role, String> TRIMS =
      new EnumMap<>(
          Map.of(
              Role.LEFTTRIM,
              "left",
              Role.RIGHTTRIM,
              "right",
              Role.BOTTOMTRIM,
              "bottom",
              Role.TOPTRIM,
              "top"));

  private final Listing listing;
  private final Amounts amounts;
  private final boolean priced;

  StockBins(Listing listing) {
    this.listing = listing;
    priced = listing.rows().stream().anyMatch(row -> !listing.text(row, Role.COST).isEmpty());
    amounts = new Amounts(listing);
  }

  BinOption of(Row row) {
    boolean roll =
        Objects.equals(listing.answer(row, Role.ROLL), true)
            || Vocabulary.has("roll", listing.text(row, Role.TYPE));
    Length width = listing.length(row, Role.WIDTH);
    Length length =
        roll && listing.text(row, Role.LENGTH).isEmpty()
            ? new Length(BigDecimal.ZERO, width.unit())
            : listing.length(row, Role.LENGTH);
    Price cost =
        listing.unset(row, Role.COST)
            ? Price.of(length.value().multiply(width.value()))
            : amounts.price(row, Role.COST);
    if (cost == null && priced) {
      throw listing.fault(
          row,
          listing.columns().of(Role.COST),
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
            cost != null && cost.per() != null ? Role.COST : Role.LENGTH,
            new BinOption(
                SpreadsheetCsv.restored(id),
                length,
                width,
                cost,
                listing.unset(row, Role.QUANTITY) ? null : listing.count(row),
                amounts.weight(row, Role.MAXWEIGHT),
                null,
                List.of(),
                roll));
    Role trim =
        TRIMS.keySet().stream().filter(listing.columns()::has).findFirst().orElse(Role.TRIM);
    BinOption trimmed = checked(row, trim, bare.withTrim(trim(row)));
    return checked(
        row,
        Role.DEFECTS,
        trimmed.withDefects(
            Objects.requireNonNullElse(
                listing.compound(row, Role.DEFECTS, DefectOption::parse), List.of())));
  }

  /** Null if the row gives none. Columns for single sides that all say 0 give none. */
  private @Nullable TrimOption trim(Row row) {
    TrimOption whole = listing.compound(row, Role.TRIM, TrimOption::parse);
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
  private BinOption checked(Row row, Role last, BinOption bin) {
    try {
      bin.requireValid();
      return bin;
    } catch (IllegalArgumentException e) {
      throw listing.fault(row, listing.columns().of(last), String.valueOf(e.getMessage()));
    }
  }
}
