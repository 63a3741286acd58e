package io.binfleet.formats.plan;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.reading.StockRow;
import io.binfleet.formats.reading.Supply;
import io.binfleet.packing.Layout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A row of stock of which several plans together take more than there is.
 *
 * @param row its key
 * @param overdrawn whether cut lists alone do that to a stock list
 */
record Shortage(String row, String text, boolean overdrawn) {
  /** Those of the best plans of a batch, in the order of the stock. */
  static List<Shortage> among(List<WorkshopPlan> plans) {
    Map<String, StockRow> rows = new LinkedHashMap<>();
    Map<String, Use> uses = new HashMap<>();
    for (WorkshopPlan plan : plans) {
      Supply supply = plan.dossier().supply();
      if (supply != null) {
        rows.putAll(supply.rows());
        for (Layout layout : plan.layouts()) {
          Use use = uses.computeIfAbsent(supply.rowOfBin().get(layout.type()), key -> new Use());
          use.taken += layout.count();
          use.byCutLists += supply.cutList() ? layout.count() : 0;
          use.orders.add(plan.dossier().subject().order());
        }
      }
    }
    List<Shortage> shortages = new ArrayList<>();
    rows.forEach(
        (key, row) -> {
          Use use = uses.get(key);
          Integer stock = row.bin().stock();
          if (use != null && stock != null && use.taken > stock) {
            shortages.add(
                new Shortage(
                    key,
                    text(row, stock, use),
                    use.byCutLists > stock && !key.startsWith(Supply.OF_OPTION)));
          }
        });
    return shortages;
  }

  boolean concerns(WorkshopPlan plan) {
    Supply supply = plan.dossier().supply();
    return supply != null
        && plan.layouts().stream()
            .anyMatch(layout -> row.equals(supply.rowOfBin().get(layout.type())));
  }

  private static String text(StockRow row, int stock, Use use) {
    return "together the plans take "
        + use.taken
        + " of "
        + InputException.quote(row.bin().id())
        + ", which is "
        + (use.taken - stock)
        + " more than the stock has; "
        + (use.orders.size() > 1
            ? "cut the lists as one with --one-order, or add stock"
            : "give the stock a material column, or add stock");
  }

  private static final class Use {
    final Set<String> orders = new HashSet<>();
    long taken;
    long byCutLists;
  }
}
