package io.binfleet.packing.recursion;

import io.binfleet.packing.problem.Ints;

/**
 * The points along one side of a bin at which a cut is worth making. Where there would be too many,
 * it measures in coarser units.
 */
public final class Ruler {
  private static final int MOST_UNITS = 8192;
  private static final long WHOLE = 1L << Integer.SIZE;

  private final Purpose purpose;

  /** Units for each step of the grid, as a share of {@link #WHOLE}. */
  private final long factor;

  private final int capacity;
  private final int[] points;

  /** For each length in units, the last point within it. */
  private final int[] floor;

  /** What a table is for decides its points, and the way that coarse units are rounded. */
  public enum Purpose {
    /** The whole bin holds no more. It takes the raster points of Scheithauer and Terno (1996). */
    BOUND,
    /** No rectangle holds more. It takes every sum of the pieces' sides. */
    HOPE,
    /** Each rectangle holds at least as much. */
    PROMISE
  }

  private Ruler(int length, int[] sides, int mostUnits, Purpose purpose) {
    this.purpose = purpose;
    factor = length <= mostUnits ? WHOLE : (mostUnits * WHOLE + length - 1) / length;
    capacity = within(length);
    int[] lastSum = lastSums(sides);
    boolean[] kept = new boolean[capacity + 1];
    for (int units = 0; units <= capacity; units++) {
      if (lastSum[units] == units) {
        kept[purpose == Purpose.BOUND ? lastSum[capacity - units] : units] = true;
      }
    }
    Ints chosen = new Ints();
    floor = new int[capacity + 1];
    for (int units = 0; units <= capacity; units++) {
      if (kept[units]) {
        chosen.add(units);
      }
      floor[units] = chosen.size() - 1;
    }
    points = chosen.toArray();
  }

  /** For pieces with these sides, none of which is beyond the length. */
  public static Ruler of(int length, int[] sides, int mostPoints, Purpose purpose) {
    Ruler ruler = new Ruler(length, sides, MOST_UNITS, purpose);
    while (ruler.size() > mostPoints + 1) {
      long units = (long) ruler.capacity * mostPoints / ruler.size();
      ruler = new Ruler(length, sides, (int) Math.max(mostPoints, units * 19 / 20), purpose);
    }
    return ruler;
  }

  /** Whether its unit is the step of the grid. */
  public boolean exact() {
    return factor == WHOLE;
  }

  /** The number of points. The first is at 0. */
  public int size() {
    return points.length;
  }

  /** The last point within a length on the grid. */
  public int pointWithin(int length) {
    return floor[within(length)];
  }

  /** The shortest length on the grid that reaches a point. */
  public int length(int point) {
    return (int) ((points[point] * WHOLE + factor - 1) / factor);
  }

  /** What a piece's side takes, which may be no unit at all. */
  int units(int side) {
    return purpose == Purpose.PROMISE
        ? (int) Math.min(capacity, (side * factor + WHOLE - 1) >>> Integer.SIZE)
        : within(side);
  }

  /** In units. */
  int at(int point) {
    return points[point];
  }

  /** The first point that has room for a piece's side. */
  int pointFor(int side) {
    int units = units(side);
    return points[floor[units]] == units ? floor[units] : floor[units] + 1;
  }

  /** The last point within the difference of two. */
  int rest(int whole, int part) {
    return floor[points[whole] - points[part]];
  }

  /** Lets a line of best values use any number of a block that reaches a point. */
  void allow(int[] line, int point, int worth) {
    int length = points[point];
    for (int end = point; end < line.length; end++) {
      line[end] = Math.max(line[end], worth + line[floor[points[end] - length]]);
    }
  }

  private int within(int length) {
    return (int) ((length * factor) >>> Integer.SIZE);
  }

  /** For each length in units, the longest row of pieces within it. */
  private int[] lastSums(int[] sides) {
    boolean[] reached = new boolean[capacity + 1];
    reached[0] = true;
    for (int side : sides) {
      int units = units(side);
      if (!reached[units]) {
        for (int end = units; end <= capacity; end++) {
          reached[end] |= reached[end - units];
        }
      }
    }
    int[] last = new int[capacity + 1];
    for (int units = 1; units <= capacity; units++) {
      last[units] = reached[units] ? units : last[units - 1];
    }
    return last;
  }
}
