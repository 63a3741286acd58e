package io.binfleet.packing.problem;

/**
 * Items that no algorithm can tell apart, in grid units and with one kerf added to each side.
 *
 * @param weight the weight that the balance measures use
 * @param mass the same weight as an exact integer, or 0 where no bin has a weight limit
 * @param value 0 where the objective is cost
 */
public record Kind(int width, int height, boolean turnable, double weight, long mass, long value) {
  /** One with no value. */
  public Kind(int width, int height, boolean turnable, double weight, long mass) {
    this(width, height, turnable, weight, mass, 0);
  }

  /** Whether an empty bin of this type takes the item, in some allowed orientation. */
  public boolean fits(Sheet sheet) {
    return mass <= sheet.massLimit()
        && ((width <= sheet.width() && height <= sheet.height())
            || (turnable && height <= sheet.width() && width <= sheet.height()));
  }
}
