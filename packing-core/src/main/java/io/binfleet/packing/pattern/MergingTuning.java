package io.binfleet.packing.pattern;

/**
 * The tuned constants of {@link LayoutMerger}.
 *
 * @param patience the steps of a repair after its pool last shrank. With more, fewer layouts are
 *     tried
 * @param failuresALayout in a row, after which it ends. More find a rare merger, and delay the
 *     result
 * @param mostGivenUp the bins of a layout. It is given up bin by bin, so a commoner one is left
 *     alone
 * @param mostHeirs the layouts that are compared for each bin. More match better, slowly
 * @param mostRivals the victim is the rarest of so many. With more, the same few are tried again
 * @param surplus the weight of the pieces that an heir adds too many of, against the missing ones
 * @param noise in bins. With less, a second try chooses the same heirs as the first
 */
record MergingTuning(
    int patience,
    int failuresALayout,
    int mostGivenUp,
    int mostHeirs,
    int mostRivals,
    double surplus,
    double noise) {
  static final MergingTuning MERGING =
      new MergingTuning(
          /* patience= */ 300,
          /* failuresALayout= */ 5,
          /* mostGivenUp= */ 50,
          /* mostHeirs= */ 200,
          /* mostRivals= */ 4,
          /* surplus= */ 0.5,
          /* noise= */ 0.4);
}
