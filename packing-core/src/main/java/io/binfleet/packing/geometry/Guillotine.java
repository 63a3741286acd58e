package io.binfleet.packing.geometry;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Staging;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells whether edge-to-edge cuts can still separate a bin's items when one box joins them.
 *
 * <p>Any subset of a separable set is separable. So only the strip that holds the new box has to be
 * followed: narrow it along x and y in turn until the box is alone, or the strip stays as it is.
 */
public final class Guillotine {
  private static final int NO_ITEM = -1;

  private final Problem problem;
  private final Staging staging;
  private final boolean ofWholeLoads;
  private int[] group = new int[16];

  /** By axis, where each box starts and ends. */
  private long[][] spans = new long[2][16];

  public Guillotine(Problem problem) {
    this.problem = problem;
    staging = problem.staging();
    ofWholeLoads = LoadRules.applyToCuts(problem);
  }

  /**
   * Whether a piece could be added there and be cut free, with all the rules for cuts kept. The
   * bin's items must be separable.
   */
  public boolean allows(Bin bin, int shape, int x, int y) {
    return allows(bin, NO_ITEM, shape, x, y);
  }

  private boolean allows(Bin bin, int except, int shape, int x, int y) {
    int right = x + problem.width(shape);
    int top = y + problem.height(shape);
    if (staging.limited()) {
      int count = list(bin, except);
      spans[Bin.X][count] = span(x, right);
      spans[Bin.Y][count] = span(y, top);
      if (!withinStages(count + 1)) {
        return false;
      }
    } else if (!separable(bin, except, x, y, right, top)) {
      return false;
    }
    if (!ofWholeLoads) {
      return true;
    }
    List<Rect> boxes = sawn(bin, except);
    Rect.addSawn(problem, shape, x, y, boxes);
    return LoadRules.sawable(problem, bin.sheet(), boxes);
  }

  private List<Rect> sawn(Bin bin, int except) {
    List<Rect> boxes = new ArrayList<>();
    for (int item = 0; item < bin.size(); item++) {
      if (item != except) {
        Rect.addSawn(problem, bin.shape(item), bin.low(item, Bin.X), bin.low(item, Bin.Y), boxes);
      }
    }
    return boxes;
  }

  /** Whether an item that has just moved can be cut free where it now lies. */
  public boolean allows(Bin bin, int item) {
    return allows(bin, item, bin.shape(item), bin.low(item, Bin.X), bin.low(item, Bin.Y));
  }

  /** Whether a bin's items, which can be separated, keep the other rules for cuts too. */
  public boolean withinStages(Bin bin) {
    return ofWholeLoads
        ? LoadRules.sawable(problem, bin.sheet(), sawn(bin, NO_ITEM))
        : !staging.limited() || withinStages(list(bin, NO_ITEM));
  }

  private boolean withinStages(int count) {
    return (staging.dividesX() && parted(0, count, Bin.X, staging.most(), false))
        || (staging.dividesY() && parted(0, count, Bin.Y, staging.most(), false));
  }

  /**
   * Whether so many stages part some of the listed boxes, as {@link Stages} counts them. A search
   * asks this for every place that it tries, so it allocates nothing and stops at the first
   * failure.
   */
  private boolean parted(int start, int end, int axis, int stages, boolean uncut) {
    if (end - start < 2 || stages == 0) {
      return end - start < 2;
    }
    long[] along = spans[axis];
    long[] across = spans[1 - axis];
    for (int next = start + 1; next < end; next++) {
      long moved = along[next];
      long other = across[next];
      int at = next;
      for (; at > start && along[at - 1] > moved; at--) {
        along[at] = along[at - 1];
        across[at] = across[at - 1];
      }
      along[at] = moved;
      across[at] = other;
    }
    for (int from = start, to; from < end; from = to) {
      int reach = (int) along[from];
      for (to = from + 1; to < end && (along[to] >> Integer.SIZE) < reach; to++) {
        reach = Math.max(reach, (int) along[to]);
      }
      if ((uncut && to - from == end - start) || !parted(from, to, 1 - axis, stages - 1, true)) {
        return false;
      }
    }
    return true;
  }

  /** Lists the spans of a bin's items, with room for one more, and counts them. */
  private int list(Bin bin, int except) {
    if (spans[0].length <= bin.size()) {
      spans = new long[2][2 * bin.size()];
    }
    int count = 0;
    for (int item = 0; item < bin.size(); item++) {
      if (item != except) {
        spans[Bin.X][count] = span(bin.low(item, Bin.X), bin.high(item, Bin.X));
        spans[Bin.Y][count++] = span(bin.low(item, Bin.Y), bin.high(item, Bin.Y));
      }
    }
    return count;
  }

  private static long span(int low, int high) {
    return ((long) low << Integer.SIZE) | high;
  }

  private boolean separable(Bin bin, int except, int x0, int y0, int x1, int y1) {
    if (group.length < bin.size()) {
      group = new int[2 * bin.size()];
    }
    int count = 0;
    for (int item = 0; item < bin.size(); item++) {
      if (item != except) {
        group[count++] = item;
      }
    }
    int axis = Bin.X;
    int fruitless = 0;
    // Any three rectangles can be separated.
    while (count > 2) {
      int left = axis == Bin.X ? strip(bin, count, axis, x0, x1) : strip(bin, count, axis, y0, y1);
      fruitless = left == count ? fruitless + 1 : 1;
      if (fruitless == 2) {
        return false;
      }
      count = left;
      axis = 1 - axis;
    }
    return true;
  }

  /** Moves to the front the items that no cut across the axis parts from the span; counts them. */
  private int strip(Bin bin, int count, int axis, int from, int to) {
    int low = from;
    int high = to;
    int inside = 0;
    boolean grew = true;
    while (grew) {
      grew = false;
      for (int i = inside; i < count; i++) {
        int item = group[i];
        int itemLow = bin.low(item, axis);
        int itemHigh = bin.high(item, axis);
        if (itemLow < high && low < itemHigh) {
          grew |= itemLow < low || itemHigh > high;
          low = Math.min(low, itemLow);
          high = Math.max(high, itemHigh);
          group[i] = group[inside];
          group[inside++] = item;
        }
      }
    }
    return inside;
  }
}
