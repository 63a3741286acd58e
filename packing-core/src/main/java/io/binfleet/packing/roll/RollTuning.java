package io.binfleet.packing.roll;

/**
 * The tuned constants of the first plans on rolls, of {@link SegmentSearch} and of {@link
 * LargeFirst}.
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
 * @param largeShareOfArea that the large pieces have together. With less, their search is quicker,
 *     and more depends on filling the gaps
 * @param largeShareOfPieces at most. With more, the search over all pieces is nearly as quick
 * @param mostLarge pieces. More leave so many gaps that filling them is slow
 * @param forLarge of the time for further first plans. Filling the gaps needs the rest
 * @param patienceWithLarge the steps for one length
 */
record RollTuning(
    double precision,
    int mostFavourites,
    int mostDrawn,
    int tooMany,
    int patience,
    double aim,
    double largeShareOfArea,
    double largeShareOfPieces,
    int mostLarge,
    double forLarge,
    int patienceWithLarge) {
  static final RollTuning ROLLS =
      new RollTuning(
          /* precision= */ 0.004,
          /* mostFavourites= */ 8,
          /* mostDrawn= */ 60,
          /* tooMany= */ 150,
          /* patience= */ 1500,
          /* aim= */ 0.3,
          /* largeShareOfArea= */ 0.85,
          /* largeShareOfPieces= */ 0.1,
          /* mostLarge= */ 200,
          /* forLarge= */ 0.8,
          /* patienceWithLarge= */ 50_000);
}
