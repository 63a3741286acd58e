package io.binfleet.packing.finish;

import static io.binfleet.packing.finish.FinishTuning.FINISH;
import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.MATCH;
import static io.binfleet.packing.problem.Rule.ROLL;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.TOGETHER;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;

import io.binfleet.packing.cutting.Trade;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;

/** Makes one large offcut with the {@link Shortener}. A piece of a roll has none to give. */
public final class LargeOffcut {
  public static final Method<Pass> WITH_FREE_CUTS =
      onSheets(
              Terms.of("One large offcut")
                  .honouring(
                      ROLL, VALUE, DEFECTS, SEVERAL_TYPES, STOCK, WEIGHT_LIMIT, TOGETHER, MATCH))
          .runs(LargeOffcut::withFreeCuts);

  public static final Method<Pass> FOR_THE_SAW =
      onSheets(
              Terms.of("One large sawn offcut")
                  .honouring(
                      ROLL,
                      VALUE,
                      GUILLOTINE,
                      STAGES,
                      DEFECTS,
                      SEVERAL_TYPES,
                      STOCK,
                      WEIGHT_LIMIT,
                      TOGETHER,
                      MATCH,
                      STRIPS)
                  .onlyFor(GUILLOTINE))
          .runs(LargeOffcut::forTheSaw);

  private LargeOffcut() {}

  private static Terms onSheets(Terms terms) {
    return Finishing.unlessBalancing(
        terms.when(
            "some bin type is no roll",
            problem -> !problem.sheets().stream().allMatch(Sheet::roll)));
  }

  private static void withFreeCuts(Search search, Budget budget) {
    Problem problem = search.problem();
    Plan shortened =
        shortener(search, search.plan(), budget.part(FINISH.forShortening(), 1)).shorten();
    search.incumbent().finish(Gatherer.settled(problem, shortened, budget));
  }

  /** First in the stages that the plan takes anyway, and then in more where that pays. */
  private static void forTheSaw(Search search, Budget budget) {
    Problem fewest = Finishing.inItsStages(search);
    int stages = fewest.staging().most();
    int limit = Math.min(stages + FINISH.furtherStages(), search.problem().staging().most());
    Budget first = budget.part(1 - FINISH.furtherStages() * FINISH.forAFurtherStage());
    Plan best = shortener(search.on(fewest), search.plan(), first).shorten();
    for (int most = stages + 1; most <= limit; most++) {
      Search staged = search.on(Finishing.inStages(fewest, most));
      Plan other = shortener(staged, best, budget.part(FINISH.forAFurtherStage())).shorten();
      double gain = Shortener.offcut(fewest, other) - Shortener.offcut(fewest, best);
      if (gain > Trade.FURTHER_STAGE * (most - stages)) {
        best = other;
        stages = most;
      }
    }
    search.incumbent().finish(best);
  }

  private static Shortener shortener(Search search, Plan plan, Budget budget) {
    return Finishing.thorough(search)
        ? new Shortener(search.problem(), plan, Integer.MAX_VALUE, budget, search.rng())
        : new Shortener(
            search.problem(),
            plan,
            FINISH.patienceForALength(),
            budget.withIterations(Finishing.briefSteps(search, FINISH.shortening())),
            search.rng());
  }
}
