package io.binfleet.packing.problem;

import java.util.List;

/**
 * A bin type in grid units, less its trim and plus one kerf.
 *
 * @param cost what one bin costs; 1 where there is a single type, so that cost counts bins
 * @param stock how many there are, {@link #UNLIMITED} if no limit was given
 * @param massLimit the weight limit on the scale of {@link Kind#mass()}
 * @param frame the whole bin, which balance is measured in
 * @param defects what no piece may overlap. A piece's kerf may cover a defect, so each starts one
 *     kerf late; one that is thinner than the kerf then ends before it starts
 */
public record Sheet(
    int width, int height, long cost, int stock, long massLimit, Frame frame, List<Rect> defects) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** The centre of a whole bin on the grid, which uneven trims move, and its diagonal. */
  public record Frame(double centreX, double centreY, double diagonal) {}

  /** A bin type with no trim and no defects. */
  public Sheet(int width, int height, long cost, int stock, long massLimit) {
    this(
        width,
        height,
        cost,
        stock,
        massLimit,
        new Frame(width / 2.0, height / 2.0, StrictMath.hypot(width, height)),
        List.of());
  }

  /** One that also has no limit on stock or weight. */
  public static Sheet plain(int width, int height) {
    return new Sheet(width, height, 1, UNLIMITED, Long.MAX_VALUE);
  }

  public long area() {
    return (long) width * height;
  }

  /** 0 for x, and 1 for y. */
  public int longAxis() {
    return width >= height ? 0 : 1;
  }

  public Rect outline() {
    return new Rect(0, 0, width, height);
  }

  /** The part of one such bin that lies within a length along an axis. */
  public Sheet shortened(int axis, int length) {
    Rect part = outline().slice(axis, 0, length);
    return new Sheet(
        part.right(), part.top(), cost, 1, massLimit, frame, part.overlapping(defects));
  }
}
