package io.binfleet.packing;

/** The way that the cuts of the first stage run. */
public enum FirstCut {
  /** Along x. */
  HORIZONTAL,
  /** Along y. */
  VERTICAL,
  /** Either way, and not the same in every layout. */
  ANY
}
