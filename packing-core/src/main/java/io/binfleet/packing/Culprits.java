package io.binfleet.packing;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names the items of a layout that a fault is about. */
final class Culprits {
  private static final int MOST = 8;

  private Culprits() {}

  /** Those whose lower left corners are those of some boxes. */
  static String among(Layout layout, List<Box> boxes) {
    Set<Box> corners = new TreeSet<>(Comparator.comparing(Box::left).thenComparing(Box::bottom));
    corners.addAll(boxes);
    return of(layout.items().stream().filter(item -> corners.contains(Box.of(item))).toList());
  }

  static String of(List<Placement> items) {
    return items.stream()
            .limit(MOST)
            .map(item -> "item " + item.id() + " at " + place(item))
            .collect(Collectors.joining(", "))
        + (items.size() > MOST ? " and " + (items.size() - MOST) + " more" : "");
  }

  static String place(Placement item) {
    return "(" + item.x().toPlainString() + ", " + item.y().toPlainString() + ")";
  }

  static String size(BigDecimal width, BigDecimal height) {
    return width.toPlainString() + " x " + height.toPlainString();
  }

  /** The layouts that have an item, as the end of a sentence. */
  static String where(Item item, List<Layout> layouts, String binWord) {
    List<String> places =
        IntStream.range(0, layouts.size())
            .filter(
                at ->
                    layouts.get(at).items().stream()
                        .anyMatch(placed -> placed.id().equals(item.id())))
            .limit(MOST)
            .mapToObj(at -> binWord + " " + (at + 1))
            .toList();
    return places.isEmpty() ? "" : " (in " + String.join(", ", places) + ")";
  }
}
