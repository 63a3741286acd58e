package io.binfleet.packing.geometry;

import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The empty part of a bin as maximal rectangles, which overlap each other. */
public final class FreeSpace {
  /** With more boxes than this, it pays to sort them. */
  private static final int SWEPT_FROM = 500;

  private final int leastWidth;
  private final int leastHeight;
  private int[] rects = new int[64];
  private int[] fresh = new int[64];
  private int[] neighbours = new int[16];
  private int end;
  private int freshEnd;

  /** The last bin with defects, and its space, which takes long to work out. */
  private @Nullable Sheet emptySheet;

  private @Nullable FreeSpace empty;

  /** Rectangles narrower or lower than these sizes are not kept. */
  public FreeSpace(int leastWidth, int leastHeight) {
    this.leastWidth = leastWidth;
    this.leastHeight = leastHeight;
  }

  /** Makes the whole of a bin free. */
  public void reset(int width, int height) {
    rects[0] = 0;
    rects[1] = 0;
    rects[2] = width;
    rects[3] = height;
    end = 4;
  }

  /** Makes a rectangle free, but for some boxes. */
  public void reset(Rect outline, List<Rect> taken) {
    reset(outline.right(), outline.top());
    rects[0] = outline.left();
    rects[1] = outline.bottom();
    taken.forEach(this::occupy);
  }

  /** Makes a bin free, but for its defects. */
  public void reset(Sheet sheet) {
    if (sheet.defects().isEmpty()) {
      reset(sheet.width(), sheet.height());
    } else if (empty != null && sheet.equals(emptySheet)) {
      copyFrom(empty);
    } else {
      reset(sheet.outline(), sheet.defects());
      emptySheet = sheet;
      empty = new FreeSpace(leastWidth, leastHeight);
      empty.copyFrom(this);
    }
  }

  /** That of a load, with no rectangle below a least side. */
  public static FreeSpace of(Problem problem, Load load, int leastSide) {
    Sheet sheet = problem.sheetOf(load);
    FreeSpace free = new FreeSpace(leastSide, leastSide);
    if (sheet.outline().atLeast(leastSide)
        && sheet.area() - load.area() >= (long) leastSide * leastSide) {
      free.reset(sheet.outline(), sheet.defects());
      List<Rect> boxes = Rect.of(problem, load);
      if (boxes.size() <= SWEPT_FROM) {
        boxes.forEach(free::occupy);
      } else {
        free.sweep(boxes, sheet.longAxis());
      }
    }
    return free;
  }

  public void copyFrom(FreeSpace other) {
    if (rects.length < other.end) {
      rects = new int[other.rects.length];
    }
    System.arraycopy(other.rects, 0, rects, 0, other.end);
    end = other.end;
  }

  public int count() {
    return end >> 2;
  }

  public int left(int rect) {
    return rects[4 * rect];
  }

  public int bottom(int rect) {
    return rects[4 * rect + 1];
  }

  public int right(int rect) {
    return rects[4 * rect + 2];
  }

  public int top(int rect) {
    return rects[4 * rect + 3];
  }

  public int width(int rect) {
    return right(rect) - left(rect);
  }

  public int height(int rect) {
    return top(rect) - bottom(rect);
  }

  public long area(int rect) {
    return (long) width(rect) * height(rect);
  }

  public Rect rect(int rect) {
    return new Rect(left(rect), bottom(rect), right(rect), top(rect));
  }

  /** The number of the rectangle with the most area. There must be one. */
  public int largest() {
    int largest = 0;
    for (int rect = 1; rect < count(); rect++) {
      largest = area(rect) > area(largest) ? rect : largest;
    }
    return largest;
  }

  /** Forgets a rectangle; the last one takes its number. */
  public void drop(int rect) {
    end -= 4;
    System.arraycopy(rects, end, rects, 4 * rect, 4);
  }

  public void occupy(Rect box) {
    occupy(box.left(), box.bottom(), box.right(), box.top());
  }

  /** Takes a box out of the free space. */
  public void occupy(int x0, int y0, int x1, int y1) {
    int[] r = rects;
    if (neighbours.length < count()) {
      neighbours = new int[r.length];
    }
    int kept = 0;
    int touching = 0;
    freshEnd = 0;
    for (int i = 0; i < end; i += 4) {
      int left = r[i];
      int bottom = r[i + 1];
      int right = r[i + 2];
      int top = r[i + 3];
      // Negative where the two lie apart, zero where they touch, positive where they overlap.
      int depth = Math.min(Math.min(x1 - left, right - x0), Math.min(y1 - bottom, top - y0));
      if (depth > 0) {
        offer(left, bottom, x0, top);
        offer(x1, bottom, right, top);
        offer(left, bottom, right, y0);
        offer(left, y1, right, top);
      } else {
        if (depth == 0) {
          neighbours[touching++] = kept;
        }
        r[kept] = left;
        r[kept + 1] = bottom;
        r[kept + 2] = right;
        r[kept + 3] = top;
        kept += 4;
      }
    }
    end = kept;
    keepMaximal(touching);
  }

  /**
   * Takes a box out of a rectangle's lower left corner with two edge-to-edge cuts, the first of
   * them horizontal or not. Free space that is only ever split this way has no overlaps.
   */
  public void split(int rect, int boxWidth, int boxHeight, boolean horizontal) {
    int left = left(rect);
    int bottom = bottom(rect);
    freshEnd = 0;
    offer(left + boxWidth, bottom, right(rect), horizontal ? bottom + boxHeight : top(rect));
    offer(left, bottom + boxHeight, horizontal ? right(rect) : left + boxWidth, top(rect));
    drop(rect);
    keepMaximal(0);
  }

  /** Takes boxes out along an axis, and sets aside the rectangles that no later box can touch. */
  private void sweep(List<Rect> boxes, int axis) {
    Ints passed = new Ints();
    for (int next : Sorting.ascending(boxes.size(), i -> boxes.get(i).low(axis))) {
      for (int rect = count() - 1; rect >= 0; rect--) {
        if (rects[4 * rect + 2 + axis] < boxes.get(next).low(axis)) {
          Arrays.stream(rects, 4 * rect, 4 * rect + 4).forEach(passed::add);
          drop(rect);
        }
      }
      occupy(boxes.get(next));
    }
    Arrays.stream(rects, 0, end).forEach(passed::add);
    end = passed.size();
    rects = Arrays.copyOf(passed.toArray(), Math.max(end, rects.length));
  }

  private void offer(int left, int bottom, int right, int top) {
    if (right - left < leastWidth || top - bottom < leastHeight) {
      return;
    }
    if (freshEnd == fresh.length) {
      fresh = Arrays.copyOf(fresh, 2 * freshEnd);
    }
    fresh[freshEnd] = left;
    fresh[freshEnd + 1] = bottom;
    fresh[freshEnd + 2] = right;
    fresh[freshEnd + 3] = top;
    freshEnd += 4;
  }

  /** A fresh rectangle borders the box, so an old one that holds it must border the box too. */
  private void keepMaximal(int touching) {
    if (rects.length < end + freshEnd) {
      rects = Arrays.copyOf(rects, 2 * (end + freshEnd));
    }
    int firstFresh = end;
    for (int i = 0; i < freshEnd; i += 4) {
      boolean held = false;
      for (int j = i + 4; j < freshEnd && !held; j += 4) {
        held = holds(fresh, j, i);
      }
      for (int j = firstFresh; j < end && !held; j += 4) {
        held = holds(rects, j, i);
      }
      for (int j = 0; j < touching && !held; j++) {
        held = holds(rects, neighbours[j], i);
      }
      if (!held) {
        rects[end] = fresh[i];
        rects[end + 1] = fresh[i + 1];
        rects[end + 2] = fresh[i + 2];
        rects[end + 3] = fresh[i + 3];
        end += 4;
      }
    }
  }

  private boolean holds(int[] outer, int at, int inner) {
    int[] f = fresh;
    return ((f[inner] - outer[at])
            | (f[inner + 1] - outer[at + 1])
            | (outer[at + 2] - f[inner + 2])
            | (outer[at + 3] - f[inner + 3]))
        >= 0;
  }
}
