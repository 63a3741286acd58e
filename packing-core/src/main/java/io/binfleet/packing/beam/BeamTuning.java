package io.binfleet.packing.beam;

/**
 * The tuned constants of the beam search.
 *
 * @param firstWidth of the first beam for a sheet. A wider one comes later than the tactics' loads
 * @param growth of the width from beam to beam. With more, the last one is often cut short
 * @param mostWidth a wider beam takes too much memory
 * @param strips the thicknesses that a beam of width 1 tries for a strip. More crowd the beam with
 *     near twins
 * @param stripsPower they grow with this power of the width
 * @param trust what an empty space counts for, as a share of its hope. With 1, a beam puts off
 *     every loss to its last levels
 * @param crowding how far scarce pieces are expected to keep each other out
 * @param firstPoints along a side of the first table. More make the first beam late
 * @param mostPoints along a side. The time of a table grows with about their cube
 * @param workForATable a new table is made once the beams have taken so many times the work of the
 *     last
 * @param workAStep the operations that take as long as a step of the other tactics
 */
record BeamTuning(
    double firstWidth,
    double growth,
    int mostWidth,
    int strips,
    double stripsPower,
    double trust,
    double crowding,
    int firstPoints,
    int mostPoints,
    double workForATable,
    long workAStep) {
  static final BeamTuning BEAMS =
      new BeamTuning(
          /* firstWidth= */ 6,
          /* growth= */ 1.6,
          /* mostWidth= */ 20_000,
          /* strips= */ 2,
          /* stripsPower= */ 0.33,
          /* trust= */ 0.98,
          /* crowding= */ 0.3,
          /* firstPoints= */ 256,
          /* mostPoints= */ 1024,
          /* workForATable= */ 4,
          /* workAStep= */ 4000);
}
