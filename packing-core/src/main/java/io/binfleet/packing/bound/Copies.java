package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;

/** Bounds on how many copies of one piece a rectangle holds. */
public final class Copies {
  private Copies() {}

  /** Of the problem's first kind in one bin. */
  static long most(Problem problem, Sheet sheet) {
    int one = problem.width(0);
    int other = problem.height(0);
    long byMass = problem.mass(0) == 0 ? Long.MAX_VALUE : sheet.massLimit() / problem.mass(0);
    boolean upright = problem.fits(0, sheet);
    if (upright && problem.turnable(0) && problem.fits(1, sheet)) {
      return Math.min(
          byMass,
          most(
              longestRow(sheet.width(), one, other),
              longestRow(sheet.height(), one, other),
              one,
              other));
    }
    int shape = upright || !problem.turnable(0) ? 0 : 1;
    return Math.min(
        byMass,
        (long) (sheet.width() / problem.width(shape)) * (sheet.height() / problem.height(shape)));
  }

  /** By area, less what bars of either side's length must waste (Barnes, 1979). */
  public static long most(int width, int height, int one, int other) {
    long waste = 0;
    for (int side : new int[] {one, other}) {
      long r = width % side;
      long s = height % side;
      waste = Math.max(waste, Math.min(r * s, (side - r) * (side - s)));
    }
    return ((long) width * height - waste) / ((long) one * other);
  }

  /** The longest sum of two sides within a length. What lies beyond it is of no use. */
  private static int longestRow(int length, int one, int other) {
    int shorter = Math.min(one, other);
    int longer = Math.max(one, other);
    int longest = 0;
    for (int count = Math.min(shorter, length / longer); count >= 0; count--) {
      longest = Math.max(longest, length - (length - count * longer) % shorter);
    }
    return longest;
  }
}
