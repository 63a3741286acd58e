package io.binfleet.packing.problem;

import java.util.List;

/**
 * Items that no algorithm can tell apart, in grid units and with one kerf added to each side.
 *
 * @param weight the weight that the balance measures use
 * @param mass the same weight as an exact integer, or 0 where no bin has a weight limit
 * @param value 0 where the objective is cost
 * @param set the number, from 1, that it shares with the kinds that must lie in its bin
 * @param row if it stands for several items that lie in a row, their places within it; else none
 */
public record Kind(
    int width,
    int height,
    boolean turnable,
    double weight,
    long mass,
    long value,
    int set,
    List<Rect> row) {
  public static final int NO_SET = 0;

  /** One with no value, in no set. */
  public Kind(int width, int height, boolean turnable, double weight, long mass) {
    this(width, height, turnable, weight, mass, 0);
  }

  /** One in no set. */
  public Kind(int width, int height, boolean turnable, double weight, long mass, long value) {
    this(width, height, turnable, weight, mass, value, NO_SET, List.of());
  }

  /** Whether an empty bin of this type takes the item, in some allowed orientation. */
  public boolean fits(Sheet sheet) {
    return mass <= sheet.massLimit()
        && ((width <= sheet.width() && height <= sheet.height())
            || (turnable && height <= sheet.width() && width <= sheet.height()));
  }

  public Kind inSet(int other) {
    return new Kind(width, height, turnable, weight, mass, value, other, row);
  }
}
