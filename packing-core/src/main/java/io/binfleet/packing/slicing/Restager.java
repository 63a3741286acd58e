package io.binfleet.packing.slicing;

import static io.binfleet.packing.slicing.TreeTuning.TREES;

import io.binfleet.packing.geometry.Stages;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Cuts the same bins, with no more layouts, in fewer stages. It takes out the pieces that lie too
 * deep, and has the tree search put them back.
 */
public final class Restager {

  private Restager() {}

  /** Takes off one stage after another, for as long as that works. */
  public static Plan fewestStages(Problem problem, Plan plan, Budget budget, Rng rng) {
    Plan best = plan;
    for (int stages = Stages.of(problem, plan); stages > 2; stages = Stages.of(problem, best)) {
      Optional<Plan> fewer =
          within(problem.withStaging(problem.staging().withMost(stages - 1)), best, budget, rng);
      if (fewer.isEmpty()) {
        break;
      }
      best = fewer.get();
    }
    return best;
  }

  private static Optional<Plan> within(Problem problem, Plan plan, Budget budget, Rng rng) {
    Trees trees = new Trees(problem, new Blocks(problem));
    Map<Load, Integer> counts = plan.counts();
    int[] missing = new int[problem.kindCount()];
    List<Load> loads = new ArrayList<>();
    for (Map.Entry<Load, Integer> stack : counts.entrySet()) {
      Load load = stack.getKey();
      if (budget.expired()) {
        return Optional.empty();
      }
      if (Stages.of(problem, load) > problem.staging().most()) {
        if (!TreeAnnealer.takes(load.size(), problem.sheetOf(load))) {
          return Optional.empty();
        }
        load =
            trees.load(
                trees.of(load, shape -> missing[Problem.kindOf(shape)] += stack.getValue()), load);
      }
      loads.add(load);
    }
    TreeAnnealer annealer = new TreeAnnealer(problem, rng);
    Stacks stacks =
        annealer.stacks(loads, counts.values().stream().mapToInt(n -> n).toArray(), missing);
    return annealer.repair(stacks, TREES.restagingPatience(), budget)
        ? Optional.of(Plan.of(problem, stacks.loads()))
        : Optional.empty();
  }
}
