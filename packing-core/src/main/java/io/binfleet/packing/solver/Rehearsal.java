package io.binfleet.packing.solver;

import io.binfleet.packing.problem.Plan;

/** Turns a sample of a plan into layouts, only to show how long that takes. */
@FunctionalInterface
public interface Rehearsal {
  /** Works as it would on a plan that has {@code scale} times as many pieces. */
  void draw(Plan sample, double scale);
}
