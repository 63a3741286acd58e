package io.binfleet.packing.method;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.geometry.LoadRules;
import io.binfleet.packing.objective.Criterion;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * The best plan and the best bound so far, shared by all threads of a search. It takes a plan only
 * as far as that keeps the {@link LoadRules}, which a method can break by taking a piece out.
 */
public final class Incumbent {
  private final Problem problem;
  private final Criterion objective;
  private final Consumer<Solution> listener;
  private volatile Plan plan;
  private volatile Bound bound;
  private volatile Optional<Hint> hint = Optional.empty();
  private Optional<Plan> reserve = Optional.empty();

  public Incumbent(Problem problem, Plan first, Bound bound, Settings settings) {
    this.problem = problem;
    plan = LoadRules.kept(problem, first);
    this.bound = bound;
    objective = settings.objective();
    listener = settings.listener();
    listener.accept(Solution.of(plan, bound));
  }

  public Plan plan() {
    return plan;
  }

  public Bound bound() {
    return bound;
  }

  /** The last one that a method has left. */
  public Optional<Hint> hint() {
    return hint;
  }

  public void suggest(Hint newer) {
    hint = Optional.of(newer);
  }

  public boolean proved() {
    return objective.proved(plan, bound);
  }

  public boolean beats(Plan other) {
    return objective.compare(plan, other) < 0;
  }

  public boolean isBeatenBy(Plan other) {
    return objective.compare(other, plan) < 0;
  }

  public synchronized void offer(Plan candidate) {
    take(candidate, order -> order < 0);
  }

  /** Keeps a plan for the end of the search, since it is a poor one to go on from. */
  public synchronized void holdInReserve(Plan candidate) {
    reserve = Optional.of(candidate);
    if (objective.proved(candidate, bound)) {
      offer(candidate);
    }
  }

  /** Takes that plan if the search has found no better one. */
  public synchronized void callOnReserve() {
    reserve.ifPresent(this::offer);
  }

  /** Takes a plan that is at least as good, such as a better start for the search. */
  public synchronized void offerAsEqual(Plan candidate) {
    take(candidate, order -> order <= 0);
  }

  public synchronized void raise(Bound stronger) {
    bound = bound.with(stronger);
    assert !plan.whole() || bound.cost() <= plan.cost() : "the bound is above a plan";
    assert bound.value() >= plan.value() : "the bound is below a load";
  }

  /** Takes the best plan after a finishing pass. Nobody is told, since the job is about to end. */
  public synchronized void finish(Plan finished) {
    assert objective.compare(finished, plan) <= 0 : "a finishing pass made the plan worse";
    Plan kept = LoadRules.kept(problem, finished);
    plan = objective.compare(kept, plan) <= 0 ? kept : plan;
  }

  private void take(Plan candidate, IntPredicate wins) {
    if (wins.test(objective.compare(candidate, plan))) {
      Plan kept = LoadRules.kept(problem, candidate);
      if (wins.test(objective.compare(kept, plan))) {
        plan = kept;
        listener.accept(Solution.of(kept, bound));
      }
    }
  }
}
