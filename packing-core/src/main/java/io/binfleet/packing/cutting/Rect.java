package io.binfleet.packing.cutting;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import java.util.List;
import java.util.stream.IntStream;

/** A rectangle on the grid. */
public record Rect(int left, int bottom, int right, int top) {
  public int low(int axis) {
    return axis == Bin.X ? left : bottom;
  }

  public int high(int axis) {
    return axis == Bin.X ? right : top;
  }

  public long area() {
    return (long) (right - left) * (top - bottom);
  }

  /** Whether both sides are at least this long. */
  public boolean atLeast(int side) {
    return right - left >= side && top - bottom >= side;
  }

  /** The part between two positions along an axis. */
  Rect slice(int axis, int from, int to) {
    return axis == Bin.X ? new Rect(from, bottom, to, top) : new Rect(left, from, right, to);
  }

  static List<Rect> of(Problem problem, Load load) {
    return IntStream.range(0, load.size())
        .mapToObj(
            i ->
                new Rect(
                    load.x(i),
                    load.y(i),
                    load.x(i) + problem.width(load.shape(i)),
                    load.y(i) + problem.height(load.shape(i))))
        .toList();
  }
}
