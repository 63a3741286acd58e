package io.binfleet.formats.drawing;

import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.reading.Side;
import io.binfleet.packing.Cut;
import io.binfleet.packing.Defect;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Offcut;
import io.binfleet.packing.Placement;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws one layout to scale. Parts are white, waste is grey, offcuts are light, and defects are
 * dark.
 */
final class Drawing {
  private static final double WASTE = 0.72;
  private static final double OFFCUT = 0.9;
  private static final double DEFECT = 0.35;

  /** A defect is drawn at least this large, so that a pinhole shows. */
  private static final double SMALLEST_DEFECT = 3;

  private static final double[] TEXT_SIZES = {10, 8.5, 7};
  private static final double SMALLEST_TEXT = 5;
  private static final double LINE_SPACING = 1.15;
  private static final double PADDING = 2;
  private static final double BAND_INSET = 1.8;
  private static final double BADGE_TEXT = 6.5;
  private static final int MOST_BADGES = 150;
  private static final double SHORTEST_BADGED = 24;

  private final Canvas canvas;
  private final WorkshopPlan plan;
  private final Layout layout;
  private final Stretch stretch;
  private final double left;
  private final double top;
  private final double scale;

  /** What a cut's number must not cover: other numbers, and small parts. */
  private final List<Area> taken = new ArrayList<>();

  private record Area(double x, double y, double width, double height) {
    boolean meets(Area other) {
      return x < other.x + other.width
          && other.x < x + width
          && y < other.y + other.height
          && other.y < y + height;
    }
  }

  /** From a top left corner. A part that lies across an end of the stretch is drawn up to there. */
  Drawing(
      Canvas canvas, WorkshopPlan plan, Layout layout, Stretch stretch, double left, double top) {
    this.canvas = canvas;
    this.plan = plan;
    this.layout = layout;
    this.stretch = stretch;
    this.left = left;
    this.top = top;
    scale = stretch.scale();
  }

  /** Draws, and returns where the drawing ends below. */
  double draw() {
    Area sheet = area(BigDecimal.ZERO, BigDecimal.ZERO, layout.width(), layout.height());
    canvas.rect(sheet.x(), sheet.y(), sheet.width(), sheet.height(), WASTE, 1.2);
    for (Offcut offcut : layout.offcuts().stream().filter(o -> shows(o.x(), o.width())).toList()) {
      Area area = area(offcut.x(), offcut.y(), offcut.width(), offcut.height());
      String word = plan.loading() ? "free" : "offcut";
      String size = plan.notation().size(offcut.width(), offcut.height());
      canvas.describe(word + " " + size);
      canvas.rect(area.x(), area.y(), area.width(), area.height(), OFFCUT, 0);
      write(area, List.of(List.of(word, size), List.of(word + " " + size)), "");
    }
    layout.items().stream().filter(placed -> shows(placed.x(), placed.width())).forEach(this::part);
    plan.defects(layout).stream()
        .filter(defect -> shows(defect.x(), defect.width()))
        .forEach(this::defect);
    List<Cut> cuts = layout.cuts();
    int[] shown =
        IntStream.range(0, cuts.size())
            .filter(i -> shows(cuts.get(i).x1(), cuts.get(i).x2().subtract(cuts.get(i).x1())))
            .toArray();
    for (int i : shown) {
      Cut cut = cuts.get(i);
      canvas.line(
          x(cut.x1()), y(cut.y1()), x(cut.x2()), y(cut.y2()), cut.stage() == 1 ? 1.4 : 0.6, true);
    }
    for (int i = 0; i < shown.length && shown.length <= MOST_BADGES; i++) {
      badge(cuts.get(shown[i]), String.valueOf(shown[i] + 1));
    }
    return sheet.y() + sheet.height();
  }

  private void part(Placement placed) {
    Area area = area(placed.x(), placed.y(), placed.width(), placed.height());
    Item item = plan.item(placed.id());
    String number = "#" + plan.number(placed.id());
    // A part that began in the stretch before must not be counted twice.
    String size =
        placed.x().doubleValue() < stretch.from()
            ? "continued"
            : plan.notation().size(item.width(), item.height());
    canvas.describe(
        number + " " + placed.id() + ", " + size + (placed.rotated() ? ", turned" : ""));
    canvas.rect(
        area.x(),
        area.y(),
        area.width(),
        area.height(),
        1,
        Math.min(0.7, Math.min(area.width(), area.height()) / 6));
    if (Math.max(area.width(), area.height()) < SHORTEST_BADGED) {
      taken.add(area);
    }
    double inset = Math.min(BAND_INSET, Math.min(area.width(), area.height()) / 6);
    for (Side side : plan.edges(placed.id()).keySet()) {
      canvas.side(
          placed.rotated() ? side.turned() : side,
          area.x() + inset,
          area.y() + inset,
          area.width() - 2 * inset,
          area.height() - 2 * inset,
          inset);
    }
    if (plan.grained(placed.id())) {
      grain(area);
    }
    String name =
        canvas.canShow(placed.id()) && !number.equals("#" + placed.id())
            ? number + " " + placed.id()
            : number;
    double room = Math.max(area.width(), area.height()) - 2 * PADDING;
    String cut =
        canvas.fit(
            name,
            TEXT_SIZES[TEXT_SIZES.length - 1],
            (area.height() > 20 && area.width() > 50 ? area.width() - 2 * PADDING : room));
    write(
        area,
        List.of(
            List.of(name, size),
            List.of(name + "   " + size),
            List.of(cut.length() > number.length() + 3 ? cut : number, size),
            List.of(number + "   " + size)),
        number);
  }

  private void defect(Defect defect) {
    Area exact = area(defect.x(), defect.y(), defect.width(), defect.height());
    double width = Math.max(SMALLEST_DEFECT, exact.width());
    double height = Math.max(SMALLEST_DEFECT, exact.height());
    double x = exact.x() - (width - exact.width()) / 2;
    double y = exact.y() - (height - exact.height()) / 2;
    canvas.describe("defect " + defect);
    canvas.rect(x, y, width, height, DEFECT, 0.7);
    canvas.line(x, y, x + width, y + height, 0.7, false);
    canvas.line(x, y + height, x + width, y, 0.7, false);
    taken.add(new Area(x, y, width, height));
  }

  /** A double arrow along x, near the part's lower edge. */
  private void grain(Area area) {
    double reach = Math.min(12, area.width() / 5);
    double x = area.x() + area.width() - reach - Math.min(4, area.width() / 8);
    double y = area.y() + area.height() - Math.min(5, area.height() / 4);
    double barb = Math.min(2, Math.min(reach, area.height()) / 5);
    canvas.line(x - reach, y, x + reach, y, 0.5, false);
    for (int end : new int[] {-1, 1}) {
      canvas.line(x + end * reach, y, x + end * (reach - 2 * barb), y - barb, 0.5, false);
      canvas.line(x + end * reach, y, x + end * (reach - 2 * barb), y + barb, 0.5, false);
    }
  }

  /** Writes the first wording that fits, level if it can be; else the last resort, small. */
  private void write(Area area, List<List<String>> wordings, String lastResort) {
    for (List<String> lines : wordings) {
      for (boolean upright : new boolean[] {false, true}) {
        for (double size : TEXT_SIZES) {
          if (write(area, lines, size, upright, PADDING)) {
            return;
          }
        }
      }
    }
    if (!lastResort.isEmpty()
        && !write(area, List.of(lastResort), 7, false, 0.3)
        && !write(area, List.of(lastResort), SMALLEST_TEXT, false, 0)) {
      write(area, List.of(lastResort), SMALLEST_TEXT, true, 0);
    }
  }

  private boolean write(
      Area area, List<String> lines, double size, boolean upright, double padding) {
    double along = (upright ? area.height() : area.width()) - 2 * padding;
    double across = (upright ? area.width() : area.height()) - padding;
    if (lines.size() * size * LINE_SPACING > across
        || lines.stream().anyMatch(line -> canvas.width(line, size) > along)) {
      return false;
    }
    for (int i = 0; i < lines.size(); i++) {
      double offset = (i - (lines.size() - 1) / 2.0) * size * LINE_SPACING + 0.35 * size;
      double half = canvas.width(lines.get(i), size) / 2;
      double x = area.x() + area.width() / 2;
      double y = area.y() + area.height() / 2;
      canvas.text(
          lines.get(i),
          upright ? x + offset : x - half,
          upright ? y + half : y + offset,
          size,
          upright);
    }
    return true;
  }

  /** The cut's number, on its line, at the first place that no other number has taken. */
  private void badge(Cut cut, String number) {
    if (Math.hypot(x(cut.x2()) - x(cut.x1()), y(cut.y2()) - y(cut.y1())) < SHORTEST_BADGED) {
      return;
    }
    double width = canvas.width(number, BADGE_TEXT) + 3;
    double height = BADGE_TEXT + 2;
    for (double along : new double[] {0.14, 0.86, 0.28, 0.72, 0.5}) {
      Area area =
          new Area(
              x(cut.x1()) + along * (x(cut.x2()) - x(cut.x1())) - width / 2,
              y(cut.y1()) + along * (y(cut.y2()) - y(cut.y1())) - height / 2,
              width,
              height);
      if (taken.stream().noneMatch(area::meets)) {
        taken.add(area);
        canvas.rect(area.x(), area.y(), width, height, 1, 0.6);
        canvas.text(number, area.x() + 1.5, area.y() + height - 1.9, BADGE_TEXT, false);
        return;
      }
    }
  }

  private boolean shows(BigDecimal x, BigDecimal width) {
    double end = x.add(width).doubleValue();
    return x.doubleValue() < stretch.to()
        && (end > stretch.from()
            || stretch.from() == 0
            || (width.signum() == 0 && end == stretch.from()));
  }

  private Area area(BigDecimal x, BigDecimal y, BigDecimal width, BigDecimal height) {
    return new Area(x(x), y(y.add(height)), x(x.add(width)) - x(x), height.doubleValue() * scale);
  }

  private double x(BigDecimal x) {
    return left
        + (Math.max(stretch.from(), Math.min(stretch.to(), x.doubleValue())) - stretch.from())
            * scale;
  }

  private double y(BigDecimal y) {
    return top + (layout.height().doubleValue() - y.doubleValue()) * scale;
  }
}
