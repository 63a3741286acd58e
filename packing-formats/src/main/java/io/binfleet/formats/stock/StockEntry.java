package io.binfleet.formats.stock;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.reading.StockRow;
import io.binfleet.formats.reading.Supply;
import io.binfleet.formats.units.Price;
import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.Weight;
import org.jspecify.annotations.Nullable;

/**
 * A row of a stock list, or a bin from the options.
 *
 * @param key says where it stands, and is the same for every instance that it serves
 */
record StockEntry(String key, BinOption bin, Material material) {
  boolean listed() {
    return !key.startsWith(Supply.OF_OPTION);
  }

  /** It keeps its own units. A price by length needs one, and takes the order's if it has none. */
  StockRow row(@Nullable Unit ofOrder) {
    Price cost = bin.cost();
    Weight limit = bin.maxWeight();
    boolean measured = cost != null && cost.per() != null;
    Unit unit = bin.unit() == null && measured ? ofOrder : bin.unit();
    return new StockRow(
        (measured && unit == null ? bin.withCost(Price.of(requireNonNull(cost).amount())) : bin)
            .in(unit),
        unit,
        cost != null,
        material.name(),
        material.thickness(),
        limit == null ? null : limit.unit(),
        cost == null ? null : cost.currency());
  }
}
