package io.binfleet.packing.problem;

/**
 * A bin type in grid units, less its trim and plus one kerf.
 *
 * @param cost what one bin costs; 1 where there is a single type, so that cost counts bins
 * @param stock how many there are, {@link #UNLIMITED} if no limit was given
 * @param massLimit the weight limit on the scale of {@link Kind#mass()}
 * @param diagonal the diagonal of the whole bin, which the centroid offset is measured against
 */
public record Sheet(int width, int height, long cost, int stock, long massLimit, double diagonal) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** A bin type with no limit on stock or weight. */
  public static Sheet plain(int width, int height) {
    return new Sheet(width, height, 1, UNLIMITED, Long.MAX_VALUE, StrictMath.hypot(width, height));
  }

  public long area() {
    return (long) width * height;
  }
}
