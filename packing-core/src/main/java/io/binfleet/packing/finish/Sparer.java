package io.binfleet.packing.finish;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.descent.CornerFitter;
import io.binfleet.packing.descent.Fitter;
import io.binfleet.packing.descent.Target;
import io.binfleet.packing.descent.TreeFitter;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Keeps free bins, such as offcuts, whole where the plan's other bins can take their pieces. */
public final class Sparer {
  /** A free bin that takes longer than this to empty is saving real work. */
  private static final int STEPS_A_BIN = 4000;

  private static final int MOST_STEPS = 24_000;

  private final Problem problem;
  private final Rng rng;
  private long steps;

  public Sparer(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
  }

  /** Moving pieces would spoil a balance that is a rule. */
  public static boolean suits(Problem problem) {
    return !problem.has(Rule.OFF_CENTRE)
        && problem.sheets().stream().anyMatch(sheet -> sheet.cost() == 0);
  }

  /** The plan with no further bins, and as few free ones as were found. The emptiest go first. */
  public Plan spare(Plan plan, Budget budget) {
    Plan best = plan;
    int needed = 0;
    while (best.whole() && steps < MOST_STEPS && !budget.expired()) {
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
    List<Fitter> methods =
        new ArrayList<>(List.of(new CornerFitter(problem, Window.samples(plan.loads()), rng)));
    if (!problem.has(Rule.DEFECTS)) {
      methods.add(new TreeFitter(problem, rng));
    }
    List<Fitter.Attempt> attempts =
        methods.stream().map(method -> method.start(Target.without(plan, spared))).toList();
    for (int round = 0; round < STEPS_A_BIN / Fitter.ROUND && !budget.expired(); round++) {
      Fitter.Attempt attempt = attempts.get(round % attempts.size());
      attempt.round(budget::expired);
      steps += Fitter.ROUND;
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
