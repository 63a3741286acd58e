package io.binfleet.packing.cutting;

import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayList;
import java.util.List;

/**
 * The waste of a load that need not be cut from edge to edge, as rectangles that do not overlap.
 */
public final class Remnants {
  private Remnants() {}

  /** Takes the largest free rectangle again and again, while both its sides are long enough. */
  public static List<Rect> of(Problem problem, Load load, int leastSide) {
    Sheet sheet = problem.sheet(load.sheet());
    List<Rect> found = new ArrayList<>();
    if (sheet.area() - load.area() < (long) leastSide * leastSide) {
      return found;
    }
    FreeSpace free = new FreeSpace(leastSide, leastSide);
    free.reset(sheet.width(), sheet.height());
    Rect.of(problem, load)
        .forEach(item -> free.occupy(item.left(), item.bottom(), item.right(), item.top()));
    while (free.count() > 0) {
      int largest = free.largest();
      Rect rect =
          new Rect(
              free.left(largest), free.bottom(largest), free.right(largest), free.top(largest));
      found.add(rect);
      free.occupy(rect.left(), rect.bottom(), rect.right(), rect.top());
    }
    return found;
  }
}
