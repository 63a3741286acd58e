package io.binfleet.packing.corner;

import io.binfleet.packing.anneal.Penalties;

/**
 * The tuned constants of ruin and recreate on coordinates.
 *
 * @param mostRuinedBins in a step. More let pieces change bins, and fewer steps succeed
 * @param mostRuinedPieces in a bin. More open larger gaps, which are seldom refilled as well
 * @param emptying the chance to empty a bin. That finds new layouts, and loses good ones
 * @param mostEmptied the pieces of the fullest bin that is emptied. Fuller ones are seldom rebuilt
 * @param sliding the chance to push a ruined bin's pieces together. That joins gaps, and takes time
 * @param wholeSet the chance that a piece takes its set along. With less, sets seldom change bins
 * @param roomForASet the chance that a set starts only in a bin with area for all of it. With more,
 *     it never pushes others out bit by bit
 * @param orderNoise on the order of placing. With less, a ruin is rebuilt as it was
 * @param blink the chance to overlook a place. With more, steps vary more and fit worse
 * @param roominess what a large free rectangle counts against a place, beside its contact
 * @param penaltyPower of a piece's area. Above 1, a large waiting piece is traded for small ones
 * @param fastestDecay a penalty sinks once for each piece of its kind, up to so many times. With
 *     less, common kinds crowd rare ones out
 * @param mostFromThePool the waiting pieces of a round. More find more fits, and slow each step
 * @param patience the steps before a new attempt. Starting again loses more than it wins until very
 *     late
 * @param amongFew with few bins, the last pieces are hard to place, and pressure on them helps most
 * @param amongMany with many, there is slack enough, and the work is to bring it together
 */
public record CornerTuning(
    int mostRuinedBins,
    int mostRuinedPieces,
    double emptying,
    int mostEmptied,
    double sliding,
    double wholeSet,
    double roomForASet,
    double orderNoise,
    double blink,
    double roominess,
    double penaltyPower,
    int fastestDecay,
    int mostFromThePool,
    int patience,
    Pressure amongFew,
    Pressure amongMany) {
  public static final CornerTuning CORNERS =
      new CornerTuning(
          /* mostRuinedBins= */ 3,
          /* mostRuinedPieces= */ 12,
          /* emptying= */ 0.35,
          /* mostEmptied= */ 10,
          /* sliding= */ 0.5,
          /* wholeSet= */ 0.5,
          /* roomForASet= */ 0.8,
          /* orderNoise= */ 0.3,
          /* blink= */ 0.03,
          /* roominess= */ 0.1,
          /* penaltyPower= */ 1.2,
          /* fastestDecay= */ 20,
          /* mostFromThePool= */ 100,
          /* patience= */ 1_000_000,
          /* amongFew= */ new Pressure(0.006, 0.05, 0.01, new Penalties.Ageing(50, 0.012, 0.002)),
          /* amongMany= */ new Pressure(0.015, 0.4, 0.04, new Penalties.Ageing(50, 0.005, 0.002)));

  /**
   * How the annealer weighs a step.
   *
   * @param temperature as a share of the mean penalty. With more, it wanders further and loses more
   * @param concentration the reward for the sum of squared fills, against the pool's penalties
   * @param hope how far the penalties may overshoot before a step is given up. More takes longer
   */
  public record Pressure(
      double temperature, double concentration, double hope, Penalties.Ageing ageing) {}
}
