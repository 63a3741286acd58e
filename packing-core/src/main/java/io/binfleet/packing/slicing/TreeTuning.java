package io.binfleet.packing.slicing;

import io.binfleet.packing.anneal.Penalties;
import io.binfleet.packing.anneal.Window;

/**
 * The tuned constants of ruin and recreate on trees. The price of a place is an area, and four
 * weights trade its terms against each other.
 *
 * @param temperature in mean pieces. With more, it wanders further and loses more
 * @param gaps the reward for large gaps, against the pool's penalties
 * @param ampleGap in mean pieces. Up to this size, a gap is worth more than its area
 * @param hope how far the penalties may overshoot before a step is given up. More takes longer
 * @param padding on each side in a penalty, as a share of a mean piece's. With more, thin pieces go
 *     first
 * @param penaltyPower of a piece's area. Above 1, a large waiting piece is traded for small ones
 * @param mostRuins in a step. Small steps succeed more often, and change less
 * @param mostRuinsOnABench the same for the methods that refill by value
 * @param mostRuinsInALayout the same where a finished layout is rearranged
 * @param mostPiecesARuin larger ruins are seldom rebuilt as well, and take longer
 * @param nextPartToo the chance to ruin the next part of a row too, which leaves one gap in place
 *     of two
 * @param sameBin the chance that a further ruin is in the same bin, where gaps may join, and not in
 *     another
 * @param fromThePool the waiting kinds that a step tries. More find more fits, and slow each step
 * @param displacing the chance to force a waiting piece in. Ruins alone seldom open a large gap
 * @param mostDisplaced in a step. Longer chains reach further, and succeed less often
 * @param victimNoise on the price of displacing. With less, one piece is always the victim
 * @param orderNoise on the order of insertion. With less, a ruin is rebuilt as it was
 * @param trapped the weight of the gaps that a piece closes in, where it does not match its
 *     neighbours
 * @param slot that of the whole free rectangle, so that small pieces leave large gaps to large ones
 * @param sliver that of the smaller strip beside or above the piece, which rewards an exact fit
 * @param outgrown that of the gaps that open in the row above, when this row outgrows its
 *     neighbours
 * @param blink the chance to overlook a place, as in Christiaens and Vanden Berghe's greedy with
 *     blinks
 * @param mostRefused the places in a bin that defects may spoil before it is given up. Each takes
 *     long
 * @param triesAPiece in placing a tree round defects. More find more layouts, slowly
 * @param mostPiecesRoundDefects in a bin. Beyond this and the next, corners are quicker
 * @param mostDefects in a bin
 * @param restagingPatience the steps after the pool last shrank. The last stage always fails, and
 *     wastes so many
 * @param ageing of the penalties
 * @param window narrower than for corners, with one draw in four among the very emptiest bins
 */
record TreeTuning(
    double temperature,
    double gaps,
    double ampleGap,
    double hope,
    double padding,
    double penaltyPower,
    int mostRuins,
    int mostRuinsOnABench,
    int mostRuinsInALayout,
    int mostPiecesARuin,
    double nextPartToo,
    double sameBin,
    int fromThePool,
    double displacing,
    int mostDisplaced,
    double victimNoise,
    double orderNoise,
    double trapped,
    double slot,
    double sliver,
    double outgrown,
    double blink,
    int mostRefused,
    int triesAPiece,
    int mostPiecesRoundDefects,
    int mostDefects,
    int restagingPatience,
    Penalties.Ageing ageing,
    Window window) {
  static final TreeTuning TREES =
      new TreeTuning(
          /* temperature= */ 0.03,
          /* gaps= */ 0.03,
          /* ampleGap= */ 8,
          /* hope= */ 0.2,
          /* padding= */ 0.35,
          /* penaltyPower= */ 1.2,
          /* mostRuins= */ 3,
          /* mostRuinsOnABench= */ 2,
          /* mostRuinsInALayout= */ 3,
          /* mostPiecesARuin= */ 3,
          /* nextPartToo= */ 0.3,
          /* sameBin= */ 0.3,
          /* fromThePool= */ 4,
          /* displacing= */ 0.6,
          /* mostDisplaced= */ 2,
          /* victimNoise= */ 1.0,
          /* orderNoise= */ 0.3,
          /* trapped= */ 0.5,
          /* slot= */ 0.05,
          /* sliver= */ 0.3,
          /* outgrown= */ 0.2,
          /* blink= */ 0.03,
          /* mostRefused= */ 6,
          /* triesAPiece= */ 40,
          /* mostPiecesRoundDefects= */ 100,
          /* mostDefects= */ 6,
          /* restagingPatience= */ 5000,
          /* ageing= */ new Penalties.Ageing(50, 0.05, 0.005),
          /* window= */ new Window(
              16, 16, (draw, bins) -> draw % 4 == 0 ? Math.min(64, bins / 2) : 1 + draw % 2));
}
