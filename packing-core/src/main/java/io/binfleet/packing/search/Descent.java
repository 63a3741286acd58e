package io.binfleet.packing.search;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One thread of the search: sets a target below the best plan, and anneals towards it. */
final class Descent {
  private static final int WINDOW_BINS = 80;
  private static final int WINDOW_POOL = 100;
  private static final int WINDOW_SAMPLE = 30;
  private static final int MOST_RIVALS = 4;
  private static final int ROUND = 500;
  private static final int PATIENCE = 1000000;
  private static final int STEPS_BETWEEN_CLOCKS = 8;

  /** A step costs the square of a bin's items, so fuller bins keep their first layout. */
  private static final int MOST_ITEMS_IN_A_BIN = 1500;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private final Rng rng;
  private final Annealer annealer;
  private final Workbench bench;
  private Plan base;
  private Target target;
  private long patience;
  private long giveUpAt;
  private long idleRounds;

  Descent(Problem problem, Incumbent incumbent, Budget budget, Rng rng) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.budget = budget;
    this.rng = rng;
    annealer = new Annealer(problem, rng);
    bench = new Workbench(problem);
    patience = problem.sheets().size() == 1 ? PATIENCE : ROUND;
    aim();
  }

  boolean finished() {
    return incumbent.proved() || budget.spent(steps());
  }

  long steps() {
    return annealer.steps() + idleRounds * ROUND;
  }

  /** Works on one window of bins for a while. */
  void round() {
    if (incumbent.plan().beats(base)) {
      aim();
    } else if (steps() >= giveUpAt) {
      patience += patience / 8;
      annealer.forget();
      aim();
    }
    List<Load> loads = target.loads();
    int[] window = window(loads);
    if (window.length == 0) {
      idleRounds++;
      return;
    }
    bench.load(Arrays.stream(window).mapToObj(loads::get).toList());
    Ints pool = new Ints();
    while (pool.size() < WINDOW_POOL && !target.pool().isEmpty()) {
      pool.add(target.pool().take(rng.below(target.pool().size())));
    }
    for (int step = 0; step < ROUND && !pool.isEmpty(); step++) {
      annealer.step(bench, pool);
      if (step % STEPS_BETWEEN_CLOCKS == 0 && finished()) {
        break;
      }
    }
    for (int i = 0; i < window.length; i++) {
      loads.set(window[i], bench.bin(i).toLoad());
    }
    target.pool().addAll(pool);
    if (target.pool().isEmpty() || !base.whole()) {
      incumbent.offer(Plan.of(problem, loads));
      giveUpAt = target.pool().isEmpty() ? 0 : giveUpAt;
    }
  }

  private void aim() {
    base = incumbent.plan();
    target = Target.below(problem, base, rng);
    giveUpAt = steps() + patience;
  }

  /** All bins of a small plan; of a large one a sample that leans to the emptier bins. */
  private int[] window(List<Load> loads) {
    IntStream chosen = IntStream.range(0, loads.size());
    if (loads.size() > WINDOW_BINS) {
      chosen =
          IntStream.range(0, WINDOW_SAMPLE).map(i -> draw(loads, 1 + i % MOST_RIVALS)).distinct();
    }
    return chosen.filter(i -> loads.get(i).size() <= MOST_ITEMS_IN_A_BIN).toArray();
  }

  private int draw(List<Load> loads, int rivals) {
    int emptiest = rng.below(loads.size());
    for (int i = 1; i < rivals; i++) {
      int rival = rng.below(loads.size());
      emptiest =
          loads.get(rival).fill(problem) < loads.get(emptiest).fill(problem) ? rival : emptiest;
    }
    return emptiest;
  }
}
