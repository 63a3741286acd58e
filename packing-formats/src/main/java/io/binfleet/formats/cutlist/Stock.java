package io.binfleet.formats.cutlist;

import io.binfleet.formats.input.BinOption;
import io.binfleet.formats.input.DefectOption;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Length;
import io.binfleet.formats.input.NamedInstance;
import io.binfleet.formats.input.Reading;
import io.binfleet.formats.input.StockRow;
import io.binfleet.formats.input.Supply;
import io.binfleet.formats.input.TrimOption;
import io.binfleet.formats.input.Unit;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Item;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sheets and offcuts of a stock list. */
public final class Stock {
  /** No list. */
  public static final Stock NONE = new Stock(List.of());

  private final List<Entry> entries;

  /** Its key is the same for every instance that it serves. */
  private record Entry(String key, BinOption bin, Material material) {}

  private Stock(List<Entry> entries) {
    this.entries = entries;
  }

  /** Reads a file whose every row is a bin. An empty quantity is no limit. */
  public static Stock read(Reading reading) {
    return of(CutLists.listings(reading, Map.of()));
  }

  static Stock of(List<Listing> listings) {
    List<Entry> entries = new ArrayList<>();
    Faults faults = new Faults();
    for (Listing listing : listings) {
      boolean priced =
          listing.rows().stream().anyMatch(row -> !listing.text(row, Role.COST).isEmpty());
      listing
          .rows()
          .forEach(
              row ->
                  faults.attempt(
                      () -> {
                        if (Objects.equals(listing.answer(row, Role.ENABLED, "yes", "no"), false)) {
                          listing
                              .reading()
                              .notice("left out as disabled: " + listing.page().place(row));
                        } else {
                          entries.add(entry(listing, row, priced));
                        }
                      }));
      listing
          .reading()
          .notice("read as stock, with " + listing.columns().describe(Role.VALUE::equals));
    }
    faults.raise();
    return new Stock(entries);
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /** The instance of some items of no material, with the bins of this list and of the options. */
  public NamedInstance instance(Reading reading, String name, List<Item> items) {
    return instance(reading, name, Material.NONE, null, unit -> items);
  }

  /** The same for a material. The items are made once the instance's unit is known. */
  NamedInstance instance(
      Reading reading,
      String name,
      Material material,
      @Nullable Unit fileUnit,
      Function<@Nullable Unit, List<Item>> items) {
    List<Entry> all = withOptions(reading);
    List<Entry> serving = all.stream().filter(entry -> entry.material().serves(material)).toList();
    if (serving.isEmpty() && !isEmpty()) {
      throw reading
          .source()
          .fault(
              0,
              "the stock list has no sheet of "
                  + InputException.quote(material.label())
                  + "; add one, or give a size with --bin");
    }
    List<BinOption> options = serving.stream().map(Entry::bin).toList();
    Unit unit = reading.unit(fileUnit, options);
    List<BinType> bins = reading.bins(options, unit);
    Map<String, String> rowOfBin = new LinkedHashMap<>();
    IntStream.range(0, bins.size())
        .forEach(i -> rowOfBin.put(bins.get(i).id(), serving.get(i).key()));
    Map<String, StockRow> rows = new LinkedHashMap<>();
    all.forEach(entry -> rows.put(entry.key(), row(entry)));
    return new NamedInstance(
        name,
        null,
        unit,
        reading.instance(bins, items.apply(unit)),
        new Supply(material.name(), material.thickness(), rowOfBin, rows));
  }

  private List<Entry> withOptions(Reading reading) {
    List<Entry> all = new ArrayList<>(entries);
    for (BinOption bin : reading.overrides().bins()) {
      all.add(new Entry("--bin " + (all.size() - entries.size() + 1), bin, Material.NONE));
    }
    return all;
  }

  private static StockRow row(Entry entry) {
    Unit unit = entry.bin().roll() ? entry.bin().height().unit() : entry.bin().width().unit();
    return new StockRow(
        entry.bin().in(unit),
        unit,
        entry.bin().cost() != null,
        entry.material().name(),
        entry.material().thickness());
  }

  private static Entry entry(Listing listing, Row row, boolean priced) {
    listing.requireAligned(row);
    boolean roll =
        Objects.equals(listing.answer(row, Role.ROLL, "yes", "no"), true)
            || Vocabulary.has("roll", listing.text(row, Role.TYPE));
    Length width = listing.length(row, Role.WIDTH);
    Length length =
        roll && listing.text(row, Role.LENGTH).isEmpty()
            ? new Length(BigDecimal.ZERO, width.unit())
            : listing.length(row, Role.LENGTH);
    BigDecimal cost = listing.amount(row, Role.COST);
    if (cost == null && priced) {
      throw listing.fault(
          row,
          listing.columns().of(Role.COST),
          "the cell is empty, and other rows have a cost; write one, or 0 for an offcut that is"
              + " free");
    }
    String id =
        Stream.of(listing.text(row, Role.NAME), listing.text(row, Role.ID))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse(
                (roll ? "roll " : length.value().toPlainString() + "x")
                    + width.value().toPlainString());
    BinOption bin =
        new BinOption(
            SpreadsheetCsv.restored(id),
            length,
            width,
            cost,
            listing.count(row),
            listing.amount(row, Role.MAXWEIGHT),
            listing.compound(row, Role.TRIM, TrimOption::parse),
            Objects.requireNonNullElse(
                listing.compound(row, Role.DEFECTS, DefectOption::parse), List.of()),
            roll);
    Entry entry =
        new Entry(
            listing.reading().source().name() + ", " + listing.page().place(row),
            bin,
            new Material(
                SpreadsheetCsv.restored(listing.text(row, Role.MATERIAL)),
                SpreadsheetCsv.restored(listing.thickness(row))));
    try {
      row(entry);
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      Role role =
          message.contains("defect")
              ? Role.DEFECTS
              : message.startsWith("trim") ? Role.TRIM : Role.LENGTH;
      throw listing.fault(row, listing.columns().of(role), message);
    }
    return entry;
  }
}
