package io.binfleet.packing;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Function;

/** The checker's geometry: a rectangle in exact decimals. */
record Box(BigDecimal left, BigDecimal bottom, BigDecimal right, BigDecimal top) {
  static Box of(BigDecimal x, BigDecimal y, BigDecimal width, BigDecimal height) {
    return new Box(x, y, x.add(width), y.add(height));
  }

  static Box of(Placement item) {
    return of(item.x(), item.y(), item.width(), item.height());
  }

  /** Its lower edge along x, or along y. */
  BigDecimal low(boolean alongX) {
    return alongX ? left : bottom;
  }

  BigDecimal high(boolean alongX) {
    return alongX ? right : top;
  }

  /** The same with other edges along one axis. */
  Box between(boolean alongX, BigDecimal low, BigDecimal high) {
    return alongX ? new Box(low, bottom, high, top) : new Box(left, low, right, high);
  }

  /** Larger on the right and on top. */
  Box grown(BigDecimal by) {
    return new Box(left, bottom, right.add(by), top.add(by));
  }

  boolean holds(Box inner) {
    return left.compareTo(inner.left) <= 0
        && bottom.compareTo(inner.bottom) <= 0
        && right.compareTo(inner.right) >= 0
        && top.compareTo(inner.top) >= 0;
  }

  boolean overlaps(Box other) {
    return left.compareTo(other.right) < 0
        && other.left.compareTo(right) < 0
        && bottom.compareTo(other.top) < 0
        && other.bottom.compareTo(top) < 0;
  }

  /**
   * Two that overlap, or none. It sweeps from left to right, with the boxes under the line in order
   * of height.
   */
  static List<Box> overlapping(List<Box> boxes) {
    PriorityQueue<Box> byEnd = new PriorityQueue<>(Comparator.comparing(Box::right));
    TreeMap<BigDecimal, Box> open = new TreeMap<>();
    for (Box box : boxes.stream().sorted(Comparator.comparing(Box::left)).toList()) {
      while (!byEnd.isEmpty() && byEnd.peek().right.compareTo(box.left) <= 0) {
        open.remove(byEnd.remove().bottom);
      }
      Map.Entry<BigDecimal, Box> below = open.lowerEntry(box.top);
      if (below != null && below.getValue().top.compareTo(box.bottom) > 0) {
        return List.of(below.getValue(), box);
      }
      open.put(box.bottom, box);
      byEnd.add(box);
    }
    return List.of();
  }

  /** Some that no edge-to-edge cut parts; none if such cuts can part every box from every other. */
  static List<Box> inseparable(List<Box> boxes) {
    Deque<List<Box>> pending = new ArrayDeque<>();
    pending.push(boxes);
    while (!pending.isEmpty()) {
      List<Box> group = pending.pop();
      if (group.size() > 1) {
        List<List<Box>> parts = strips(group, Box::left, Box::right);
        if (parts.size() == 1) {
          parts = strips(group, Box::bottom, Box::top);
        }
        if (parts.size() == 1) {
          return group;
        }
        parts.forEach(pending::push);
      }
    }
    return List.of();
  }

  /** The groups that cuts across one axis can part, in order. */
  static List<List<Box>> strips(
      List<Box> boxes, Function<Box, BigDecimal> start, Function<Box, BigDecimal> end) {
    List<List<Box>> strips = new ArrayList<>();
    BigDecimal reach = null;
    for (Box box : boxes.stream().sorted(Comparator.comparing(start)).toList()) {
      if (reach == null || start.apply(box).compareTo(reach) >= 0) {
        strips.add(new ArrayList<>());
        reach = end.apply(box);
      }
      strips.get(strips.size() - 1).add(box);
      reach = reach.max(end.apply(box));
    }
    return strips;
  }
}
