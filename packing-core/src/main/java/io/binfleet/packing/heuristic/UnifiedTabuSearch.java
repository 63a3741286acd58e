package io.binfleet.packing.heuristic;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import java.util.List;

/** UTS, the thesis's Algorithm 4: TSpack of Lodi, Martello and Vigo, with LGFof inside. */
public final class UnifiedTabuSearch implements Heuristic {
  /** Work is counted in items handed to the inner heuristic. */
  private static final long WORK_ALONE = 1_000_000;

  private static final long WORK_AS_GENE = 300;

  private final Heuristic inner = LowestGapFill.oriented();
  private final long work;
  private final boolean fromSingles;

  private UnifiedTabuSearch(long work, boolean fromSingles) {
    this.work = work;
    this.fromSingles = fromSingles;
  }

  /** As published: it starts with each item in a bin of its own. */
  public static UnifiedTabuSearch alone() {
    return new UnifiedTabuSearch(WORK_ALONE, true);
  }

  /** For decoding thousands of chromosomes: a few moves from the inner heuristic's packing. */
  public static UnifiedTabuSearch asGene() {
    return new UnifiedTabuSearch(WORK_AS_GENE, false);
  }

  @Override
  public String id() {
    return "uts";
  }

  @Override
  public int[] order(Problem problem, int[] shapes) {
    return inner.order(problem, shapes);
  }

  @Override
  public List<Load> pack(Problem problem, int[] shapes, Budget budget) {
    return search(
        problem, shapes, ItemOrders.binsByArea(problem, shapes), budget.withIterations(work));
  }

  @Override
  public List<Load> solve(Problem problem, int lowerBound, Budget budget) {
    return search(
        problem,
        order(problem, problem.upright()),
        lowerBound,
        budget.withIterations(budget.iterationsOr(work)));
  }

  private List<Load> search(Problem problem, int[] shapes, int lowerBound, Budget budget) {
    List<Load> first = inner.pack(problem, shapes, budget);
    if (first.size() <= lowerBound || budget.expired()) {
      return first;
    }
    return new TabuRun(problem, inner, shapes, budget).improve(first, fromSingles, lowerBound);
  }
}
