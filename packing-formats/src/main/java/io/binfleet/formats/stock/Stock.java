package io.binfleet.formats.stock;

import io.binfleet.formats.header.Role;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.reading.StockRow;
import io.binfleet.formats.reading.Supply;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Item;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sheets and offcuts of a stock list. */
public final class Stock {
  /** No list. */
  public static final Stock NONE = new Stock(List.of(), Set.of());

  private final List<Entry> entries;
  private final Set<String> headers;

  /** Its key is the same for every instance that it serves. */
  private record Entry(String key, BinOption bin, Material material, StockRow row) {
    public static Entry of(String key, BinOption bin, Material material) {
      Unit unit = bin.roll() ? bin.height().unit() : bin.width().unit();
      return new Entry(
          key,
          bin,
          material,
          new StockRow(
              bin.in(unit), unit, bin.cost() != null, material.name(), material.thickness()));
    }
  }

  private Stock(List<Entry> entries, Set<String> headers) {
    this.entries = entries;
    this.headers = headers;
  }

  public static Stock of(List<Listing> listings) {
    List<Entry> entries = new ArrayList<>();
    Set<String> headers = new HashSet<>();
    Faults faults = new Faults();
    for (Listing listing : listings) {
      listing.reading().notice("read as stock, with " + listing.columns().describe());
      listing.columns().header().cells().forEach(cell -> headers.add(Vocabulary.plain(cell)));
      StockBins bins = new StockBins(listing);
      listing.read(
          faults,
          row -> {
            Material material = Material.of(listing, row, Role.THICKNESS);
            entries.add(
                Entry.of(
                    listing.reading().source().name() + ", " + listing.page().place(row),
                    bins.of(row),
                    new Material(
                        SpreadsheetCsv.restored(material.base()),
                        material.decor(),
                        SpreadsheetCsv.restored(material.thickness()))));
          });
    }
    faults.raise();
    return new Stock(entries, headers);
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  public int size() {
    return entries.size();
  }

  /** The cells of its header, in their plain form. */
  public Set<String> headers() {
    return headers;
  }

  /** A copy in which each bin is changed by its position, from 0. */
  public Stock changed(BiFunction<Integer, BinOption, BinOption> change) {
    return new Stock(
        IntStream.range(0, entries.size())
            .mapToObj(
                i ->
                    Entry.of(
                        entries.get(i).key(),
                        change.apply(i, entries.get(i).bin()),
                        entries.get(i).material()))
            .toList(),
        headers);
  }

  /** The instance of some items of no material, with the bins of this list and of the options. */
  public NamedInstance instance(Reading reading, String name, List<Item> items) {
    return instance(reading, name, Material.NONE, null, unit -> items);
  }

  /** The same for a material. The items are made once the instance's unit is known. */
  public NamedInstance instance(
      Reading reading,
      String name,
      Material material,
      @Nullable Unit fileUnit,
      Function<@Nullable Unit, List<Item>> items) {
    List<Entry> all = withOptions(reading);
    if (all.isEmpty() && !headers.isEmpty()) {
      throw reading
          .source()
          .fault(
              0,
              "the stock list has no sheet below its header; add rows, or give a size with --bin");
    }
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
    if (serving.stream()
                .map(entry -> entry.material().name().toLowerCase(Locale.ROOT))
                .filter(one -> !one.isEmpty())
                .distinct()
                .count()
            > 1
        || serving.stream()
                .map(entry -> entry.material().thickness())
                .filter(one -> !one.isEmpty())
                .distinct()
                .count()
            > 1) {
      reading.warn(
          (material.label().isEmpty()
                  ? "the parts"
                  : "the parts of " + InputException.quote(material.label()))
              + " may be cut from sheets of different materials or thicknesses; give the parts the"
              + " columns material and thickness to choose one");
    }
    List<BinOption> options = serving.stream().map(Entry::bin).toList();
    Unit unit = reading.unit(fileUnit, options);
    List<BinType> bins = reading.bins(options, unit);
    Map<String, String> rowOfBin = new LinkedHashMap<>();
    IntStream.range(0, bins.size())
        .forEach(i -> rowOfBin.put(bins.get(i).id(), serving.get(i).key()));
    Map<String, StockRow> rows = new LinkedHashMap<>();
    all.forEach(entry -> rows.put(entry.key(), entry.row()));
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
      all.add(Entry.of("--bin " + (all.size() - entries.size() + 1), bin, Material.NONE));
    }
    return all;
  }
}
