package io.binfleet.packing.problem;

/**
 * What a saw allows: how many stages of cuts, and which axis the first stage may divide.
 *
 * @param most {@link #UNLIMITED} if there is no limit
 */
public record Staging(int most, boolean dividesX, boolean dividesY) {
  /** More than any layout takes, and still safe to add to. */
  public static final int UNLIMITED = 1 << 30;

  public static final Staging FREE = new Staging(UNLIMITED, true, true);

  public boolean limited() {
    return most < UNLIMITED;
  }

  /** Whether stage 1 may divide an axis, which is 0 for x and 1 for y. */
  public boolean mayStart(int axis) {
    return axis == 0 ? dividesX : dividesY;
  }

  public Staging withMost(int stages) {
    return new Staging(stages, dividesX, dividesY);
  }
}
