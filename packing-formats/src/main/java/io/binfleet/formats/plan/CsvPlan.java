package io.binfleet.formats.plan;

import io.binfleet.formats.reading.Mark;
import io.binfleet.formats.reading.Side;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Placement;
import io.binfleet.packing.Unplaced;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every placement as a row for a spreadsheet. Parts that are left out have rows too, and the first
 * row of each layout has its warnings.
 */
public final class CsvPlan {
  private static final List<String> HEADER =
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
          "warning");

  /** Only a file with frozen bins has this column. */
  private static final String ALREADY_CUT = "already cut";

  private final List<String> fields;
  private final List<Side> sides;
  private final boolean begun;
  private final List<List<String>> rows = new ArrayList<>();

  private CsvPlan(List<WorkshopPlan> plans) {
    fields =
        plans.stream()
            .flatMap(plan -> plan.fieldNames().stream())
            .filter(name -> !name.equals(Mark.ORDER))
            .distinct()
            .toList();
    boolean banded = plans.stream().anyMatch(plan -> !plan.dossier().bands().isEmpty());
    sides = banded ? List.of(Side.values()) : List.of();
    begun = plans.stream().anyMatch(plan -> plan.dossier().frozen() > 0);
    rows.add(
        Stream.of(
                HEADER.stream(),
                Stream.of(ALREADY_CUT).filter(name -> begun),
                sides.stream().map(side -> "edge " + side.code()),
                fields.stream()
                    .map(
                        name ->
                            HEADER.contains(name) || name.equals(ALREADY_CUT)
                                ? "field " + name
                                : name))
            .flatMap(names -> names)
            .toList());
  }

  /** The file, for one or more plans. */
  public static byte[] of(List<WorkshopPlan> plans) {
    CsvPlan file = new CsvPlan(plans);
    for (WorkshopPlan plan : plans) {
      file.addPlaced(plan);
      file.addLeftOut(plan);
    }
    return SpreadsheetCsv.file(file.rows);
  }

  private void addPlaced(WorkshopPlan plan) {
    int frozen = plan.frozenLayouts();
    String warning = String.join(" | ", plan.warnings());
    for (int index = 0; index < plan.layouts().size(); index++) {
      Layout layout = plan.layouts().get(index);
      for (Placement p : layout.items()) {
        rows.add(
            row(
                own(plan, p.id(), String.valueOf(index < frozen)),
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
  }

  private void addLeftOut(WorkshopPlan plan) {
    for (Unplaced left : plan.result().unplaced()) {
      Item item = plan.item(left.id());
      rows.add(
          row(
              own(plan, left.id(), ""),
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

  /** The cells that not every file has: whether a part is cut, its bands and its fields. */
  private Stream<String> own(WorkshopPlan plan, String id, String cut) {
    return Stream.of(
            Stream.of(cut).filter(cell -> begun),
            sides.stream().map(side -> plan.edges(id).getOrDefault(side, "")),
            fields.stream().map(name -> plan.fields(id).getOrDefault(name, "")))
        .flatMap(cells -> cells);
  }

  private static List<String> row(Stream<String> last, Object... cells) {
    return Stream.concat(
            Arrays.stream(cells)
                .map(
                    cell ->
                        cell instanceof BigDecimal number
                            ? number.toPlainString()
                            : cell.toString()),
            last)
        .toList();
  }
}
