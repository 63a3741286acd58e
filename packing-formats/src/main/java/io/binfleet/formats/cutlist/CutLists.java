package io.binfleet.formats.cutlist;

import io.binfleet.formats.header.Role;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Names;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.stock.Material;
import io.binfleet.formats.stock.Stock;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.Item;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a cut list from CSV or XLSX, as one instance for each material and thickness. */
public final class CutLists {
  private final Reading reading;
  private final Stock stock;

  private CutLists(Reading reading, Stock stock) {
    this.reading = reading;
    this.stock = stock;
  }

  /** The parts of some lists, with their stock. */
  public static List<NamedInstance> read(
      Reading reading, String name, List<Listing> lists, Stock stock) {
    return new CutLists(reading, stock).instances(name, lists);
  }

  private List<NamedInstance> instances(String name, List<Listing> lists) {
    Faults faults = new Faults();
    List<Parts.Part> parts =
        lists.stream().flatMap(listing -> Parts.read(listing, faults).stream()).toList();
    faults.raise();
    if (parts.isEmpty()) {
      throw reading
          .source()
          .fault(0, "there is no part to cut below the header; add rows, or enable some");
    }
    Unit unit = unit(parts);
    for (Listing listing : lists) {
      List<Row> header = listing.columns().headerRows();
      reading.notice(
          listing.page().prefix()
              + (listing.columns().header().blank()
                  ? "no header"
                  : "header in row"
                      + (header.size() > 1 ? "s " + header.get(0).number() + " and " : " ")
                      + listing.columns().header().number())
              + ", "
              + listing.columns().describe());
    }
    Map<Material, String> keys = new HashMap<>();
    Map<String, List<Parts.Part>> groups =
        parts.stream()
            .collect(
                Collectors.groupingBy(
                    part -> keys.computeIfAbsent(part.material(), Material::key),
                    LinkedHashMap::new,
                    Collectors.toList()));
    if (groups.values().stream()
        .anyMatch(group -> group.stream().map(Parts.Part::listing).distinct().count() > 1)) {
      reading.note(
          "parts from several sheets are nested together; add a material column if they must stay"
              + " apart");
    }
    List<NamedInstance> instances = new ArrayList<>();
    for (List<Parts.Part> group : groups.values()) {
      Material material = group.get(0).material();
      NamedInstance named =
          stock.instance(
              reading,
              groups.size() == 1 ? name : (name + " " + material.label()).strip(),
              material,
              unit,
              chosen -> items(group, chosen));
      reading.notice(
          named.instance().pieces()
              + (named.instance().pieces() == 1 ? " part in " : " parts in ")
              + group.size()
              + (group.size() == 1 ? " row" : " rows")
              + (material.label().isEmpty() ? "" : " of " + InputException.quote(material.label()))
              + (named.unit() == null ? ", with no unit given" : ", unit " + named.unit().id()));
      instances.add(named);
    }
    return instances;
  }

  private static List<Item> items(List<Parts.Part> parts, @Nullable Unit unit) {
    Names ids = new Names(parts.stream().map(Parts.Part::label).toList(), " (%d)");
    List<Item> items = new ArrayList<>();
    for (Parts.Part part : parts) {
      String id =
          ids.unique(part.label().isEmpty() ? String.valueOf(items.size() + 1) : part.label());
      BigDecimal length = part.length().in(unit, RoundingMode.UNNECESSARY);
      BigDecimal width = part.width().in(unit, RoundingMode.UNNECESSARY);
      items.add(
          new Item(
              id,
              length,
              width,
              part.quantity(),
              part.weight(),
              part.rotation(),
              Objects.requireNonNullElse(part.value(), length.multiply(width))));
    }
    return items;
  }

  /** The one unit that is written; millimetres where there are several. */
  private static @Nullable Unit unit(List<Parts.Part> parts) {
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
            part.listing().columns().of(part.length().unit() == null ? Role.LENGTH : Role.WIDTH);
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
}
