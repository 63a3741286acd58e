package io.binfleet.packing.heuristic;

import io.binfleet.packing.problem.Problem;

/** A heuristic that fills horizontal levels. On its own it takes the tallest items first. */
interface LevelHeuristic extends Heuristic {
  @Override
  default int[] order(Problem problem, int[] shapes) {
    return ItemOrders.byFallingHeight(problem, shapes);
  }
}
