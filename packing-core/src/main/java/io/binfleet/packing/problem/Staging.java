package io.binfleet.packing.problem;

/**
 * What a saw allows: how many stages of cuts, and which axis the first stage may divide.
 *
 * @param most {@link #UNLIMITED} if there is no limit
 * @param minStrip of a strip of stage 1 that holds a piece. Like every size, it includes one kerf
 */
public record Staging(int most, boolean dividesX, boolean dividesY, int minStrip, int maxStrip) {
  /** More than any layout takes, and still safe to add to. */
  public static final int UNLIMITED = 1 << 30;

  public static final Staging FREE = new Staging(UNLIMITED, true, true);

  /** With no limit on strips. */
  public Staging(int most, boolean dividesX, boolean dividesY) {
    this(most, dividesX, dividesY, 0, UNLIMITED);
  }

  /** The axis that stage 1 divides, where the first cut is fixed. */
  public int firstAxis() {
    return dividesX ? 0 : 1;
  }

  public boolean limited() {
    return most < UNLIMITED;
  }

  /** Whether stage 1 may divide an axis, which is 0 for x and 1 for y. */
  public boolean mayStart(int axis) {
    return axis == 0 ? dividesX : dividesY;
  }

  public Staging withMost(int stages) {
    return new Staging(stages, dividesX, dividesY, minStrip, maxStrip);
  }
}
