package io.binfleet.packing.proof;

import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;
import static io.binfleet.packing.proof.ProofTuning.PROOF;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Interlude;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Gives the {@link Prover} turns. They double in length, so one that is cut short costs little. */
public final class Proving implements Interlude {
  /** Sets of more items than this are too many to search. */
  private static final int MOST_KINDS_A_BIN = 15;

  /** It leaves cuts and defects out of account. They only take plans away, so its bound holds. */
  public static final Method<Maker> METHOD =
      Terms.of("Proving")
          .honouring(VALUE, GUILLOTINE, STAGES, DEFECTS, STOCK, WEIGHT_LIMIT)
          .when(
              "there are up to " + Compatibility.MOST_ROWS + " kinds",
              problem -> problem.kindCount() <= Compatibility.MOST_ROWS)
          .whilst(
              "all pieces are placed, with up to "
                  + MOST_KINDS_A_BIN
                  + " kinds for each bin of the bound",
              search ->
                  search.plan().whole()
                      && search.problem().kindCount()
                          <= MOST_KINDS_A_BIN * search.incumbent().bound().bins())
          .runs(Proving::new);

  private final Problem problem;
  private final Incumbent incumbent;
  private @Nullable Prover prover;
  private long nextTurn = PROOF.firstTurn();

  private Proving(Search search) {
    problem = search.problem();
    incumbent = search.incumbent();
  }

  @Override
  public boolean isDue(long steps) {
    return steps >= nextTurn;
  }

  @Override
  public boolean run(long steps, Budget budget) {
    Prover own = prover == null ? new Prover(problem, budget) : prover;
    prover = own;
    own.learn(incumbent.plan());
    BooleanSupplier stop = () -> own.work() > PROOF.workAStep() * steps || budget.expired();
    while (!incumbent.proved() && own.refutes(incumbent.bound().bins(), stop)) {
      int bins = incumbent.bound().bins() + 1;
      incumbent.raise(new Bound(bins, bins));
    }
    nextTurn = own.exhausted() ? Long.MAX_VALUE : 2 * steps;
    return false;
  }
}
