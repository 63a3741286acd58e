package io.binfleet.packing;

/** What a packing is judged by. */
public enum Objective {
  /** All the items at the least cost. */
  COST,

  /**
   * The most value from the stock. A quantity is the most that is wanted, and a bin type with no
   * stock counts once.
   */
  VALUE,

  /** As {@link #VALUE}, but what does not fit is not listed. See {@link Instance#howManyFit}. */
  COUNT
}
