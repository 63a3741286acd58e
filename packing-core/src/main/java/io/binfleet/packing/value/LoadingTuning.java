package io.binfleet.packing.value;

/**
 * The tuned constants of loading by value.
 *
 * @param firstPlans more give a better start, and leave less time
 * @param valueNoise on the values that the knapsacks see. With less, they find the same load again
 * @param mostKindsForKnapsacks with more, they are too slow for a first plan
 * @param sizeInFirstPlans the most that size counts beside value, as a power of the sides
 * @param temperature as a share of the value of a mean piece in the bins. With more, it wanders
 *     further and loses more
 * @param patience the steps with no record before it goes back to the best plan. With fewer, it
 *     never gets far
 * @param displacing the chance to force a waiting piece in. Ruins alone seldom open a large gap
 * @param candidates the waiting kinds that a step tries. With more, steps are slower and fill gaps
 *     better
 * @param size the most that it counts in the order of refilling, as a power of the area
 * @param noise on that order. With less, a ruin is refilled as it was
 * @param skipping the chance to pass over a kind, so that the densest does not fill every gap
 * @param mostBins in a round. More give a piece more places, and make each step slower
 * @param mostCopies of a kind in a step. More fill an empty bin sooner, and make that step long
 * @param skylinePatience the steps with no gain before the skyline starts anew, along the other
 *     axis
 */
record LoadingTuning(
    int firstPlans,
    double valueNoise,
    int mostKindsForKnapsacks,
    double sizeInFirstPlans,
    double temperature,
    int patience,
    double displacing,
    int candidates,
    double size,
    double noise,
    double skipping,
    int mostBins,
    int mostCopies,
    int skylinePatience) {
  static final LoadingTuning LOADING =
      new LoadingTuning(
          /* firstPlans= */ 60,
          /* valueNoise= */ 0.3,
          /* mostKindsForKnapsacks= */ 2000,
          /* sizeInFirstPlans= */ 0.4,
          /* temperature= */ 0.05,
          /* patience= */ 20_000,
          /* displacing= */ 0.5,
          /* candidates= */ 24,
          /* size= */ 0.5,
          /* noise= */ 0.3,
          /* skipping= */ 0.1,
          /* mostBins= */ 12,
          /* mostCopies= */ 200,
          /* skylinePatience= */ 20_000);
}
