package io.binfleet.packing.skyline;

/**
 * The tuned constants of the search over orders of the pieces.
 *
 * @param temperature in mean pieces. With more, it wanders further and loses more
 * @param moving the chance that a change moves one lot, which shifts many, and does not swap two
 * @param preferred the first pieces of so much of the bin's area get the first choice. With more,
 *     the fit counts for more than the order
 * @param lots more let kinds take turns more finely, and make each filling slower
 */
record SkylineTuning(double temperature, double moving, double preferred, int lots) {
  static final SkylineTuning SKYLINE =
      new SkylineTuning(
          /* temperature= */ 0.02, /* moving= */ 0.3, /* preferred= */ 1.05, /* lots= */ 200);
}
