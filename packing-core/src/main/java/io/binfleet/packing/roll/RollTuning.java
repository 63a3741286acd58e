package io.binfleet.packing.roll;

/**
 * The tuned constants of the first plans on rolls, and of {@link SegmentSearch}.
 *
 * @param precision of a first length. Finer bisection takes more tries, and the tactics soon do
 *     better
 * @param mostFavourites the rolls that are each tried as the first choice. Each takes several plans
 * @param mostDrawn segments are drawn until they have up to so many pieces. More give more choice,
 *     more slowly
 * @param tooMany with more pieces in the drawn segments, an attempt is not worth its time
 * @param patience the steps of an attempt. With more, more succeed and fewer are made
 * @param aim the most of the segments' waste that an attempt aims to save. Bolder aims fail more
 *     often
 */
record RollTuning(
    double precision, int mostFavourites, int mostDrawn, int tooMany, int patience, double aim) {
  static final RollTuning ROLLS =
      new RollTuning(
          /* precision= */ 0.004,
          /* mostFavourites= */ 8,
          /* mostDrawn= */ 60,
          /* tooMany= */ 150,
          /* patience= */ 1500,
          /* aim= */ 0.3);
}
