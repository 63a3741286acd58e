package io.binfleet.formats.cutlist;

import io.binfleet.formats.input.BinOption;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.Length;
import io.binfleet.formats.input.Reading;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The sheets and offcuts of a stock list. */
public final class Stock {
  /** No list. */
  public static final Stock NONE = new Stock(List.of());

  private final List<Entry> entries;

  private record Entry(BinOption bin, Material material) {}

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
      listing.reading().notice("read as stock, with " + listing.columns().describe());
    }
    faults.raise();
    return new Stock(entries);
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /** The bins that serve a material. */
  List<BinOption> binsFor(Material material) {
    return entries.stream()
        .filter(entry -> entry.material().serves(material))
        .map(Entry::bin)
        .toList();
  }

  private static Entry entry(Listing listing, Row row, boolean priced) {
    listing.requireAligned(row);
    Length length = listing.length(row, Role.LENGTH);
    Length width = listing.length(row, Role.WIDTH);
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
            .orElse(length.value().toPlainString() + "x" + width.value().toPlainString());
    return new Entry(
        new BinOption(
            id, length, width, cost, listing.count(row), listing.amount(row, Role.MAXWEIGHT)),
        new Material(listing.text(row, Role.MATERIAL), listing.thickness(row)));
  }
}
