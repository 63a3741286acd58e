package io.binfleet.packing.search;

import io.binfleet.packing.balance.Balancer;
import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.geometry.Refinement;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.solver.Crew;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import io.binfleet.packing.solver.Solver;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The default search. */
public final class Lns implements Solver {
  /**
   * With balance asked for, the search for fewer bins ends after this share unless it has a proof.
   */
  private static final double BEFORE_BALANCE = 0.6;

  @Override
  public Solution solve(Problem problem, Settings settings, Budget budget) {
    Rng rng = new Rng(settings.seed());
    Plan first = Plan.of(problem, new Greedy(problem, problem.quantities()).pack());
    Incumbent incumbent =
        new Incumbent(first, Bound.quick(problem, budget.share(0.2, 1)), settings.listener());
    Imbalance measure = settings.balance();
    double share = measure == null ? 1 : BEFORE_BALANCE;
    if (!incumbent.proved()) {
      Descent descent = new Descent(problem, incumbent, budget.share(share, share), rng.child());
      while (!descent.finished()) {
        descent.round();
      }
    }
    Plan plan = incumbent.plan();
    if (measure != null) {
      try (Crew crew = new Crew(settings.threads())) {
        plan =
            polish(
                problem,
                plan,
                own -> new Balancer(problem, measure, own),
                budget.share(1, 1 - share),
                crew,
                rng);
      }
    }
    return Solution.of(plan, incumbent.bound());
  }

  /** Each thread polishes on its own, and the best wins. */
  private static Plan polish(
      Problem problem,
      Plan plan,
      Function<Rng, Refinement> refinement,
      Budget budget,
      Crew crew,
      Rng rng) {
    List<Rng> generators = Stream.generate(rng::child).limit(crew.size()).toList();
    Polisher.Polished[] polished = new Polisher.Polished[crew.size()];
    crew.run(
        polished.length,
        i ->
            polished[i] =
                new Polisher(problem, plan, refinement.apply(generators.get(i)), generators.get(i))
                    .polish(budget));
    return Arrays.stream(polished)
        .min(Comparator.comparingDouble(Polisher.Polished::cost))
        .orElseThrow()
        .plan();
  }
}
