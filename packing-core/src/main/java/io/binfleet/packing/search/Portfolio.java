package io.binfleet.packing.search;

import io.binfleet.packing.method.Interlude;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The tactics and interludes of one thread, and the loop that gives them their turns. */
final class Portfolio {
  /** Of the time that is left. The tactics need the rest to go on from what an interlude finds. */
  private static final double LONGEST_TURN = 0.8;

  private final Search search;
  private final double lead;
  private final List<RunningTactic> tactics = new ArrayList<>();
  private final List<RunningInterlude> interludes = new ArrayList<>();
  private @Nullable RunningTactic leader;

  private static final class RunningTactic {
    final Terms terms;
    final Tactic work;
    final double weight;

    /** Its steps so far, each divided by its weight at the time. */
    double had;

    RunningTactic(Method<Tactic.Maker> method, Search search, double weight) {
      terms = method.terms();
      work = method.code().make(search);
      this.weight = weight;
    }
  }

  private static final class RunningInterlude {
    final Terms terms;
    final Interlude work;

    /** The share of the time that it may still take. */
    double allowance;

    RunningInterlude(Method<Interlude.Maker> method, Search search, double share) {
      terms = method.terms();
      work = method.code().make(search);
      allowance = share;
    }
  }

  Portfolio(Search search, Strategy strategy) {
    this.search = search;
    lead = strategy.lead();
    TreeShare trees = TreeShare.of(search.problem(), search.plan());
    for (Strategy.Weighted one : strategy.tactics()) {
      tactics.add(new RunningTactic(one.method(), search, one.weight().applyAsDouble(trees)));
    }
    for (Strategy.Timed<Interlude.Maker> one : strategy.interludes()) {
      interludes.add(new RunningInterlude(one.method(), search, one.share()));
    }
  }

  /** Runs until the budget is spent, or no tactic has anything to do. */
  void run(Budget budget) {
    BooleanSupplier finished = () -> budget.spent(steps());
    boolean busy = true;
    while (busy && !finished.getAsBoolean()) {
      if (search.seat().leads()) {
        search.takeMigrant();
        interludes.forEach(interlude -> offerTurn(interlude, budget));
      }
      busy = !finished.getAsBoolean() && round(finished);
    }
  }

  private void offerTurn(RunningInterlude interlude, Budget budget) {
    long steps = steps();
    if (interlude.allowance > 0
        && interlude.work.isDue(steps)
        && interlude.terms.allowNow(search)
        && !budget.expired()) {
      double before = budget.timeLeft();
      Budget turn = budget.part(Math.min(interlude.allowance, LONGEST_TURN * before), 1);
      if (interlude.work.run(steps, turn)) {
        tactics.forEach(tactic -> tactic.work.restart());
      }
      interlude.allowance -= before - budget.timeLeft();
    }
  }

  /**
   * Gives a round to the tactic that has had the least for its weight. One with no weight runs only
   * where no other may. False if none may run.
   */
  private boolean round(BooleanSupplier stop) {
    RunningTactic next =
        tactics.stream()
            .filter(tactic -> tactic.terms.allowNow(search))
            .min(
                Comparator.comparing((RunningTactic tactic) -> tactic.weight == 0)
                    .thenComparingDouble(tactic -> tactic.had))
            .orElse(null);
    if (next == null) {
      return false;
    }
    Plan plan = search.plan();
    long before = next.work.steps();
    next.work.round(stop);
    double weight = next.weight == 0 ? 1 : next.weight * (next.equals(leader) ? lead : 1);
    next.had += (next.work.steps() - before) / weight;
    leader = search.incumbent().beats(plan) ? next : leader;
    return true;
  }

  private long steps() {
    long steps = 0;
    for (RunningTactic tactic : tactics) {
      steps += tactic.work.steps();
    }
    return steps;
  }
}
