package io.binfleet.packing;

import java.math.BigDecimal;
import java.util.List;

/** How one layout is balanced. {@link Measures} defines the three figures. */
record Gravity(double cg, double offset, double offCentre) {
  /** Takes the item of each placement. */
  static Gravity of(Layout layout, List<Item> items) {
    double load = 0;
    double moment = 0;
    double momentX = 0;
    double momentY = 0;
    for (int i = 0; i < items.size(); i++) {
      Placement item = layout.items().get(i);
      double weight = items.get(i).weight().doubleValue();
      double dx = fromCentre(item.x(), item.width(), layout.width());
      double dy = fromCentre(item.y(), item.height(), layout.height());
      load += weight;
      moment += (dx >= 0 ? weight : -weight) * Math.sqrt(dx * dx + dy * dy);
      momentX += weight * dx;
      momentY += weight * dy;
    }
    double width = layout.width().doubleValue();
    double height = layout.height().doubleValue();
    return load == 0
        ? new Gravity(0, 0, 0)
        : new Gravity(
            Math.abs(moment),
            StrictMath.hypot(momentX, momentY) / load / StrictMath.hypot(width, height),
            Math.max(Math.abs(momentX) / width, Math.abs(momentY) / height) / load);
  }

  /** Exact until the last step, so that the sign at the very middle is right. */
  private static double fromCentre(BigDecimal start, BigDecimal size, BigDecimal binSize) {
    return start.add(start).add(size).subtract(binSize).doubleValue() / 2;
  }
}
