package io.binfleet.packing.geometry;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Staging;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Counts the fewest stages that part some boxes: each stage makes every cut that it can. */
public final class Stages {
  private static final List<Comparator<Rect>> ALONG =
      List.of(Comparator.comparingInt(Rect::left), Comparator.comparingInt(Rect::bottom));

  private Stages() {}

  /** The most of any load. */
  public static int of(Problem problem, Plan plan) {
    return plan.counts().keySet().stream().mapToInt(load -> of(problem, load)).max().orElse(0);
  }

  public static int of(Problem problem, Load load) {
    return of(problem.staging(), Rect.sawn(problem, load).toArray(Rect[]::new));
  }

  /** At least {@link Staging#UNLIMITED} if no edge-to-edge cuts part them. Reorders the boxes. */
  static int of(Staging staging, Rect[] boxes) {
    int fewest = Staging.UNLIMITED;
    for (int axis = Bin.X; axis <= Bin.Y; axis++) {
      if (staging.mayStart(axis)) {
        fewest = Math.min(fewest, count(boxes, 0, boxes.length, axis, false));
      }
    }
    return fewest;
  }

  /** With {@code uncut}, no cut the other way goes through these boxes. */
  private static int count(Rect[] boxes, int start, int end, int axis, boolean uncut) {
    if (end - start < 2) {
      return 0;
    }
    Arrays.sort(boxes, start, end, ALONG.get(axis));
    int most = 0;
    for (int from = start, to; from < end; from = to) {
      int reach = boxes[from].high(axis);
      for (to = from + 1; to < end && boxes[to].low(axis) < reach; to++) {
        reach = Math.max(reach, boxes[to].high(axis));
      }
      if (uncut && to - from == end - start) {
        return Staging.UNLIMITED;
      }
      most = Math.max(most, count(boxes, from, to, 1 - axis, true));
    }
    return 1 + most;
  }
}
