package io.binfleet.packing.beam;

import io.binfleet.packing.problem.Rect;
import org.jspecify.annotations.Nullable;

/**
 * An empty rectangle that a partial layout has yet to fill, on top of the others.
 *
 * @param axis the one that its first stage of cuts divides, or {@link #EITHER}
 * @param stages how many are left for it
 * @param hope what it and those below may hold, at the guide's prices
 * @param area of it and those below
 * @param key equal for equal sizes, here and below
 */
record Space(
    Rect rect, int axis, int stages, @Nullable Space below, double hope, double area, long key) {
  static final int EITHER = 2;

  /** Whether its next cut may divide an axis. */
  boolean divides(int cut) {
    return axis == EITHER || axis == cut;
  }
}
