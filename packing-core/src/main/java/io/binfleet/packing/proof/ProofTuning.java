package io.binfleet.packing.proof;

/**
 * The tuned constants of proving. None of them can make a bound wrong.
 *
 * @param firstTurn the tactics' steps before it. Most orders are settled by then, and the others
 *     wait for their proof
 * @param headStart the proof of value goes first, with the work of so many steps. With more, the
 *     beams have better prices, later
 * @param headStartOnCuts the same for the proof by cuts, which follows the patterns. With less, it
 *     ends just short of many proofs
 * @param workAStep the prover's operations for each of those steps: about half of the step's time
 * @param scales more rule out more sets early, and make each node slower
 * @param workOnScales the operations that go into choosing them
 * @param nodesAfterAFind more give better columns, and fewer rounds in the same time
 * @param nodesForASet after so many, a set counts as fitting. More give stronger bounds, slowly
 * @param mostRemembered the sets whose answer is kept, which trades memory for time
 * @param stride the share of the gap between bound and plan that one proof tries to close. With
 *     more, fewer proofs are needed, and each is harder
 * @param leastGap as a share of the bound. Below it, whole bins are the likelier to close the gap
 * @param firstPoints along a side of the first tables. With fewer, their prices are of little use
 * @param pointsAfterAHint the same where patterns have left prices. With fewer, rounding undoes
 *     what those are worth
 * @param mostPoints along a side. The time of a table grows with about their cube
 * @param workATable what its rulers and layouts take, in operations
 * @param smoothing the weight of the best prices so far. With less, the prices swing widely
 * @param nearlyBest layouts that are worth this share of the best may become columns. More columns
 *     save rounds, and slow the program
 */
record ProofTuning(
    long firstTurn,
    long headStart,
    long headStartOnCuts,
    long workAStep,
    int scales,
    long workOnScales,
    int nodesAfterAFind,
    long nodesForASet,
    int mostRemembered,
    double stride,
    double leastGap,
    int firstPoints,
    int pointsAfterAHint,
    int mostPoints,
    long workATable,
    double smoothing,
    double nearlyBest) {
  static final ProofTuning PROOF =
      new ProofTuning(
          /* firstTurn= */ 2000,
          /* headStart= */ 20_000,
          /* headStartOnCuts= */ 60_000,
          /* workAStep= */ 4000,
          /* scales= */ 4,
          /* workOnScales= */ 1_000_000,
          /* nodesAfterAFind= */ 100,
          /* nodesForASet= */ 100_000,
          /* mostRemembered= */ 400_000,
          /* stride= */ 0.25,
          /* leastGap= */ 0.002,
          /* firstPoints= */ 128,
          /* pointsAfterAHint= */ 512,
          /* mostPoints= */ 1024,
          /* workATable= */ 200_000,
          /* smoothing= */ 0.7,
          /* nearlyBest= */ 0.95);
}
