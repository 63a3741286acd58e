package io.binfleet.packing.construct;

/**
 * The tuned constants of building plans piece by piece.
 *
 * @param mostRectangles the newest free ones that compete for a piece. More fill a bin better, and
 *     slow each step
 * @param randomOrders more give a better start, and leave less time
 * @param mostPiecesForGapFill Lowest Gap Fill finds exact fits, but places every piece and cannot
 *     stop half way
 * @param sureTries the shorter lengths that are tried even when time is over, for a piece of a roll
 *     that is twice too long
 */
record ConstructionTuning(
    int mostRectangles, int randomOrders, int mostPiecesForGapFill, int sureTries) {
  static final ConstructionTuning CONSTRUCTION =
      new ConstructionTuning(
          /* mostRectangles= */ 24,
          /* randomOrders= */ 60,
          /* mostPiecesForGapFill= */ 100_000,
          /* sureTries= */ 2);
}
