package io.binfleet.formats.cutlist;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.listing.Amounts;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.reading.Side;
import io.binfleet.formats.stock.Material;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Price;
import io.binfleet.formats.units.Weight;
import io.binfleet.packing.Rotation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a cut list as parts. */
final class Parts {
  private final Listing listing;
  private final Turning turning;
  private final ThreeSides sides;
  private final StrayRows strays;
  private final Amounts amounts;
  private final PartEdges edges;
  private final PartFields fields;

  /** Of material, decor and thickness, those that some row fills in. */
  private final List<ColumnRole> mixed;

  private final List<Part> parts = new ArrayList<>();

  /** A row of the list, in whatever unit it was written. */
  record Part(
      Listing listing,
      Row row,
      String label,
      Length length,
      Length width,
      int quantity,
      @Nullable Weight weight,
      @Nullable BigDecimal value,
      Rotation rotation,
      Material material,
      Map<Side, PartEdges.Edge> edges,
      Map<String, String> fields,
      @Nullable String together,
      @Nullable String match) {}

  private Parts(Listing listing) {
    this.listing = listing;
    turning = new Turning(listing);
    sides = new ThreeSides(listing);
    strays = new StrayRows(listing);
    amounts = new Amounts(listing);
    edges = new PartEdges(listing);
    fields = new PartFields(listing);
    fields.ofSets().forEach(listing.columns()::use);
    mixed =
        Stream.of(ColumnRole.MATERIAL, ColumnRole.DECOR, ColumnRole.THICKNESS)
            .filter(
                role ->
                    listing.columns().has(role)
                        && listing.rows().stream()
                            .anyMatch(row -> !listing.text(row, role).isEmpty()))
            .toList();
  }

  /** Bad rows go to the faults. */
  static List<Part> read(Listing listing, Faults faults) {
    Parts reader = new Parts(listing);
    listing.read(faults, reader::add);
    reader.edges.report();
    if (listing.rows().stream().allMatch(row -> listing.text(row, ColumnRole.QUANTITY).isEmpty())) {
      listing.reading().note("no column gives a quantity, so each row is one part");
    }
    if (listing
        .columns()
        .header()
        .cells()
        .containsAll(List.of("trim", "defects", "max weight", "roll"))) {
      listing
          .reading()
          .warn(
              "this is read as parts, but has the columns of a stock list; if it is one, give it"
                  + " with --stock");
    }
    int first = listing.columns().of(ColumnRole.LENGTH);
    if (Vocabulary.mentions("grain", listing.columns().header().cell(first))
        && !listing.columns().has(ColumnRole.GRAIN)
        && Objects.equals(listing.reading().overrides().rotate(), true)) {
      listing
          .reading()
          .warn(
              listing.columns().name(first)
                  + " speaks of a grain, but parts may turn; leave out --rotate, or add a grain"
                  + " column");
    }
    if (listing.valued() && !listing.columns().has(ColumnRole.VALUE)) {
      listing
          .reading()
          .note(
              "no column gives a value, so each part is worth its area; name one with --columns"
                  + " value=HEADER");
    }
    return reader.parts;
  }

  private void add(Row row) {
    Integer quantity = listing.count(row);
    if (quantity != null && quantity == 0) {
      listing.remarks().note(row, "left out for a quantity of 0");
      return;
    }
    if (strays.leavesOut(row)) {
      return;
    }
    if (quantity != null && row.inherited().get(listing.columns().of(ColumnRole.QUANTITY))) {
      listing
          .remarks()
          .warn(
              row,
              "given the whole quantity of the merged cell above; if that is a sum, split the"
                  + " cell");
    }
    for (ColumnRole role : mixed) {
      if (listing.text(row, role).isEmpty()) {
        listing.remarks().note(row, "packed apart, as the material or thickness is empty");
        break;
      }
    }
    if (Vocabulary.has("timber", listing.text(row, ColumnRole.TYPE))) {
      listing
          .remarks()
          .warn(
              row,
              "cut from sheets like the other parts, though its type is solid wood or bars; delete"
                  + " the row if it is not");
    }
    List<ColumnRole> order = sides.of(row);
    Length first = listing.length(row, order.get(0));
    Length second = listing.length(row, order.get(1));
    Turning.Rule rule = turning.of(row);
    Map<Side, PartEdges.Edge> banded = new EnumMap<>(Side.class);
    edges
        .of(row, first, second)
        .forEach((side, edge) -> banded.put(rule.swapsSides() ? side.turned() : side, edge));
    parts.add(
        new Part(
            listing,
            row,
            listing.label(row),
            rule.swapsSides() ? second : first,
            rule.swapsSides() ? first : second,
            Objects.requireNonNullElse(quantity, 1),
            amounts.weight(row, ColumnRole.WEIGHT),
            value(row),
            rule.rotation(),
            Material.of(listing, row, order.get(2)),
            banded.isEmpty() ? Map.of() : banded,
            fields.of(row),
            fields.together(row),
            fields.match(row)));
  }

  /** Null unless values count and the list has them. */
  private @Nullable BigDecimal value(Row row) {
    if (!listing.columns().has(ColumnRole.VALUE) || listing.unset(row, ColumnRole.VALUE)) {
      return null;
    }
    Price value = amounts.price(row, ColumnRole.VALUE);
    if (value == null || value.per() != null) {
      throw listing.fault(
          row,
          listing.columns().of(ColumnRole.VALUE),
          (value == null ? "the cell is empty" : "the value is by length or area")
              + "; write the value of one piece, or 0");
    }
    return value.amount();
  }
}
