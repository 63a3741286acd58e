package io.binfleet.packing.centring;

/**
 * The tuned constants of restoring the limit on how far a load is off centre.
 *
 * @param forMending of the time. Mending settles most loads at once, and the others need the search
 *     for fewer bins
 * @param beforeReloading the same where value counts. Mending only takes pieces off, and reloading
 *     puts others on
 * @param forBulks of the time, at most, for the sizes that guide that search
 * @param mirroring the chance that a step mirrors a block, which always fits, and does not move
 *     pieces
 * @param helpers more other bins give a piece more places, and each trade less chance to be tried
 * @param temperature as a share of a bin's side. With more, mended loads are spoilt again
 * @param breach what it counts that a load is beyond the limit at all, against how far it is
 * @param firstSteps before the first valid copy. They double from one copy to the next; with fewer,
 *     copies come sooner and take more bins
 * @param beforeRelief of those steps, what a copy gets before each further bin
 * @param beforeTheLastCopy of the time for mending. The last copy needs the rest
 * @param mostOrders of a load's strips that are drawn for each axis. More save more loads, and make
 *     the first plan later
 * @param repackings of the pieces that were taken off. After these, each gets a bin of its own
 * @param mostMoves loads times bin types, up to which each load is tried in each type. In a larger
 *     plan, one dear bin matters little
 * @param shedding of a load that is off centre, one piece in so many comes off at a time. With
 *     more, fewer come off, more slowly
 */
record CentringTuning(
    double forMending,
    double beforeReloading,
    double forBulks,
    double mirroring,
    int helpers,
    double temperature,
    double breach,
    int firstSteps,
    double beforeRelief,
    double beforeTheLastCopy,
    int mostOrders,
    int repackings,
    int mostMoves,
    int shedding) {
  static final CentringTuning CENTRING =
      new CentringTuning(
          /* forMending= */ 0.15,
          /* beforeReloading= */ 0.4,
          /* forBulks= */ 0.17,
          /* mirroring= */ 0.15,
          /* helpers= */ 4,
          /* temperature= */ 0.01,
          /* breach= */ 0.01,
          /* firstSteps= */ 2000,
          /* beforeRelief= */ 0.15,
          /* beforeTheLastCopy= */ 0.85,
          /* mostOrders= */ 100,
          /* repackings= */ 4,
          /* mostMoves= */ 300,
          /* shedding= */ 16);
}
