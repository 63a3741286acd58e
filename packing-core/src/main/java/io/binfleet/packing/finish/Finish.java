package io.binfleet.packing.finish;

import io.binfleet.packing.anneal.Refinement;
import io.binfleet.packing.balance.Balancer;
import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.cutting.Trade;
import io.binfleet.packing.geometry.Stages;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.slicing.Rearranger;
import io.binfleet.packing.slicing.Restager;
import io.binfleet.packing.solver.JobThreads;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The last passes over a plan, none of which raises its cost: for balance, or for its waste. */
public final class Finish {
  // The steps of a brief finish. More give larger offcuts, and delay a job that is proved at once.
  private static final int GATHERING_A_BIN = 250;
  private static final int MOST_GATHERING = 1000;
  private static final int SHORTENING = 6000;
  private static final int PATIENCE_FOR_A_LENGTH = 1000;
  private static final int RESTAGING = 30_000;
  private static final int REARRANGING_A_LAYOUT = 400;
  private static final int MOST_REARRANGING = 10_000;

  /** So many stages beyond the fewest are tried for a larger offcut. */
  private static final int FURTHER_STAGES = 2;

  /** A plan is closed up even when time is over, unless it is so large that this would show. */
  private static final int MOST_PIECES_WHEN_LATE = 3000;

  private final Problem problem;
  private final JobThreads crew;
  private final Rng rng;
  private final long mostBriefSteps;

  /** A job with a small budget of work gets brief passes to match. */
  public Finish(Problem problem, Budget ofJob, JobThreads crew, Rng rng) {
    mostBriefSteps = MOST_GATHERING + ofJob.iterationsOr(Integer.MAX_VALUE);
    this.problem = problem;
    this.crew = crew;
    this.rng = rng;
  }

  public Plan balanced(Plan plan, Imbalance measure, Budget budget) {
    return polish(problem, plan, own -> new Balancer(problem, measure, own), budget);
  }

  /** With the pieces at the origin and one large offcut. Unless thorough, it takes a moment. */
  public Plan gathered(Plan plan, boolean thorough, Budget budget) {
    if (plan.bins() == 0 || (budget.expired() && plan.drawnPieces() > MOST_PIECES_WHEN_LATE)) {
      return plan;
    }
    if (problem.has(Rule.GUILLOTINE)) {
      return easyToSaw(plan, thorough, budget);
    }
    Budget forGathering =
        thorough
            ? budget.share(0.5, 0.5)
            : budget
                .share(0.4, 1)
                .withIterations(Math.min(MOST_GATHERING, (long) GATHERING_A_BIN * plan.bins()));
    Plan gathered = polish(problem, plan, own -> new Gatherer(problem, own), forGathering);
    return settled(
        shortener(problem, settled(gathered, budget), thorough, budget.share(0.9, 0.5)).shorten(),
        budget);
  }

  private Plan easyToSaw(Plan plan, boolean thorough, Budget budget) {
    Plan best =
        Restager.fewestStages(
            problem, plan, brief(budget.share(thorough ? 0.2 : 0.6, 1), RESTAGING), rng);
    int fewest = Math.max(2, Stages.of(problem, best));
    Problem chosen = inStages(fewest);
    if (thorough) {
      best =
          polish(chosen, best, own -> new Gatherer(inStages(fewest), own), budget.share(0.3, 0.3));
    }
    best = shortener(chosen, best, thorough, budget.share(0.4, 0.3)).shorten();
    for (int most = fewest + 1;
        most <= Math.min(fewest + FURTHER_STAGES, problem.staging().most());
        most++) {
      Shortener shortener = shortener(inStages(most), best, thorough, budget.share(0.4, 0.2));
      Plan other = shortener.shorten();
      double gain = shortener(problem, other, false, budget).offcut() - shortener.offcut();
      if (gain > Trade.FURTHER_STAGE * (most - chosen.staging().most())) {
        best = other;
        chosen = inStages(most);
      }
    }
    Rearranger rearranger = new Rearranger(chosen, rng);
    int steps =
        (int)
            Math.min(
                REARRANGING_A_LAYOUT,
                Math.min(mostBriefSteps, MOST_REARRANGING) / best.counts().size());
    return best.map(problem, load -> rearranger.rearrange(load, budget.withIterations(steps)));
  }

  private Budget brief(Budget budget, int steps) {
    return budget.withIterations(Math.min(steps, mostBriefSteps));
  }

  private Problem inStages(int most) {
    return problem.withStaging(problem.staging().withMost(most));
  }

  private Shortener shortener(Problem rules, Plan plan, boolean thorough, Budget budget) {
    return thorough
        ? new Shortener(rules, plan, Integer.MAX_VALUE, budget, rng)
        : new Shortener(rules, plan, PATIENCE_FOR_A_LENGTH, brief(budget, SHORTENING), rng);
  }

  private Plan settled(Plan plan, Budget budget) {
    return plan.map(problem, load -> Gatherer.settled(problem, load, budget));
  }

  /** Each thread polishes on its own, and the best wins. */
  private Plan polish(
      Problem rules, Plan plan, Function<Rng, Refinement> refinement, Budget budget) {
    List<Rng> generators = Stream.generate(rng::child).limit(crew.size()).toList();
    Polisher.Polished[] polished = new Polisher.Polished[crew.size()];
    crew.run(
        polished.length,
        i ->
            polished[i] =
                new Polisher(rules, plan, refinement.apply(generators.get(i)), generators.get(i))
                    .polish(budget));
    return Arrays.stream(polished)
        .min(Comparator.comparingDouble(Polisher.Polished::cost))
        .orElseThrow()
        .plan();
  }
}
