package io.binfleet.formats.cutlist;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Columns;
import io.binfleet.formats.header.Heading;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Unit;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the thickness in a CAD list, whose three sides follow the model's axes in any order. */
final class ThreeSides {
  /** The columns of x, y and the thickness, by the place of the thinnest side. */
  private static final List<List<ColumnRole>> ORDERS =
      List.of(
          List.of(ColumnRole.WIDTH, ColumnRole.THICKNESS, ColumnRole.LENGTH),
          List.of(ColumnRole.LENGTH, ColumnRole.THICKNESS, ColumnRole.WIDTH),
          List.of(ColumnRole.LENGTH, ColumnRole.WIDTH, ColumnRole.THICKNESS));

  private static final int LAST = 2;

  /** A panel's next side is at least so many times its thickness. */
  private static final int FLAT = 5;

  /** Rails and blocks are not flat, so this share of flat rows makes a list one of panels. */
  private static final double NEARLY_ALL = 0.75;

  /** A column that is called the thickness is doubted only if it is wrong in this share of rows. */
  private static final double OFTEN = 0.25;

  private final Map<Integer, Integer> thinnestByRow = new HashMap<>();

  private record Box(Row row, int thinnest, double thickness, boolean flat) {}

  ThreeSides(Listing listing) {
    Columns columns = listing.columns();
    if (!columns.has(ColumnRole.THICKNESS)
        || ORDERS.get(LAST).stream()
            .anyMatch(role -> columns.heading(role).orElseThrow().rank() == Heading.MAPPED)
        || listing.rows().stream()
            .allMatch(
                row ->
                    Row.roughly(listing.text(row, ColumnRole.THICKNESS))
                        <= Math.min(
                            Row.roughly(listing.text(row, ColumnRole.LENGTH)),
                            Row.roughly(listing.text(row, ColumnRole.WIDTH))))) {
      return;
    }
    List<Box> boxes = listing.rows().stream().flatMap(row -> box(listing, row).stream()).toList();
    Set<Double> thicknesses =
        boxes.stream().filter(Box::flat).map(Box::thickness).collect(Collectors.toSet());
    List<Box> panels = boxes.stream().filter(box -> thicknesses.contains(box.thickness())).toList();
    List<Box> moved = boxes.stream().filter(box -> box.flat() && box.thinnest() != LAST).toList();
    if (moved.isEmpty() || 2 * panels.size() < boxes.size()) {
      return;
    }
    boolean named =
        columns.heading(ColumnRole.THICKNESS).orElseThrow().role() == ColumnRole.THICKNESS;
    boolean moves = panels.stream().map(Box::thinnest).distinct().count() > 1;
    if (columns.inOneCell()) {
      moved.forEach(
          box -> {
            thinnestByRow.put(box.row().number(), box.thinnest());
            listing
                .remarks()
                .note(box.row(), "the smallest of three sides is taken as the thickness");
          });
    } else if (moves
        && panels.size() >= NEARLY_ALL * boxes.size()
        && (!named || moved.size() >= OFTEN * boxes.size())) {
      boxes.forEach(box -> thinnestByRow.put(box.row().number(), box.thinnest()));
      listing
          .reading()
          .note(
              listing.page().prefix()
                  + "the smallest of each row's three sides is taken as its thickness, as it moves"
                  + " between the columns; "
                  + columns.advice(ColumnRole.THICKNESS, columns.of(ColumnRole.THICKNESS))
                  + " reads them in their order");
    } else {
      List<ColumnRole> order = ORDERS.get(moved.get(0).thinnest());
      String remedy =
          moves
              ? "move it there"
              : "add "
                  + IntStream.rangeClosed(0, LAST)
                      .mapToObj(
                          i -> columns.advice(ORDERS.get(LAST).get(i), columns.of(order.get(i))))
                      .collect(Collectors.joining(" "));
      moved.forEach(
          box ->
              listing
                  .remarks()
                  .warn(
                      box.row(),
                      columns.name(columns.of(ColumnRole.THICKNESS))
                          + " is taken as the thickness, but another side is far thinner; if that"
                          + " is the thickness, "
                          + remedy));
    }
  }

  /** The columns that hold a row's x, its y and its thickness. */
  List<ColumnRole> of(Row row) {
    return ORDERS.get(
        thinnestByRow.isEmpty() ? LAST : thinnestByRow.getOrDefault(row.number(), LAST));
  }

  private static Optional<Box> box(Listing listing, Row row) {
    try {
      List<Length> lengths =
          ORDERS.get(LAST).stream().map(role -> listing.length(row, role)).toList();
      Unit unit = lengths.stream().allMatch(length -> length.unit() != null) ? Unit.MM : null;
      double[] sides =
          lengths.stream()
              .mapToDouble(length -> length.in(unit, RoundingMode.UP).doubleValue())
              .toArray();
      double[] sorted = Arrays.stream(sides).sorted().toArray();
      int thinnest = sides[LAST] == sorted[0] ? LAST : sides[1] == sorted[0] ? 1 : 0;
      return Optional.of(new Box(row, thinnest, sorted[0], FLAT * sorted[0] <= sorted[1]));
    } catch (InputException e) {
      // The row's own reading reports a bad side, and a thickness may be any text.
      return Optional.empty();
    }
  }
}
