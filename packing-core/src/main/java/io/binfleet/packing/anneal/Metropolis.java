package io.binfleet.packing.anneal;

import io.binfleet.packing.problem.Rng;
import java.util.function.BooleanSupplier;

/** Random changes, of which every good one is kept, and a bad one now and then. */
public final class Metropolis {
  /** The rise of a change that came to nothing, and must be undone. */
  public static final double FAILED = Double.POSITIVE_INFINITY;

  private static final int STEPS_BETWEEN_CLOCKS = 8;

  private Metropolis() {}

  /** A state that changes a little at a time. */
  public interface Walk {
    /** Makes a change, and returns by how much the cost has risen. */
    double change();

    /** A test of the change that is too slow to make before its cost is accepted. */
    default boolean valid() {
      return true;
    }

    void commit();

    void undo();

    /** Whether the round should end now, as after a new record. */
    default boolean arrived() {
      return false;
    }

    /** Its work so far. */
    long steps();
  }

  /**
   * Walks for so many steps.
   *
   * @param temperature the mean rise that is accepted; with 0, none is
   */
  public static void round(
      Walk walk, long length, double temperature, Rng rng, BooleanSupplier stop) {
    long end = walk.steps() + length;
    long nextLook = walk.steps();
    while (walk.steps() < end && !walk.arrived()) {
      if (walk.steps() >= nextLook) {
        nextLook = walk.steps() + STEPS_BETWEEN_CLOCKS;
        if (stop.getAsBoolean()) {
          return;
        }
      }
      if (accepts(walk.change(), temperature, rng) && walk.valid()) {
        walk.commit();
      } else {
        walk.undo();
      }
    }
  }

  private static boolean accepts(double rise, double temperature, Rng rng) {
    return rise <= 0
        || (temperature > 0 && rise < FAILED && rise <= temperature * rng.exponential());
  }
}
