package io.binfleet.packing.problem;

/** For the assertions that compare a running sum with a fresh one. */
public final class Sums {
  private static final double ROUNDING = 1e-6;

  private Sums() {}

  /** Whether rounding explains their difference, where the terms were about 1 or as the sum. */
  public static boolean agree(double kept, double fresh) {
    return agree(kept, fresh, 1);
  }

  /** The same where the terms were up to some size. */
  public static boolean agree(double kept, double fresh, double terms) {
    return Math.abs(kept - fresh) <= ROUNDING * (terms + Math.abs(fresh));
  }
}
