package io.binfleet.formats.cutlist;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.table.Row;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the rows of a cut list that have two sizes and yet are no part: a cabinet's own size above
 * its parts, or the sheet among them.
 */
final class StrayRows {
  private final Listing listing;

  /** Whether some rows have a quantity, so that one without stands out. */
  private final boolean counted;

  /** Whether every row with a quantity names a material. */
  private final boolean partsHaveMaterials;

  /** The columns in which some row calls itself a part. */
  private final BitSet kinds = new BitSet();

  StrayRows(Listing listing) {
    this.listing = listing;
    List<Row> parts = listing.rows().stream().filter(this::hasQuantity).toList();
    counted = !parts.isEmpty();
    partsHaveMaterials =
        parts.stream().noneMatch(row -> listing.text(row, ColumnRole.MATERIAL).isEmpty());
    Row header = listing.columns().header();
    for (int column = 0; column < header.cells().size(); column++) {
      int own = column;
      kinds.set(
          column,
          Vocabulary.has("kind-of-row", header.cell(column))
              && listing.rows().stream().anyMatch(row -> Vocabulary.has("a-part", row.cell(own))));
    }
  }

  /** Whether a row is left out. That gets a warning, and so does a doubtful one that stays. */
  boolean leavesOut(Row row) {
    if (kinds.stream().anyMatch(column -> Vocabulary.has("no-part", row.cell(column)))) {
      listing
          .remarks()
          .warn(row, "left out, as its type says that it is no part; a sheet belongs in the stock");
      return true;
    }
    if (!counted || hasQuantity(row)) {
      return false;
    }
    boolean stray =
        (partsHaveMaterials && listing.text(row, ColumnRole.MATERIAL).isEmpty())
            || Vocabulary.has("no-part", listing.label(row).replaceAll("[\\d#]", ""));
    listing
        .remarks()
        .warn(
            row,
            stray
                ? "left out, as it has no quantity and seems to be a cabinet or a sheet; give it a"
                    + " quantity if it is a part"
                : "taken once, as the quantity is empty; write 1 if it is a part, or 0 if it is a"
                    + " cabinet or a sheet");
    return stray;
  }

  private boolean hasQuantity(Row row) {
    return !listing.text(row, ColumnRole.QUANTITY).isEmpty();
  }
}
