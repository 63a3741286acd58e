package io.binfleet.formats.plan;

import io.binfleet.packing.Cut;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Placement;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The order in which a layout's parts come off the saw. */
public final class CuttingOrder {
  private final List<Cut> cuts;
  private final BigDecimal kerf;

  /** The numbers of the cuts, by the x of a vertical one and the y of a horizontal one. */
  private final Map<BigDecimal, List<Integer>> vertical = new TreeMap<>();

  private final Map<BigDecimal, List<Integer>> horizontal = new TreeMap<>();

  private CuttingOrder(List<Cut> cuts, BigDecimal kerf) {
    this.cuts = cuts;
    this.kerf = kerf;
    for (int i = 0; i < cuts.size(); i++) {
      Cut cut = cuts.get(i);
      boolean upright = cut.x1().compareTo(cut.x2()) == 0;
      (upright ? vertical : horizontal)
          .computeIfAbsent(upright ? cut.x1() : cut.y1(), place -> new ArrayList<>())
          .add(i);
    }
  }

  /**
   * Each part is free after the last cut along one of its edges. With no cuts, they go from left to
   * right.
   */
  public static List<Placement> of(Layout layout, BigDecimal kerf) {
    CuttingOrder order = new CuttingOrder(layout.cuts(), kerf);
    return layout.items().stream()
        .map(part -> Map.entry(order.lastCut(part), part))
        .sorted(
            Map.Entry.<Integer, Placement>comparingByKey()
                .thenComparing(entry -> entry.getValue().x())
                .thenComparing(entry -> entry.getValue().y()))
        .map(Map.Entry::getValue)
        .toList();
  }

  private int lastCut(Placement part) {
    return Math.max(
        last(vertical, part.x(), part.width(), cut -> covers(cut.y1(), cut.y2(), part.y())),
        last(horizontal, part.y(), part.height(), cut -> covers(cut.x1(), cut.x2(), part.x())));
  }

  private int last(
      Map<BigDecimal, List<Integer>> lines,
      BigDecimal start,
      BigDecimal size,
      Predicate<Cut> passes) {
    return Stream.of(start.subtract(kerf), start.add(size))
        .flatMap(edge -> lines.getOrDefault(edge, List.of()).stream())
        .filter(i -> passes.test(cuts.get(i)))
        .reduce(-1, Math::max);
  }

  private static boolean covers(BigDecimal from, BigDecimal to, BigDecimal place) {
    return from.min(to).compareTo(place) <= 0 && place.compareTo(from.max(to)) < 0;
  }
}
