package io.binfleet.formats.cutlist;

import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Length;
import io.binfleet.packing.Rotation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a cut list as parts. Every row that is left out gets a notice. */
final class Parts {
  private static final int MOST_NAMED = 8;

  private final Listing listing;

  /** Of material and thickness, those that some row fills in. */
  private final List<Role> mixed;

  private final List<Part> parts = new ArrayList<>();
  private final Map<String, List<String>> remarks = new LinkedHashMap<>();

  /** A row of the list, in whatever unit it was written. */
  record Part(
      Listing listing,
      Row row,
      String label,
      Length length,
      Length width,
      int quantity,
      BigDecimal weight,
      @Nullable BigDecimal value,
      Rotation rotation,
      Material material) {}

  private Parts(Listing listing) {
    this.listing = listing;
    mixed =
        Stream.of(Role.MATERIAL, Role.THICKNESS)
            .filter(
                role -> listing.rows().stream().anyMatch(row -> !listing.text(row, role).isEmpty()))
            .toList();
  }

  /** Bad rows go to the faults. */
  static List<Part> read(Listing listing, Faults faults) {
    Parts reader = new Parts(listing);
    listing.rows().forEach(row -> faults.attempt(() -> reader.add(row)));
    if (!listing.columns().has(Role.QUANTITY)) {
      listing.reading().notice("no column gives a quantity, so each row is one part");
    }
    if (listing.valued() && !listing.columns().has(Role.VALUE)) {
      listing
          .reading()
          .notice(
              "no column gives a value, so each part is worth its area; name one with --columns"
                  + " value=HEADER");
    }
    reader.remarks.forEach(
        (remark, places) ->
            listing
                .reading()
                .notice(
                    remark
                        + ": "
                        + String.join(", ", places.subList(0, Math.min(MOST_NAMED, places.size())))
                        + (places.size() > MOST_NAMED
                            ? " and " + (places.size() - MOST_NAMED) + " more"
                            : "")));
    return reader.parts;
  }

  private void add(Row row) {
    if (Objects.equals(listing.answer(row, Role.ENABLED, "yes", "no"), false)) {
      remark(row, "left out as disabled");
    } else if (Vocabulary.has("hardware", listing.text(row, Role.TYPE))
        || Vocabulary.has("hardware", listing.text(row, Role.MATERIAL))) {
      remark(row, "left out as hardware or edging");
    } else if (isTotal(row)) {
      remark(row, "left out as a total");
    } else if (row.cells().equals(listing.columns().header().cells())) {
      remark(row, "left out as a repeated header");
    } else if (listing.text(row, Role.LENGTH).isEmpty()
        && listing.text(row, Role.WIDTH).isEmpty()) {
      remark(row, "left out for having no sizes");
    } else {
      listing.requireAligned(row);
      Integer quantity = listing.count(row);
      if (quantity != null && quantity == 0) {
        remark(row, "left out for a quantity of 0");
        return;
      }
      if (quantity == null && listing.columns().has(Role.QUANTITY)) {
        remark(row, "taken once, as the quantity is empty");
      }
      if (mixed.stream().anyMatch(role -> listing.text(row, role).isEmpty())) {
        remark(row, "packed apart, as the material or thickness is empty");
      }
      parts.add(
          new Part(
              listing,
              row,
              label(row),
              listing.length(row, Role.LENGTH),
              listing.length(row, Role.WIDTH),
              Objects.requireNonNullElse(quantity, 1),
              Objects.requireNonNullElse(listing.amount(row, Role.WEIGHT), BigDecimal.ONE),
              value(row),
              rotation(row),
              new Material(
                  listing.text(row, Role.MATERIAL),
                  listing.columns().has(Role.THICKNESS) ? listing.thickness(row) : "")));
    }
  }

  /** Null unless values count and the list has them. */
  private @Nullable BigDecimal value(Row row) {
    if (!listing.valued() || !listing.columns().has(Role.VALUE)) {
      return null;
    }
    BigDecimal value = listing.amount(row, Role.VALUE);
    if (value == null) {
      throw listing.fault(
          row,
          listing.columns().of(Role.VALUE),
          "the cell is empty; write the value of one piece, or 0");
    }
    return value;
  }

  /** Only the last rows are looked at whole, since reading words is slow in a long list. */
  private boolean isTotal(Row row) {
    List<Row> rows = listing.rows();
    boolean late = rows.size() < 1000 || row.number() > rows.get(rows.size() - 10).number();
    return (late ? row.cells().stream() : Stream.of(label(row)))
        .anyMatch(cell -> cell.length() < 16 && Vocabulary.has("total", cell));
  }

  private String label(Row row) {
    return listing.text(row, Role.NAME).isEmpty()
        ? listing.text(row, Role.ID)
        : listing.text(row, Role.NAME);
  }

  /** A grain forbids turning. No grain permits nothing by itself: that is for the option. */
  private Rotation rotation(Row row) {
    Boolean turns = listing.answer(row, Role.ROTATE, "yes", "no");
    if (Vocabulary.has("across", listing.text(row, Role.GRAIN))) {
      throw listing.fault(
          row,
          listing.columns().of(Role.GRAIN),
          InputException.quote(listing.text(row, Role.GRAIN))
              + " runs across the length, and a grain must run along it; swap the two sizes, and"
              + " write yes");
    }
    boolean directed = Vocabulary.has("along", listing.text(row, Role.GRAIN));
    if (directed
        || Objects.equals(listing.answer(row, Role.GRAIN, "yes", "no"), true)
        || Objects.equals(turns, false)) {
      return Rotation.FORBIDDEN;
    }
    return turns == null ? Rotation.AS_INSTANCE : Rotation.ALLOWED;
  }

  private void remark(Row row, String remark) {
    String label = label(row);
    remarks
        .computeIfAbsent(remark, r -> new ArrayList<>())
        .add(
            listing.page().place(row)
                + (label.isEmpty() ? "" : " (" + InputException.quote(label) + ")"));
  }
}
