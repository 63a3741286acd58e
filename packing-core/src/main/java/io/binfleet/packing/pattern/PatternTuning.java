package io.binfleet.packing.pattern;

/**
 * The tuned constants of the search with patterns.
 *
 * @param stepsBefore of the tactics, which settle a small order sooner than patterns would
 * @param stepsBeforeLate the same where pieces hardly repeat. Sooner, the tactics would do better
 * @param piecesAKindToGoFirst with so many, those steps would be wasted
 * @param forLayers of the time. Layers are good first patterns, and slow for small pieces
 * @param leastLayerEffort the pinwheels to try for each of many kinds. More seldom add a piece
 * @param forARelaxation of the time that is left, for one of the whole order. The dives need the
 *     rest
 * @param patience the tries in vain that end it. It is solved once, so it is worth many
 * @param patienceInADive the same in a dive. More give better dives, and fewer
 * @param triesInADive at most, for each rest of the order
 * @param mostDives beyond these, the tactics are the likelier to gain
 * @param beforeTheLastDive of the time. Only the first dive may take all of it, since it is worth
 *     little when cut short
 * @param noise on how much a later dive favours a pattern. With less, it repeats the first
 * @param holdingBack the chance that it cuts one repeat fewer, which leaves more to rearrange
 * @param smoothing the weight of steady prices in those that the pricers see (Wentges, 1997). The
 *     program's own swing widely, and patterns that suit them are soon of no use
 * @param fading after so many tries in vain, the pricers see the program's own prices
 * @param memory the share of the steady prices that stays with each try. With more, they lag behind
 * @param mostPatterns more give the rounding more choice, and make each pivot slower
 * @param forEarlyMerging of the time that the dives leave. With more, the tactics have too little
 *     for a surprise
 * @param hintedAKind the patterns that it leaves to a proof. More steady its prices, and slow its
 *     program
 */
record PatternTuning(
    long stepsBefore,
    long stepsBeforeLate,
    double piecesAKindToGoFirst,
    double forLayers,
    long leastLayerEffort,
    double forARelaxation,
    int patience,
    int patienceInADive,
    int triesInADive,
    int mostDives,
    double beforeTheLastDive,
    double noise,
    double holdingBack,
    double smoothing,
    double fading,
    double memory,
    int mostPatterns,
    double forEarlyMerging,
    int hintedAKind) {
  static final PatternTuning PATTERNS =
      new PatternTuning(
          /* stepsBefore= */ 1000,
          /* stepsBeforeLate= */ 30_000,
          /* piecesAKindToGoFirst= */ 16,
          /* forLayers= */ 0.2,
          /* leastLayerEffort= */ 1_000_000,
          /* forARelaxation= */ 0.5,
          /* patience= */ 20,
          /* patienceInADive= */ 3,
          /* triesInADive= */ 10,
          /* mostDives= */ 1000,
          /* beforeTheLastDive= */ 0.75,
          /* noise= */ 0.5,
          /* holdingBack= */ 0.3,
          /* smoothing= */ 0.7,
          /* fading= */ 4,
          /* memory= */ 0.9,
          /* mostPatterns= */ 1000,
          /* forEarlyMerging= */ 0.6,
          /* hintedAKind= */ 6);
}
