package io.binfleet.packing.proof;

/**
 * The tuned constants of proving. None of them can make a bound wrong.
 *
 * @param firstTurn the tactics' steps before it. Most orders are settled by then, and the others
 *     wait for their proof
 * @param workAStep the prover's operations for each of those steps: about half of the step's time
 * @param scales more rule out more sets early, and make each node slower
 * @param workOnScales the operations that go into choosing them
 * @param nodesAfterAFind more give better columns, and fewer rounds in the same time
 * @param nodesForASet after so many, a set counts as fitting. More give stronger bounds, slowly
 * @param mostRemembered the sets whose answer is kept, which trades memory for time
 */
record ProofTuning(
    long firstTurn,
    long workAStep,
    int scales,
    long workOnScales,
    int nodesAfterAFind,
    long nodesForASet,
    int mostRemembered) {
  static final ProofTuning PROOF =
      new ProofTuning(
          /* firstTurn= */ 2000,
          /* workAStep= */ 4000,
          /* scales= */ 4,
          /* workOnScales= */ 1_000_000,
          /* nodesAfterAFind= */ 100,
          /* nodesForASet= */ 100_000,
          /* mostRemembered= */ 400_000);
}
