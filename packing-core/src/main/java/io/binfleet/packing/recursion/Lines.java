package io.binfleet.packing.recursion;

/** The best values of all the rectangles between the points of two rulers, a line at a time. */
interface Lines {
  /**
   * For each point along an axis, the most that a rectangle holds which reaches that point, and
   * another one across the axis. Its first stage of cuts divides the axis.
   */
  int[] line(int axis, int stages, int across);

  /** About the arithmetic operations so far. */
  long work();
}
