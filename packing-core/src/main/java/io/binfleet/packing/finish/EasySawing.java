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

import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.slicing.Rearranger;
import io.binfleet.packing.slicing.Restager;

/** The passes that make a plan with guillotine cuts easier to saw. */
public final class EasySawing {
  public static final Method<Pass> FEWER_STAGES =
      sawn(Terms.of("Fewer stages")
              .honouring(
                  ROLL,
                  VALUE,
                  GUILLOTINE,
                  STAGES,
                  DEFECTS,
                  SEVERAL_TYPES,
                  STOCK,
                  WEIGHT_LIMIT,
                  MATCH,
                  STRIPS))
          .runs(EasySawing::restage);

  public static final Method<Pass> EASY_CUTS =
      sawn(Terms.of("Easy cuts")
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
                  STRIPS))
          .runs(EasySawing::rearrange);

  private EasySawing() {}

  private static Terms sawn(Terms terms) {
    return Finishing.unlessBalancing(terms.onlyFor(GUILLOTINE));
  }

  private static void restage(Search search, Budget budget) {
    Budget brief = budget.withIterations(Finishing.briefSteps(search, FINISH.restaging()));
    search
        .incumbent()
        .finish(Restager.fewestStages(search.problem(), search.plan(), brief, search.rng()));
  }

  private static void rearrange(Search search, Budget budget) {
    Problem problem = search.problem();
    Rearranger rearranger = new Rearranger(Finishing.inItsStages(search), search.rng());
    long steps =
        Math.min(
            FINISH.rearrangingALayout(),
            Finishing.briefSteps(search, FINISH.mostRearranging()) / search.plan().counts().size());
    search
        .incumbent()
        .finish(
            search
                .plan()
                .map(
                    problem,
                    load ->
                        rearranger.rearrange(load, budget.withIterations(steps)).trimmed(problem)));
  }
}
