package io.binfleet.formats.reading;

import java.util.Locale;

/** A side of a part that is not turned. Left and right are the ends of its width. */
public enum Side {
  BOTTOM("L1"),
  TOP("L2"),
  LEFT("W1"),
  RIGHT("W2");

  private final String code;

  Side(String code) {
    this.code = code;
  }

  /** The name in JSON. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What a cut list and a label call it. */
  public String code() {
    return code;
  }

  public boolean alongX() {
    return this == BOTTOM || this == TOP;
  }

  /** The first or the second of the two sides along an axis. */
  public static Side of(boolean alongX, boolean second) {
    return values()[(alongX ? 0 : 2) + (second ? 1 : 0)];
  }

  /** Where it lies once the part is turned anticlockwise. */
  public Side turned() {
    return switch (this) {
      case BOTTOM -> RIGHT;
      case RIGHT -> TOP;
      case TOP -> LEFT;
      case LEFT -> BOTTOM;
    };
  }
}
