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

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.descent.CornerFitter;
import io.binfleet.packing.descent.Fitter;
import io.binfleet.packing.descent.Target;
import io.binfleet.packing.descent.TreeFitter;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.solver.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Keeps free bins, such as offcuts, whole where the plan's other bins can take their pieces. */
public final class Sparer {
  public static final Method<Pass> METHOD =
      Terms.of("Sparing free bins")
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
          .when(
              "some bin type costs nothing",
              problem -> problem.sheets().stream().anyMatch(sheet -> sheet.cost() == 0))
          .runs(
              (search, budget) ->
                  search.incumbent().offer(new Sparer(search).spare(search.plan(), budget)));

  private final Problem problem;
  private final Rng rng;
  private long steps;

  private Sparer(Search search) {
    problem = search.problem();
    rng = new Rng(search.settings().get(Settings.SEED));
  }

  /** The plan with no further bins, and as few free ones as were found. The emptiest go first. */
  private Plan spare(Plan plan, Budget budget) {
    Plan best = plan;
    int needed = 0;
    while (best.whole() && steps < FINISH.mostSparing() && !budget.expired()) {
      List<Load> free =
          best.loads().stream()
              .filter(load -> problem.sheetOf(load).cost() == 0)
              .sorted(Comparator.comparingLong(Load::area))
              .toList();
      if (needed >= free.size()) {
        break;
      }
      Optional<Plan> without = without(best, free.get(needed), budget);
      needed += without.isPresent() ? 0 : 1;
      best = without.orElse(best);
    }
    return best;
  }

  private Optional<Plan> without(Plan plan, Load spared, Budget budget) {
    List<Sheet> others =
        Target.without(plan, spared).loads().stream().map(problem::sheetOf).toList();
    if (others.stream().mapToDouble(sheet -> (double) sheet.area()).sum() < problem.area()) {
      return Optional.empty();
    }
    List<Fitter> fitters =
        new ArrayList<>(List.of(new CornerFitter(problem, Window.WIDE.samples(plan.bins()), rng)));
    if (!problem.has(DEFECTS) && !problem.has(Rule.TOGETHER)) {
      fitters.add(new TreeFitter(problem, rng));
    }
    List<Fitter.Attempt> attempts =
        fitters.stream().map(fitter -> fitter.start(Target.without(plan, spared))).toList();
    for (int round = 0; round < FINISH.sparingABin() / Tactic.ROUND && !budget.expired(); round++) {
      Fitter.Attempt attempt = attempts.get(round % attempts.size());
      attempt.round(budget::expired);
      steps += Tactic.ROUND;
      if (attempt.shortfall() == 0) {
        return Optional.of(Plan.trimmed(problem, attempt.loads()))
            .filter(
                found ->
                    found.whole() && found.cost() <= plan.cost() && found.bins() < plan.bins());
      }
    }
    return Optional.empty();
  }
}
