package io.binfleet.packing.search;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Repair;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Seat;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.solver.JobThreads;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import io.binfleet.packing.solver.Solver;
import java.util.Optional;
import java.util.Set;

/**
 * The default search. It goes through the phases of a job; {@link Strategy} says which methods run
 * in each, and {@link Schedule} for how long.
 */
public final class Lns implements Solver {
  /** The passes close a plan up even when time is over, unless it is so large that this shows. */
  private static final int MOST_PIECES_WHEN_LATE = 3000;

  /** Whether the search can keep to all of these rules at once. */
  public static boolean honours(Set<Rule> rules) {
    return Strategy.honours(rules);
  }

  @Override
  public Solution solve(Problem problem, Settings settings, Budget budget) {
    Strategy strategy = new Strategy(problem, settings);
    Schedule schedule = new Schedule(strategy.phases(), budget);
    Budget forFirstPlans = schedule.begin(Phase.FIRST_PLAN);
    Plan fresh = strategy.firstPlan(forFirstPlans);
    Optional<Plan> earlier = strategy.earlierPlan(forFirstPlans);
    Plan first =
        earlier.filter(plan -> settings.objective().compare(plan, fresh) <= 0).orElse(fresh);
    schedule.keepBack(DrawingTime.of(problem, first, settings.rehearsal(), budget));
    Bound bound = settings.objective().bound(problem, schedule.begin(Phase.BOUND));
    Incumbent best = new Incumbent(problem, strategy.valid(first), bound, settings);
    earlier.map(strategy::valid).ifPresent(best::offerAsEqual);
    try (JobThreads threads = new JobThreads(settings.get(Settings.THREADS))) {
      Rng rng = new Rng(settings.get(Settings.SEED));
      Search search = new Search(problem, best, settings, threads, settings.get(Seat.ISLAND), rng);
      strategy
          .repair()
          .ifPresentOrElse(
              repair -> improveAndRepair(search, first, repair.method(), strategy, schedule),
              () -> improve(search, strategy, schedule));
      finish(search, strategy, schedule, budget);
    }
    return Solution.of(best.plan(), best.bound());
  }

  private static void improve(Search search, Strategy strategy, Schedule schedule) {
    if (search.incumbent().proved()) {
      return;
    }
    Search guided = strategy.guided(search, schedule.begin(Phase.GUIDE));
    Budget forPlans = schedule.begin(Phase.FURTHER_PLANS);
    strategy.furtherStarts().stream()
        .filter(start -> start.terms().allowNow(guided))
        .toList()
        .forEach(start -> start.code().run(guided, forPlans));
    Budget forTactics = schedule.begin(Phase.TACTICS).until(search.incumbent()::proved);
    guided.onEachThread(own -> new Portfolio(own, strategy).run(forTactics));
    search.incumbent().callOnReserve();
  }

  /** Searches as if one rule did not exist, and then restores it. */
  private static void improveAndRepair(
      Search search, Plan first, Method<Repair> repair, Strategy strategy, Schedule schedule) {
    Incumbent valid = search.incumbent();
    Search relaxed = search.ignoring(repair.code().rule(), first);
    String name = repair.terms().name();
    Schedule turn = schedule;
    for (int i = 0; i < Strategy.MOST_REPAIRS && !valid.proved() && !turn.isOver(); i++) {
      improve(relaxed, strategy, turn);
      valid.raise(relaxed.incumbent().bound());
      Budget untilAsGood = turn.begin(name).until(() -> !valid.isBeatenBy(relaxed.plan()));
      repair.code().run(search, relaxed.plan(), untilAsGood);
      turn = turn.againUpTo(name);
    }
  }

  private static void finish(Search search, Strategy strategy, Schedule schedule, Budget job) {
    boolean large = search.plan().drawnPieces() > MOST_PIECES_WHEN_LATE;
    if (search.plan().bins() == 0 || (large && schedule.isOver())) {
      return;
    }
    for (Strategy.Timed<Pass> pass : strategy.passes()) {
      if (pass.method().terms().allowNow(search) && !(large && job.expired())) {
        pass.method().code().run(search, schedule.begin(pass.name()));
      }
    }
  }
}
