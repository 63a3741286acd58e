package io.binfleet.packing.proof;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Gives the {@link Prover} turns between the search's rounds, within a share of the budget. */
public final class Proving {
  /** The first turn comes after this many steps. Most instances are settled by then. */
  private static final long FIRST_TURN = 2000;

  /** The prover's operations for each step of the search: about half of the step's time. */
  private static final long WORK_A_STEP = 4000;

  private static final double MOST_OF_THE_TIME = 0.15;

  /** Sets of more items than this are too many to search. */
  private static final int MOST_KINDS_A_BIN = 15;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private @Nullable Prover prover;
  private long nextTurn = FIRST_TURN;
  private double timeUsed;

  public Proving(Problem problem, Incumbent incumbent, Budget budget) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.budget = budget;
    if (!Prover.suits(problem)
        || problem.kindCount() > MOST_KINDS_A_BIN * incumbent.bound().bins()) {
      nextTurn = Long.MAX_VALUE;
    }
  }

  /**
   * Takes a turn if one is due. Turns double in length, so a search that is cut short costs little.
   */
  public void offerTurn(long steps) {
    if (steps < nextTurn || !incumbent.plan().whole() || incumbent.proved()) {
      return;
    }
    double start = budget.progress(0);
    Prover own = prover == null ? new Prover(problem, budget) : prover;
    prover = own;
    own.learn(incumbent.plan());
    BooleanSupplier stop =
        () ->
            own.work() > WORK_A_STEP * steps
                || budget.expired()
                || timeUsed + budget.progress(0) - start > MOST_OF_THE_TIME;
    while (!incumbent.proved() && own.refutes(incumbent.bound().bins(), stop)) {
      int bins = incumbent.bound().bins() + 1;
      incumbent.raise(new Bound(bins, bins));
    }
    timeUsed += budget.progress(0) - start;
    nextTurn = own.exhausted() || timeUsed > MOST_OF_THE_TIME ? Long.MAX_VALUE : 2 * steps;
  }
}
