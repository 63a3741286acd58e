package io.binfleet.formats.stock;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.listing.Amounts;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Price;
import io.binfleet.formats.units.Unit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * An edge band in a stock list.
 *
 * @param price for a length
 */
public record StockBand(String name, @Nullable Length thickness, @Nullable Price price) {
  /** A bare price is for the row's length if it has one, and else for a metre. */
  static StockBand of(Listing listing, Row row) {
    Price price = new Amounts(listing).price(row, ColumnRole.COST);
    if (price != null && price.per() != null && price.per().square()) {
      throw listing.fault(
          row,
          listing.columns().of(ColumnRole.COST),
          "the price of an edge band is by area; write it by length, as 1.20/m");
    }
    if (price != null && price.per() == null) {
      boolean reel = Row.startsAsNumber(listing.text(row, ColumnRole.LENGTH));
      BigDecimal millimetres =
          reel
              ? listing.length(row, ColumnRole.LENGTH).in(Unit.MM, RoundingMode.UNNECESSARY)
              : BigDecimal.valueOf(1000);
      listing
          .remarks()
          .note(
              row,
              reel
                  ? "an edge band's price is taken to be for its whole length"
                  : "an edge band's price is taken to be for a metre");
      price = price.assuming(null, new Price.Per(millimetres, false));
    }
    return new StockBand(
        SpreadsheetCsv.restored(
            listing.label(row).isEmpty()
                ? listing.text(row, ColumnRole.MATERIAL)
                : listing.label(row)),
        listing.compound(row, ColumnRole.THICKNESS, (text, lengths) -> lengths.apply(text)),
        price);
  }
}
