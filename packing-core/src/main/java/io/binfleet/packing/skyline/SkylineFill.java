package io.binfleet.packing.skyline;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.Skyline;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * Fills a bin along an axis, lowest gap first, with the piece that matches the most of the gap's
 * edges. Among equals it takes the first of an order (Wei, Hu, Leung and Zhang, 2017).
 */
final class SkylineFill {
  private static final int PERFECT = 5;

  private final Problem problem;
  private final Lots lots;
  private final double[] worths;
  private final int axis;
  private final Skyline skyline;

  // The shapes that wait, in order. A lot that may turn has two.
  private final int[] widths;
  private final int[] heights;
  private final int[] shapes;
  private final int[] lotOf;
  private final int[] left;
  private int waiting;

  /** So many of them are tried first. */
  private int preferred;

  private int narrowest;
  private long work;

  /** Takes what a piece of each kind is worth. */
  SkylineFill(Problem problem, Lots lots, double[] worths, Sheet sheet, int axis) {
    this.problem = problem;
    this.lots = lots;
    this.worths = worths;
    this.axis = axis;
    skyline = new Skyline(sheet.outline().length(1 - axis), sheet.outline().length(axis));
    widths = new int[2 * lots.size()];
    heights = new int[widths.length];
    shapes = new int[widths.length];
    lotOf = new int[widths.length];
    left = new int[lots.size()];
  }

  /** The shapes looked at so far. */
  long work() {
    return work;
  }

  /** Whether the last filling took every piece. */
  boolean whole() {
    return waiting == 0;
  }

  /**
   * Returns what the bin's pieces are worth. The lots beyond an area are only for gaps that no
   * earlier one fits.
   */
  double fill(int[] order, double preferredArea, Load.@Nullable Builder load) {
    list(order, preferredArea);
    skyline.reset();
    double worth = 0;
    while (waiting > 0 && !skyline.full()) {
      int at = choose(0, preferred);
      at = at < 0 ? choose(preferred, waiting) : at;
      if (at < 0) {
        skyline.wasteGap();
      } else {
        worth += worths[Problem.kindOf(shapes[at])];
        place(at, load);
      }
    }
    return worth;
  }

  private void list(int[] order, double preferredArea) {
    waiting = 0;
    preferred = 0;
    narrowest = Integer.MAX_VALUE;
    double area = 0;
    for (int entry : order) {
      int lot = Lots.lotOf(entry);
      int shape = lots.shapeOf(entry);
      left[lot] = lots.count(lot);
      list(lot, shape);
      if (problem.turnable(shape)) {
        list(lot, Problem.turned(shape));
      }
      preferred = area < preferredArea ? waiting : preferred;
      area += (double) left[lot] * problem.area(shape);
    }
  }

  private void list(int lot, int shape) {
    int standing = axis == Bin.Y ? shape : Problem.turned(shape);
    widths[waiting] = problem.width(standing);
    heights[waiting] = problem.height(standing);
    narrowest = Math.min(narrowest, widths[waiting]);
    shapes[waiting] = shape;
    lotOf[waiting++] = lot;
  }

  private int choose(int from, int to) {
    int gap = skyline.gapWidth();
    int room = skyline.gapHeight();
    int leftWall = skyline.leftWall();
    int rightWall = skyline.rightWall();
    int wall = Math.max(leftWall, rightWall);
    int best = -1;
    int most = -1;
    int enough = leftWall == rightWall ? PERFECT : PERFECT - 1;
    int at = from;
    for (; at < to && most < enough; at++) {
      int spare = gap - widths[at];
      int height = heights[at];
      if ((spare | (room - height)) >= 0) {
        int score =
            spare == 0
                ? 3 + (height == leftWall ? 1 : 0) + (height == rightWall || height == room ? 1 : 0)
                : spare < narrowest ? 0 : height == wall || height == room ? 2 : 1;
        if (score > most) {
          most = score;
          best = at;
        }
      }
    }
    work += 20 + at - from;
    return best;
  }

  private void place(int at, Load.@Nullable Builder load) {
    boolean atLeft = skyline.leftWall() >= skyline.rightWall();
    if (load != null) {
      int across = skyline.gapX() + (atLeft ? 0 : skyline.gapWidth() - widths[at]);
      load.add(
          shapes[at],
          axis == Bin.Y ? across : skyline.gapY(),
          axis == Bin.Y ? skyline.gapY() : across);
    }
    if (atLeft) {
      skyline.placeLeft(widths[at], heights[at]);
    } else {
      skyline.placeRight(widths[at], heights[at]);
    }
    if (--left[lotOf[at]] == 0) {
      int from = at > 0 && lotOf[at - 1] == lotOf[at] ? at - 1 : at;
      remove(from, problem.turnable(shapes[at]) ? 2 : 1);
    }
  }

  private void remove(int from, int count) {
    waiting -= count;
    preferred -= from < preferred ? count : 0;
    System.arraycopy(widths, from + count, widths, from, waiting - from);
    System.arraycopy(heights, from + count, heights, from, waiting - from);
    System.arraycopy(shapes, from + count, shapes, from, waiting - from);
    System.arraycopy(lotOf, from + count, lotOf, from, waiting - from);
  }
}
