package io.binfleet.packing.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A rectangle on the grid. An axis is 0 for x and 1 for y. */
public record Rect(int left, int bottom, int right, int top) {
  /** Those of a load's pieces. */
  public static List<Rect> of(Problem problem, Load load) {
    return IntStream.range(0, load.size())
        .mapToObj(
            i ->
                sized(
                    load.x(i),
                    load.y(i),
                    problem.width(load.shape(i)),
                    problem.height(load.shape(i))))
        .toList();
  }

  /** Those that a saw must free: the same, but a row of matched items counts as its items. */
  public static List<Rect> sawn(Problem problem, Load load) {
    if (!problem.has(Rule.MATCH)) {
      return of(problem, load);
    }
    List<Rect> all = new ArrayList<>();
    for (int i = 0; i < load.size(); i++) {
      addSawn(problem, load.shape(i), load.x(i), load.y(i), all);
    }
    return all;
  }

  /** Adds those of one piece to a list. */
  public static void addSawn(Problem problem, int shape, int x, int y, List<Rect> all) {
    List<Rect> row = problem.kind(Problem.kindOf(shape)).row();
    if (row.isEmpty()) {
      all.add(sized(x, y, problem.width(shape), problem.height(shape)));
    }
    row.forEach(item -> all.add(sized(x + item.left, y, item.length(0), item.length(1))));
  }

  public static Rect sized(int x, int y, int width, int height) {
    return new Rect(x, y, x + width, y + height);
  }

  public int low(int axis) {
    return axis == 0 ? left : bottom;
  }

  public int high(int axis) {
    return axis == 0 ? right : top;
  }

  public int length(int axis) {
    return high(axis) - low(axis);
  }

  public long area() {
    return (long) (right - left) * (top - bottom);
  }

  /** Whether both sides are at least this long. */
  public boolean atLeast(int side) {
    return right - left >= side && top - bottom >= side;
  }

  /** Touching is no overlap. */
  public boolean overlaps(Rect other) {
    return left < other.right && other.left < right && bottom < other.top && other.bottom < top;
  }

  /** The smallest rectangle round both. */
  public Rect hull(Rect other) {
    return new Rect(
        Math.min(left, other.left),
        Math.min(bottom, other.bottom),
        Math.max(right, other.right),
        Math.max(top, other.top));
  }

  /** Those of some others that overlap this one. */
  public List<Rect> overlapping(List<Rect> others) {
    return others.isEmpty() ? others : others.stream().filter(this::overlaps).toList();
  }

  /** The part between two positions along an axis. */
  public Rect slice(int axis, int from, int to) {
    return axis == 0 ? new Rect(from, bottom, to, top) : new Rect(left, from, right, to);
  }
}
