package io.binfleet.packing.finish;

import static io.binfleet.packing.finish.FinishTuning.FINISH;

import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.geometry.Stages;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.solver.Setting;
import io.binfleet.packing.solver.Settings;
import java.util.Optional;

/** What the passes that rearrange the best plan have in common. */
public final class Finishing {
  /** The measure to lower once the bins are fewest. */
  public static final Setting<Optional<Imbalance>> BALANCE = new Setting<>(Optional.empty());

  /** Whether the passes for offcuts take all their time, and not just a moment. */
  public static final Setting<Boolean> GATHER = new Setting<>(false);

  private Finishing() {}

  /** The terms of a pass for offcuts or for the saw, which would undo a balance. */
  static Terms unlessBalancing(Terms terms) {
    return terms.whenSet("`--balance` is not given", settings -> settings.get(BALANCE).isEmpty());
  }

  static boolean thorough(Search search) {
    return search.settings().get(GATHER);
  }

  /** So many steps, or fewer for a job that has a small budget of work itself. */
  static long briefSteps(Search search, int steps) {
    return Math.min(
        steps, FINISH.leastSteps() + Math.min(steps, search.settings().get(Settings.ITERATIONS)));
  }

  /** The problem with no more stages than the best plan takes. */
  static Problem inItsStages(Search search) {
    return inStages(search.problem(), Math.max(2, Stages.of(search.problem(), search.plan())));
  }

  static Problem inStages(Problem problem, int most) {
    return problem.withStaging(problem.staging().withMost(most));
  }
}
