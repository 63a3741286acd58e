package io.binfleet.packing;

/** The measure that {@link Algorithm#LNS} lowers once it has the fewest bins. */
public enum Balance {
  /** {@link Measures#cg()}, the thesis's measure. */
  CG,

  /** {@link Measures#centroidOffset()}, the physical one. */
  CENTROID
}
