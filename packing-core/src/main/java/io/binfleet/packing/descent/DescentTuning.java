package io.binfleet.packing.descent;

/**
 * The tuned constants of choosing targets, and of sharing the steps among them.
 *
 * @param longestLeap the share of the way to the bound that the boldest aim takes. Bolder aims fail
 *     more often
 * @param shortestLeap below this share, any saving will do
 * @param bolder a success lengthens the leap so many times: fewer aims on the way down, more that
 *     overshoot
 * @param widening the attempts grow with the root of the steps since the last success, by this
 *     factor. More try more mixes, each for less long
 * @param wideningWhenFull the same for sheets with many pieces each, where an attempt takes longer
 * @param full the pieces of such a sheet, on average
 * @param doubt in mean pieces. With more, the attempts share the steps more evenly
 * @param fairness the power of an attempt's steps that counts against it. With more, the worst get
 *     more turns
 * @param mostAttempts at once. More keep more mixes alive, and each gets fewer steps
 * @param mostBinsInAttempts bounds the memory, since each attempt lists all the bins
 * @param patienceOnTrees with one bin type, the steps before a new attempt. With fewer, near misses
 *     are lost
 * @param spareBins the empty bins that a plan with pieces left out is given. More slow each step
 * @param mostSetAside the share of the bins that a restart leaves alone. The others need pieces
 *     enough to rearrange
 * @param setAsideMargin on the fill. A bin that is only just full enough may as well be worked on
 * @param drawsOfBins in a large plan, so many draws of bins for sale may yield no mix before one
 *     bin is dropped
 * @param mostSold the bins for sale in a list of mixes. This and the next three trade the choice of
 *     mixes against the time to list them
 * @param mostTypes on offer
 * @param mostNodes of the search for mixes
 * @param mostListed the mixes in a list
 * @param binMargin what a bin loses along two sides, as a share of a mean piece's side. With more,
 *     large bins are preferred
 * @param mostTrades of rolls, to choose from. With more, the roomiest wins more surely, and fewer
 *     others are tried
 * @param mostSales in a trade. With this and the next, larger trades reach further and succeed less
 *     often
 * @param mostPurchases in a trade
 * @param sellingAnEnd the chance to sell only the end of a piece, which keeps its layout, and not
 *     all of it
 * @param sellingMore the chance to sell more than is needed, and spend the rest on other stock
 */
record DescentTuning(
    double longestLeap,
    double shortestLeap,
    double bolder,
    double widening,
    double wideningWhenFull,
    int full,
    double doubt,
    double fairness,
    int mostAttempts,
    int mostBinsInAttempts,
    int patienceOnTrees,
    int spareBins,
    double mostSetAside,
    double setAsideMargin,
    int drawsOfBins,
    int mostSold,
    int mostTypes,
    int mostNodes,
    int mostListed,
    double binMargin,
    int mostTrades,
    int mostSales,
    int mostPurchases,
    double sellingAnEnd,
    double sellingMore) {
  static final DescentTuning DESCENT =
      new DescentTuning(
          /* longestLeap= */ 0.5,
          /* shortestLeap= */ 0.002,
          /* bolder= */ 3,
          /* widening= */ 0.047,
          /* wideningWhenFull= */ 0.02,
          /* full= */ 12,
          /* doubt= */ 0.3,
          /* fairness= */ 0.5,
          /* mostAttempts= */ 24,
          /* mostBinsInAttempts= */ 200_000,
          /* patienceOnTrees= */ 200_000,
          /* spareBins= */ 40,
          /* mostSetAside= */ 0.6,
          /* setAsideMargin= */ 0.005,
          /* drawsOfBins= */ 4,
          /* mostSold= */ 12,
          /* mostTypes= */ 18,
          /* mostNodes= */ 20_000,
          /* mostListed= */ 32,
          /* binMargin= */ 0.1,
          /* mostTrades= */ 8,
          /* mostSales= */ 4,
          /* mostPurchases= */ 6,
          /* sellingAnEnd= */ 0.7,
          /* sellingMore= */ 0.3);
}
