package io.binfleet.packing.proof;

import static io.binfleet.packing.proof.ProofTuning.PROOF;

import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Interlude;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.problem.Budget;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives a {@link Prover} turns. They double in length, so one that is cut short costs little. */
public final class Proving implements Interlude {
  private final Incumbent incumbent;
  private final Function<Budget, Prover> maker;
  private @Nullable Prover prover;
  private final long headStart;
  private long nextTurn;

  /**
   * The prover is made at its first turn, which comes after so many steps of the tactics. That turn
   * has the work of those steps, or of a head start if that is more.
   */
  public Proving(Search search, long firstTurn, long headStart, Function<Budget, Prover> maker) {
    incumbent = search.incumbent();
    nextTurn = firstTurn;
    this.headStart = headStart;
    this.maker = maker;
  }

  @Override
  public boolean isDue(long steps) {
    return steps >= nextTurn;
  }

  @Override
  public boolean run(long steps, Budget budget) {
    Prover own = prover == null ? maker.apply(budget) : prover;
    prover = own;
    long allowed = PROOF.workAStep() * Math.max(steps, headStart);
    own.advance(incumbent, () -> own.work() > allowed || budget.expired());
    nextTurn = own.exhausted() ? Long.MAX_VALUE : 2 * allowed / PROOF.workAStep();
    return false;
  }
}
