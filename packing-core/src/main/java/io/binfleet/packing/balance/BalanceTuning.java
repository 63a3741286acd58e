package io.binfleet.packing.balance;

/**
 * The tuned constants of moving pieces for balance.
 *
 * @param temperature at the start, as a share of a bin's mean imbalance. With more, it wanders
 *     further and loses more
 * @param mostMoved the pieces that a step takes out of a bin. More seldom fit back
 * @param mostPushedInStages the pieces of a bin. A push counts the stages anew for each
 * @param passes over a bin's pieces. More settle them better, and make each step slower
 * @param mostSlid a pass costs the square of the pieces, so in a fuller bin only so many slide
 * @param mostMirrors more save more loads, and make each step of a search slower
 * @param growth the share by which a piece of a roll grows at a time. Less wastes less, and takes
 *     longer
 */
record BalanceTuning(
    double temperature,
    int mostMoved,
    int mostPushedInStages,
    int passes,
    int mostSlid,
    int mostMirrors,
    double growth) {
  static final BalanceTuning BALANCING =
      new BalanceTuning(
          /* temperature= */ 0.1,
          /* mostMoved= */ 4,
          /* mostPushedInStages= */ 150,
          /* passes= */ 2,
          /* mostSlid= */ 60,
          /* mostMirrors= */ 6,
          /* growth= */ 0.02);
}
