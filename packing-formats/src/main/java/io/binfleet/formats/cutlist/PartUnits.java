package io.binfleet.formats.cutlist;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Columns;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.WeightUnit;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the units that all the parts of an order are brought into. */
final class PartUnits {
  private PartUnits() {}

  /** The one unit that is written; millimetres where there are several. */
  static @Nullable Unit ofSizes(List<Parts.Part> parts) {
    Set<Unit> units = EnumSet.noneOf(Unit.class);
    parts.forEach(
        part ->
            Stream.of(part.length(), part.width())
                .flatMap(length -> Stream.ofNullable(length.unit()))
                .forEach(units::add));
    // A bare 600 beside 1.2 m is hardly in metres.
    if (units.size() < 2 && !units.contains(Unit.CM) && !units.contains(Unit.M)) {
      return units.stream().findFirst().orElse(null);
    }
    Faults faults = new Faults();
    for (Parts.Part part : parts) {
      if (part.length().unit() == null || part.width().unit() == null) {
        int column =
            part.listing()
                .columns()
                .of(part.length().unit() == null ? ColumnRole.LENGTH : ColumnRole.WIDTH);
        faults.attempt(
            () -> {
              throw part.listing()
                  .fault(
                      part.row(),
                      column,
                      InputException.quote(part.row().cell(column))
                          + " has no unit, and other cells have units that it may not share; write"
                          + " one after it, or add --unit");
            });
      }
    }
    faults.raise();
    return units.size() == 1 ? units.iterator().next() : Unit.MM;
  }

  /** The one unit of weight that is written; kilograms where there are several. */
  static @Nullable WeightUnit ofWeights(List<Parts.Part> parts) {
    return WeightUnit.common(
        parts.stream()
            .flatMap(part -> Stream.ofNullable(part.weight()))
            .flatMap(weight -> Stream.ofNullable(weight.unit()))
            .toList());
  }

  /** Warns of a list that names no unit, and is cut together with one that does. */
  static void warnOfBareLists(
      List<Parts.Part> parts, @Nullable Unit unit, @Nullable WeightUnit weightUnit) {
    parts.stream()
        .collect(
            Collectors.groupingBy(Parts.Part::listing, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (listing, own) -> {
              if (unit != null
                  && own.stream()
                      .allMatch(
                          part -> part.length().unit() == null && part.width().unit() == null)) {
                listing
                    .reading()
                    .warn(
                        listing.page().prefix()
                            + "the sizes have no unit, and are taken to be in "
                            + unit.word()
                            + " as the other parts' are; add --unit");
              }
              if (weightUnit != null
                  && ofWeights(own) == null
                  && own.stream().anyMatch(part -> part.weight() != null)) {
                listing
                    .reading()
                    .warn(
                        listing.page().prefix()
                            + "the weights have no unit, and are taken to be in "
                            + weightUnit.id()
                            + " as the other parts' are; write it in their header");
              }
            });
  }

  /** Where weights decide the plan, each part must have one, or none may. */
  static void requireWeights(Reading reading, List<Parts.Part> parts, boolean limited) {
    List<Parts.Part> unweighed = parts.stream().filter(part -> part.weight() == null).toList();
    if (unweighed.size() == parts.size() || unweighed.isEmpty()) {
      if (limited && !unweighed.isEmpty()) {
        reading.warn(
            "a bin has a weight limit, but no column gives the parts' weights, so each counts as 1;"
                + " name one with --columns weight=HEADER");
      }
      return;
    }
    if (!limited && !reading.overrides().balanced() && reading.overrides().maxOffCentre() == null) {
      Parts.Part first = unweighed.get(0);
      first
          .listing()
          .reading()
          .warn(
              "an empty weight counts as 1, as in "
                  + first.listing().page().place(first.row())
                  + "; write each part's weight");
      return;
    }
    Faults faults = new Faults();
    for (Parts.Part part : unweighed) {
      Columns columns = part.listing().columns();
      faults.attempt(
          () -> {
            throw part.listing()
                .fault(
                    part.row(),
                    columns.of(
                        columns.has(ColumnRole.WEIGHT) ? ColumnRole.WEIGHT : ColumnRole.LENGTH),
                    "the weight is empty, and other rows have one; write the weight of one piece,"
                        + " or 0 if it does not count");
          });
    }
    faults.raise();
  }
}
