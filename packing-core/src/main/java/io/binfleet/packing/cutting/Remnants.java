package io.binfleet.packing.cutting;

import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import java.util.ArrayList;
import java.util.List;

/**
 * The waste of a load that need not be cut from edge to edge, as rectangles that do not overlap.
 */
public final class Remnants {
  private Remnants() {}

  /** Takes the largest free rectangle again and again, while both its sides are long enough. */
  public static List<Rect> of(Problem problem, Load load, int leastSide) {
    List<Rect> found = new ArrayList<>();
    FreeSpace free = FreeSpace.of(problem, load, leastSide);
    while (free.count() > 0) {
      Rect rect = free.rect(free.largest());
      found.add(rect);
      free.occupy(rect);
    }
    return found;
  }
}
