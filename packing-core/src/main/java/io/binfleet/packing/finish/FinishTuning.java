package io.binfleet.packing.finish;

/**
 * The tuned constants of the finishing passes. Without {@code --gather-offcuts}, a count of steps
 * ends each pass: more give larger offcuts, and delay a job that is proved at once.
 *
 * @param leastSteps a count of steps for stages, cuts or the offcut is cut down to {@code
 *     --iterations} and so many more
 * @param sparingABin steps. A free bin that takes longer to empty is saving real work
 * @param mostSparing steps in all
 * @param gatheringABin steps
 * @param mostGathering steps in all
 * @param gatheringTemperature at the start, as a share of a bin's mean cost. With more, it wanders
 *     further and loses more
 * @param forGathering of that pass's time. Sliding the pieces together needs the rest
 * @param forShortening the same for the large offcut
 * @param alwaysSlid sliding costs the square of a bin's pieces, so with more it needs time left
 * @param shortening steps for each number of stages that is tried
 * @param patienceForALength steps. With more, the last and vain try takes longer
 * @param shorterBy the share of the length that each aim saves. Less ends nearer the best, and
 *     takes longer
 * @param mostHelpers more other bins give a piece more places, and make each step slower
 * @param furtherStages beyond the fewest, that are tried for a larger offcut
 * @param forAFurtherStage of that pass's time. The try in the fewest stages gets what all of those
 *     would leave
 * @param restaging steps for each stage that is taken off
 * @param rearrangingALayout steps
 * @param mostRearranging steps in all
 */
public record FinishTuning(
    long leastSteps,
    int sparingABin,
    int mostSparing,
    int gatheringABin,
    int mostGathering,
    double gatheringTemperature,
    double forGathering,
    double forShortening,
    int alwaysSlid,
    int shortening,
    int patienceForALength,
    double shorterBy,
    int mostHelpers,
    int furtherStages,
    double forAFurtherStage,
    int restaging,
    int rearrangingALayout,
    int mostRearranging) {
  public static final FinishTuning FINISH =
      new FinishTuning(
          /* leastSteps= */ 1000,
          /* sparingABin= */ 4000,
          /* mostSparing= */ 24_000,
          /* gatheringABin= */ 250,
          /* mostGathering= */ 1000,
          /* gatheringTemperature= */ 0.002,
          /* forGathering= */ 0.85,
          /* forShortening= */ 0.9,
          /* alwaysSlid= */ 50,
          /* shortening= */ 6000,
          /* patienceForALength= */ 1000,
          /* shorterBy= */ 0.01,
          /* mostHelpers= */ 11,
          /* furtherStages= */ 2,
          /* forAFurtherStage= */ 0.25,
          /* restaging= */ 30_000,
          /* rearrangingALayout= */ 400,
          /* mostRearranging= */ 10_000);
}
