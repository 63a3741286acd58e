package io.binfleet.formats.drawing;

import io.binfleet.formats.plan.CuttingOrder;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Placement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sticker for every part, in the order of cutting. */
public final class PdfLabels {
  /** Keeps the text clear of a printer's drift, and of the margin that it cannot print on. */
  private static final double SIDE_MARGIN = 12;

  private static final double TOP_MARGIN = 6;

  /** The type is 1 point for each so many points of a label's height, up to the largest. */
  private static final double HEIGHT_TO_TYPE = 9;

  private static final double LARGEST_TYPE = 15;
  private static final double SMALL = 0.75;
  private static final double SMALLEST_TYPE = 7;
  private static final double SPACING = 1.25;

  private final PdfCanvas canvas;
  private final LabelSheet sheet;
  private int count;

  private record Text(String words, double size) {}

  private PdfLabels(PdfCanvas canvas, LabelSheet sheet) {
    this.canvas = canvas;
    this.sheet = sheet;
  }

  /** How many labels some plans take. */
  public static long count(List<WorkshopPlan> plans) {
    return plans.stream()
        .flatMap(plan -> plan.layouts().stream())
        .mapToLong(layout -> (long) layout.count() * layout.items().size())
        .sum();
  }

  /** The PDF. Takes a TrueType font for letters that the built-in one lacks, or null. */
  public static byte[] of(List<WorkshopPlan> plans, LabelSheet sheet, byte @Nullable [] font)
      throws IOException {
    try (PdfCanvas canvas =
        new PdfCanvas((float) sheet.pageWidth(), (float) sheet.pageHeight(), font)) {
      canvas.printAtFullSize();
      PdfLabels labels = new PdfLabels(canvas, sheet);
      plans.stream()
          .flatMap(plan -> plan.warnings().stream())
          .findFirst()
          .ifPresent(labels::warning);
      for (WorkshopPlan plan : plans) {
        IntStream.range(0, plan.layouts().size()).forEach(index -> labels.layout(plan, index));
      }
      return canvas.finish();
    }
  }

  /** A plan that may be wrong says so on a first sticker of its own. */
  private void warning(String text) {
    double room = sheet.width() - 2 * SIDE_MARGIN;
    List<Text> texts =
        new ArrayList<>(List.of(new Text("WARNING: see the plan's first page", SMALLEST_TYPE + 1)));
    canvas.wrap(text, SMALLEST_TYPE, room).stream()
        .limit((long) ((sheet.height() - 2 * TOP_MARGIN) / (SPACING * SMALLEST_TYPE)) - 2)
        .forEach(line -> texts.add(new Text(line, SMALLEST_TYPE)));
    print(texts, room);
  }

  private void layout(WorkshopPlan plan, int index) {
    Layout layout = plan.layouts().get(index);
    List<Placement> parts = CuttingOrder.of(layout, plan.instance().kerf());
    String material =
        !plan.material().isEmpty()
            ? plan.material()
            : WorkshopPlan.hasName(layout.type()) ? layout.type() : "";
    for (int copy = 1; copy <= layout.count(); copy++) {
      String place =
          "Layout "
              + (index + 1)
              + (layout.count() > 1
                  ? ", " + plan.binWord() + " " + copy + " of " + layout.count()
                  : "");
      parts.forEach(part -> label(plan, plan.item(part.id()), material, place));
    }
  }

  private void label(WorkshopPlan plan, Item item, String material, String place) {
    double type = Math.min(LARGEST_TYPE, sheet.height() / HEIGHT_TO_TYPE + 1);
    double small = Math.max(SMALLEST_TYPE, SMALL * type);
    double room = sheet.width() - 2 * SIDE_MARGIN;
    String number = "#" + plan.number(item.id());
    String name =
        canvas.canShow(item.id()) && !number.equals("#" + item.id())
            ? number + " " + item.id()
            : number;
    List<String> nameLines = canvas.wrap(canvas.fit(name, type, 2 * room), type, room);
    List<Text> texts = new ArrayList<>(List.of(new Text(nameLines.get(0), type)));
    if (nameLines.size() > 1) {
      texts.add(new Text(name.substring(nameLines.get(0).length()).strip(), type));
    }
    texts.add(
        new Text(
            plan.notation().sizeWithUnit(item.width(), item.height())
                + (plan.grained(item.id()) && !plan.loading() ? ", grain" : ""),
            type));
    if (!material.isEmpty() && canvas.canShow(material)) {
      texts.add(new Text(material, small));
    }
    String order = plan.orderOf(item.id());
    texts.add(new Text(place + (canvas.canShow(order) ? " \u00B7 " + order : ""), small));
    print(texts, room);
  }

  private void print(List<Text> texts, double room) {
    int place = count++ % sheet.capacity();
    if (place == 0) {
      canvas.newPage();
    }
    double height = SPACING * texts.stream().mapToDouble(Text::size).sum();
    double y = sheet.top(place) + Math.max(TOP_MARGIN, (sheet.height() - height) / 2);
    for (Text text : texts) {
      canvas.text(
          canvas.fit(text.words(), text.size(), room),
          sheet.left(place) + SIDE_MARGIN,
          y + text.size(),
          text.size(),
          false);
      y += SPACING * text.size();
    }
  }
}
