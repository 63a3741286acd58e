package io.binfleet.formats.stock;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.reading.BinChoice;
import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Origin;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.reading.StockRow;
import io.binfleet.formats.reading.Supply;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.Item;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The sheets and offcuts of a stock list. */
public final class Stock {
  /** No list. */
  public static final Stock NONE = new Stock(List.of(), Set.of(), Map.of());

  private final List<StockEntry> entries;
  private final Set<String> headers;

  /** By their names, in the plain form. */
  private final Map<String, StockBand> bands;

  private Stock(List<StockEntry> entries, Set<String> headers, Map<String, StockBand> bands) {
    this.bands = bands;
    this.entries = entries;
    this.headers = headers;
  }

  public static Stock of(List<Listing> listings) {
    List<StockEntry> entries = new ArrayList<>();
    Set<String> headers = new HashSet<>();
    Map<String, StockBand> bands = new LinkedHashMap<>();
    Faults faults = new Faults();
    for (Listing listing : listings) {
      listing.reading().notice("read as stock, with " + listing.columns().describe());
      listing.columns().header().cells().forEach(cell -> headers.add(Vocabulary.plain(cell)));
      for (Row row : listing.bands()) {
        faults.attempt(
            () -> {
              StockBand band = StockBand.of(listing, row);
              bands.putIfAbsent(Vocabulary.plain(band.name()), band);
              bands.putIfAbsent(Vocabulary.plain(listing.text(row, ColumnRole.MATERIAL)), band);
            });
      }
      StockBins bins = new StockBins(listing);
      listing.read(
          faults,
          row -> {
            Material material = Material.of(listing, row, ColumnRole.THICKNESS);
            entries.add(
                new StockEntry(
                    listing.reading().source().name() + ", " + listing.page().place(row),
                    bins.of(row),
                    new Material(
                        SpreadsheetCsv.restored(material.base()),
                        material.decor(),
                        SpreadsheetCsv.restored(material.thickness()))));
          });
    }
    faults.raise();
    return new Stock(entries, headers, bands);
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /** The edge band of a name. */
  public Optional<StockBand> band(String name) {
    return Optional.ofNullable(bands.get(Vocabulary.plain(name)));
  }

  /** Its edge bands, each once. */
  public List<StockBand> bands() {
    return bands.values().stream().distinct().toList();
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
                    new StockEntry(
                        entries.get(i).key(),
                        change.apply(i, entries.get(i).bin()),
                        entries.get(i).material()))
            .toList(),
        headers,
        bands);
  }

  /** Whether a bin of this list or of the options has a weight limit. */
  public boolean limitsWeight(Reading reading) {
    return withOptions(reading).stream().anyMatch(entry -> entry.bin().maxWeight() != null);
  }

  /** The instance of a file that has items of one material and no bins. */
  public NamedInstance instance(Reading reading, String name, String material, List<Item> items) {
    Material own = Material.named(material);
    return instances(
            reading,
            List.of(new Demand(name, own, null, null, false, (unit, weights) -> items)),
            List.of(own))
        .get(0);
  }

  /**
   * An instance for each material of an order, with the bins of this list and of the options.
   *
   * @param ofBatch the materials of all the orders that share this stock
   */
  public List<NamedInstance> instances(
      Reading reading, List<Demand> order, Collection<Material> ofBatch) {
    List<StockEntry> all = withOptions(reading);
    if (all.isEmpty() && !headers.isEmpty()) {
      throw reading
          .source()
          .fault(
              0,
              "the stock list has no sheet below its header; add rows, or give a size with --bin");
    }
    Servings servings = new Servings(all, ofBatch);
    servings.report(reading, order.stream().map(Demand::material).toList());
    return order.stream()
        .map(demand -> instance(reading, demand, all, servings.sheetsOf(demand.material())))
        .toList();
  }

  private static NamedInstance instance(
      Reading reading, Demand demand, List<StockEntry> all, List<StockEntry> serving) {
    Material material = demand.material();
    if (serving.isEmpty() && !all.isEmpty()) {
      throw reading
          .source()
          .fault(
              0,
              "the stock list has no sheet of "
                  + InputException.quote(material.label())
                  + "; add one, or give a size with --bin");
    }
    List<BinOption> options = serving.stream().map(StockEntry::bin).toList();
    Unit unit = reading.unit(demand.unit(), options);
    BinChoice choice = BinChoice.of(reading, options, unit, demand.weightUnit());
    Map<String, String> rowOfBin = new LinkedHashMap<>();
    IntStream.range(0, serving.size())
        .forEach(i -> rowOfBin.put(choice.bins().get(i).id(), serving.get(i).key()));
    Map<String, StockRow> rows = new LinkedHashMap<>();
    all.forEach(entry -> rows.put(entry.key(), entry.row(unit)));
    return new NamedInstance(
            demand.name(),
            null,
            unit,
            reading.instance(choice.bins(), demand.items().in(unit, choice.weightUnit())),
            new Supply(material.name(), material.thickness(), rowOfBin, rows, demand.cutList()))
        .from(
            new Origin(
                demand.name(), material.label(), false, choice.weightUnit(), choice.currency()),
            List.of());
  }

  private List<StockEntry> withOptions(Reading reading) {
    List<StockEntry> all = new ArrayList<>(entries);
    for (BinOption bin : reading.overrides().bins()) {
      all.add(
          new StockEntry(Supply.OF_OPTION + (all.size() - entries.size() + 1), bin, Material.NONE));
    }
    return all;
  }
}
