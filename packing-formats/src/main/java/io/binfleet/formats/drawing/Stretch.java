package io.binfleet.formats.drawing;

import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Placement;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;

/**
 * The part of a layout that one drawing shows, between two places along x.
 *
 * @param scale points for each unit of length
 */
record Stretch(double from, double to, double scale) {
  /** A layout that would be drawn lower than this, in points, is drawn in several stretches. */
  private static final double LOWEST = 110;

  /** Such stretches are at least this high, and higher if the usual part would be too narrow. */
  private static final double USUAL = 130;

  private static final double USUAL_PART = 24;
  private static final int MOST = 400;

  /** Within a room for each. Those with no part in them are left out. */
  static List<Stretch> of(Layout layout, double width, double height) {
    double length = layout.width().doubleValue();
    double across = layout.height().doubleValue();
    double whole = Math.min(width / length, height / across);
    if (whole * across >= LOWEST) {
      return List.of(new Stretch(0, length, whole));
    }
    double[] sides =
        layout.items().stream()
            .mapToDouble(part -> part.width().min(part.height()).doubleValue())
            .sorted()
            .toArray();
    double wish =
        Math.min(height / across, Math.max(USUAL / across, USUAL_PART / sides[sides.length / 2]));
    int count = (int) Math.min(MOST, Math.ceil(length * wish / width));
    // A round step makes the places at the ends easy to read.
    double step = new BigDecimal(length / count, new MathContext(2, RoundingMode.UP)).doubleValue();
    double scale = Math.min(height / across, width / step);
    BitSet used = new BitSet();
    for (Placement part : layout.items()) {
      used.set(
          (int) (part.x().doubleValue() / step),
          (int) Math.ceil(part.x().add(part.width()).doubleValue() / step));
    }
    return used.stream()
        .filter(i -> i * step < length)
        .mapToObj(i -> new Stretch(i * step, Math.min(length, (i + 1) * step), scale))
        .toList();
  }

  boolean whole(Layout layout) {
    return from == 0 && to >= layout.width().doubleValue();
  }

  /** Of the drawing, in points. */
  double height(Layout layout) {
    return scale * layout.height().doubleValue();
  }

  /** Says where it lies. */
  String caption(WorkshopPlan plan) {
    MathContext shown = new MathContext(12);
    return "From "
        + plan.notation().length(new BigDecimal(from, shown))
        + " to "
        + plan.notation().length(new BigDecimal(to, shown));
  }
}
