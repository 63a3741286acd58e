package io.binfleet.packing.geometry;

import java.util.Arrays;

/** The upper outline of a bin that is filled from below. The gap is its lowest, leftmost step. */
public final class Skyline {
  private final int width;
  private final int height;
  private int[] starts = new int[16];
  private int[] levels = new int[16];
  private int steps;
  private int gap;

  /** The outline of an empty bin. */
  public Skyline(int width, int height) {
    this.width = width;
    this.height = height;
    reset();
  }

  /** Empties the bin. */
  public void reset() {
    steps = 1;
    gap = 0;
    starts[0] = 0;
    starts[1] = width;
    levels[0] = 0;
  }

  public boolean full() {
    return levels[gap] == height;
  }

  public int gapX() {
    return starts[gap];
  }

  public int gapY() {
    return levels[gap];
  }

  public int gapWidth() {
    return starts[gap + 1] - starts[gap];
  }

  public int gapHeight() {
    return height - levels[gap];
  }

  /** How far the outline, or the bin's side, rises above the gap on its left. */
  public int leftWall() {
    return (gap == 0 ? height : levels[gap - 1]) - levels[gap];
  }

  /** How far the outline, or the bin's side, rises above the gap on its right. */
  public int rightWall() {
    return (gap == steps - 1 ? height : levels[gap + 1]) - levels[gap];
  }

  /** Puts a box into the gap's left corner. */
  public void placeLeft(int boxWidth, int boxHeight) {
    if (boxWidth < gapWidth()) {
      split(starts[gap] + boxWidth);
    }
    raise(gap, boxHeight);
  }

  /** Puts a box into the gap's right corner. */
  public void placeRight(int boxWidth, int boxHeight) {
    boolean narrower = boxWidth < gapWidth();
    if (narrower) {
      split(starts[gap + 1] - boxWidth);
    }
    raise(narrower ? gap + 1 : gap, boxHeight);
  }

  /** Gives up the gap as far as its lower wall. */
  public void wasteGap() {
    raise(gap, Math.min(leftWall(), rightWall()));
  }

  private void split(int x) {
    if (steps + 2 > starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
      levels = Arrays.copyOf(levels, 2 * levels.length);
    }
    for (int i = steps; i >= gap; i--) {
      starts[i + 1] = starts[i];
      levels[i + 1] = levels[i];
    }
    starts[gap + 1] = x;
    steps++;
  }

  private void raise(int step, int by) {
    levels[step] += by;
    int kept = 1;
    gap = 0;
    for (int i = 1; i < steps; i++) {
      if (levels[i] != levels[kept - 1]) {
        starts[kept] = starts[i];
        levels[kept] = levels[i];
        if (levels[kept] < levels[gap]) {
          gap = kept;
        }
        kept++;
      }
    }
    steps = kept;
    starts[steps] = width;
  }
}
