package io.binfleet.packing.search;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.solver.Solution;
import java.util.function.Consumer;

/** The best plan and the best bound so far, shared by all threads of a search. */
final class Incumbent {
  private final Consumer<Solution> listener;
  private volatile Plan plan;
  private volatile Bound bound;

  Incumbent(Plan plan, Bound bound, Consumer<Solution> listener) {
    this.plan = plan;
    this.bound = bound;
    this.listener = listener;
    listener.accept(Solution.of(plan, bound));
  }

  Plan plan() {
    return plan;
  }

  Bound bound() {
    return bound;
  }

  boolean proved() {
    return bound.metBy(plan);
  }

  synchronized void offer(Plan candidate) {
    if (candidate.beats(plan)) {
      plan = candidate;
      listener.accept(Solution.of(candidate, bound));
    }
  }

  /** Takes a plan that is just as good, as a better start for the search. */
  synchronized void offerAsEqual(Plan candidate) {
    if (!plan.beats(candidate) && !candidate.beats(plan)) {
      plan = candidate;
      listener.accept(Solution.of(candidate, bound));
    }
  }

  synchronized void raise(Bound stronger) {
    bound =
        new Bound(Math.max(bound.bins(), stronger.bins()), Math.max(bound.cost(), stronger.cost()));
  }
}
