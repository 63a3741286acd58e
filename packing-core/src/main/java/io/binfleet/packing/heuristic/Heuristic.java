package io.binfleet.packing.heuristic;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import java.util.List;

/** Packs shapes in a given order. Implementations hold no state, so threads can share them. */
public interface Heuristic {
  /** The name that commands and results use. */
  String id();

  /** The shapes in the order and orientation that this heuristic starts from on its own. */
  int[] order(Problem problem, int[] shapes);

  /** Packs every shape, taking them in the order given, however soon the budget ends. */
  List<Load> pack(Problem problem, int[] shapes, Budget budget);

  /** Packs the whole problem in this heuristic's own order. None can beat the bound. */
  default List<Load> solve(Problem problem, int lowerBound, Budget budget) {
    return pack(problem, order(problem, problem.upright()), budget);
  }
}
