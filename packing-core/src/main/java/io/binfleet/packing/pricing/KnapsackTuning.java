package io.binfleet.packing.pricing;

/**
 * The tuned constants of the nested knapsacks, whose time grows with the product of the first two.
 *
 * @param mostShapes that are tried
 * @param mostThicknesses of strips, that are tried
 * @param noise on the worth of a shape. With less, every call tries the same thicknesses
 * @param noiseOnShapes the same where there are too many shapes. With less, every call drops the
 *     same ones
 */
record KnapsackTuning(int mostShapes, int mostThicknesses, double noise, double noiseOnShapes) {
  static final KnapsackTuning KNAPSACKS =
      new KnapsackTuning(
          /* mostShapes= */ 60,
          /* mostThicknesses= */ 32,
          /* noise= */ 0.3,
          /* noiseOnShapes= */ 0.1);
}
