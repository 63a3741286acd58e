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
 * @param roll whether a load takes only its own length of this. The width is the longest piece
 * @param costAStep what a piece of a roll saves for each step that it is shorter
 */
public record Sheet(
    int width,
    int height,
    long cost,
    int stock,
    long massLimit,
    Frame frame,
    List<Rect> defects,
    boolean roll,
    long costAStep) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /**
   * A whole bin on the grid: its centre, which uneven trims move, and its size.
   *
   * @param maxOffCentre the share of each side by which a load may be off that centre
   */
  public record Frame(
      double centreX, double centreY, double width, double height, double maxOffCentre) {
    public double diagonal() {
      return Math.sqrt(width * width + height * height);
    }
  }

  /** A bin type with no trim and no defects. */
  public Sheet(int width, int height, long cost, int stock, long massLimit) {
    this(
        width,
        height,
        cost,
        stock,
        massLimit,
        new Frame(width / 2.0, height / 2.0, width, height, 1),
        List.of(),
        false,
        0);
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
    return roll || width >= height ? 0 : 1;
  }

  public Rect outline() {
    return new Rect(0, 0, width, height);
  }

  /** The part of one such bin that lies within a length along an axis. */
  public Sheet shortened(int axis, int length) {
    Rect part = outline().slice(axis, 0, length);
    return new Sheet(
        part.right(), part.top(), cost, 1, massLimit, frame, part.overlapping(defects), false, 0);
  }

  /** The same bin with these in place of its defects. */
  public Sheet withDefects(List<Rect> others) {
    return new Sheet(width, height, cost, stock, massLimit, frame, others, roll, costAStep);
  }

  public Sheet withStock(int count) {
    return new Sheet(width, height, cost, count, massLimit, frame, defects, roll, costAStep);
  }

  /** A piece of this roll. */
  public Sheet cutOff(int length) {
    int less = width - length;
    return new Sheet(
        length,
        height,
        cost - costAStep * less,
        stock,
        massLimit,
        new Frame(
            frame.centreX() - less / 2.0,
            frame.centreY(),
            frame.width() - less,
            frame.height(),
            frame.maxOffCentre()),
        new Rect(0, 0, length, height).overlapping(defects),
        true,
        costAStep);
  }

  /** The longest piece of this roll that costs no more than so much; 0 if there is none. */
  public int lengthFor(long money) {
    if (money >= cost || costAStep == 0) {
      return money >= cost ? width : 0;
    }
    return (int) Math.max(0, width + Math.floorDiv(money - cost, costAStep));
  }
}
