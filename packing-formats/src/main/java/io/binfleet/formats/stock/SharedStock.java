package io.binfleet.formats.stock;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.StockRow;
import io.binfleet.formats.reading.Supply;
import io.binfleet.packing.BinType;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows the rows of stock that the instances of a batch share. */
public final class SharedStock {
  private final Consumer<String> notices;
  private final Set<String> listed = new HashSet<>();
  private final Set<String> offered = new HashSet<>();

  public SharedStock(Consumer<String> notices) {
    this.notices = notices;
  }

  /** The next instance's supply, without the rows that an earlier one has. */
  public @Nullable Supply next(NamedInstance named) {
    Supply supply = named.supply();
    if (supply == null) {
      return null;
    }
    for (BinType bin : named.instance().bins()) {
      if (bin.stock() != null && !offered.add(supply.rowOfBin().getOrDefault(bin.id(), ""))) {
        notices.accept(
            "the stock of "
                + InputException.quote(bin.id())
                + " is counted anew for each material and each list, and the plans are checked"
                + " against it together");
      }
    }
    Map<String, StockRow> rows = new LinkedHashMap<>(supply.rows());
    rows.keySet().removeIf(key -> !listed.add(key));
    return new Supply(
        supply.material(), supply.thickness(), supply.rowOfBin(), rows, supply.cutList());
  }
}
