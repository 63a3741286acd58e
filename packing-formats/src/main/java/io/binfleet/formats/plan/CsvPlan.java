package io.binfleet.formats.plan;

import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Placement;
import io.binfleet.packing.Unplaced;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Every placement as a row for a spreadsheet. Parts that are left out have rows too, and the first
 * row of each layout has its warnings.
 */
public final class CsvPlan {
  private CsvPlan() {}

  /** The file, for one or more plans. */
  public static byte[] of(List<WorkshopPlan> plans) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "instance",
            "layout",
            "count",
            "sheet",
            "number",
            "part",
            "x",
            "y",
            "width",
            "height",
            "rotated",
            "unit",
            "left out",
            "material",
            "order",
            "warning"));
    for (WorkshopPlan plan : plans) {
      for (int index = 0; index < plan.layouts().size(); index++) {
        Layout layout = plan.layouts().get(index);
        String warning = String.join(" | ", plan.warnings());
        for (Placement p : layout.items()) {
          rows.add(
              row(
                  plan.name(),
                  index + 1,
                  layout.count(),
                  layout.type(),
                  plan.number(p.id()),
                  p.id(),
                  p.x(),
                  p.y(),
                  p.width(),
                  p.height(),
                  p.rotated(),
                  plan.notation().unitName(),
                  "",
                  plan.material(),
                  plan.orderOf(p.id()),
                  p.equals(layout.items().get(0)) ? warning : ""));
        }
      }
      for (Unplaced left : plan.result().unplaced()) {
        Item item = plan.item(left.id());
        rows.add(
            row(
                plan.name(),
                "",
                left.quantity(),
                "",
                plan.number(left.id()),
                left.id(),
                "",
                "",
                item.width(),
                item.height(),
                "",
                plan.notation().unitName(),
                plan.reason(left),
                plan.material(),
                plan.orderOf(left.id()),
                ""));
      }
    }
    return SpreadsheetCsv.file(rows);
  }

  private static List<String> row(Object... cells) {
    return Arrays.stream(cells)
        .map(cell -> cell instanceof BigDecimal number ? number.toPlainString() : cell.toString())
        .toList();
  }
}
