package io.binfleet.packing.heuristic;

import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;

/** A level of {@link FloorCeiling}. */
final class TwoSidedLevel {
  private static final long NO_ROOM = Long.MAX_VALUE;
  private static final long ON_THE_FLOOR = 1L << 40;

  private final Problem problem;
  private final int width;
  private final int height;
  private final Ints standing = new Ints();
  private final Ints hanging = new Ints();
  private int floorUsed;
  private int ceilingUsed;
  private long area;

  /** A level as high as its first item. */
  TwoSidedLevel(Problem problem, int shape) {
    this.problem = problem;
    width = problem.sheet(0).width();
    height = problem.height(shape);
    place(shape);
  }

  int height() {
    return height;
  }

  double fill() {
    return (double) area / width / height;
  }

  /** Lower is better; the highest value means that the shape does not fit. */
  long score(int shape) {
    if (problem.height(shape) > height) {
      return NO_ROOM;
    }
    if (hangs(shape)) {
      return (long) width - ceilingUsed - problem.width(shape);
    }
    return stands(shape) ? ON_THE_FLOOR + width - floorUsed - problem.width(shape) : NO_ROOM;
  }

  void place(int shape) {
    if (hangs(shape)) {
      hanging.add(shape);
      ceilingUsed += problem.width(shape);
    } else {
      standing.add(shape);
      floorUsed += problem.width(shape);
    }
    area += problem.area(shape);
  }

  void addTo(Load.Builder bin, int floor) {
    int x = 0;
    for (int shape : standing.toArray()) {
      bin.add(shape, x, floor);
      x += problem.width(shape);
    }
    x = width;
    for (int shape : hanging.toArray()) {
      x -= problem.width(shape);
      bin.add(shape, x, floor + height - problem.height(shape));
    }
  }

  private boolean stands(int shape) {
    return clears(shape, floorUsed, hanging, ceilingUsed);
  }

  private boolean hangs(int shape) {
    return (!hanging.isEmpty() || !stands(shape))
        && clears(shape, ceilingUsed, standing, floorUsed);
  }

  /** Whether the shape, next in its own row, clears the row that comes from the other side. */
  private boolean clears(int shape, int used, Ints opposite, int oppositeUsed) {
    int end = used + problem.width(shape);
    int start = width - oppositeUsed;
    for (int i = opposite.size() - 1; i >= 0 && start < end && end <= width; i--) {
      start += problem.width(opposite.get(i));
      if (start > used && problem.height(opposite.get(i)) + problem.height(shape) > height) {
        return false;
      }
    }
    return end <= width;
  }
}
