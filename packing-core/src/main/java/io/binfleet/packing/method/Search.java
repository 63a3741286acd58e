package io.binfleet.packing.method;

import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.solver.JobThreads;
import io.binfleet.packing.solver.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A running search, as one of its methods sees it.
 *
 * @param seat which of the threads and islands this is
 * @param rng all the randomness of this thread
 */
public record Search(
    Problem problem,
    Incumbent incumbent,
    Settings settings,
    JobThreads threads,
    Seat seat,
    Rng rng) {
  /** The best so far. */
  public Plan plan() {
    return incumbent.plan();
  }

  /** The same search on a variant of its problem. */
  public Search on(Problem variant) {
    return new Search(variant, incumbent, settings, threads, seat, rng);
  }

  /**
   * A search that ignores a rule, and so has a best plan of its own that nobody hears of. Plans
   * from other islands keep the rule, and go to both.
   */
  public Search ignoring(Rule rule, Plan first) {
    Settings quiet = settings.with(this::takeMigrant, solution -> {});
    Incumbent own = new Incumbent(problem.without(rule), first, incumbent.bound(), quiet);
    return new Search(problem.without(rule), own, quiet, threads, seat, rng);
  }

  /** Offers the incumbent a plan from another island, if one has arrived, and returns that plan. */
  public Optional<Plan> takeMigrant() {
    Optional<Plan> migrant = settings.migrants().get();
    migrant.ifPresent(incumbent::offer);
    return migrant;
  }

  /** Runs a task on all the job's threads at once. Each has its own seat and randomness. */
  public void onEachThread(Consumer<Search> task) {
    List<Search> views = new ArrayList<>();
    for (int thread = 0; thread < threads.size(); thread++) {
      Seat own = seat.split(thread, threads.size());
      views.add(new Search(problem, incumbent, settings, threads, own, rng.child()));
    }
    threads.run(views.size(), thread -> task.accept(views.get(thread)));
  }
}
