package io.binfleet.packing.centring;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.balance.Balancer;
import io.binfleet.packing.balance.CentreKeeper;
import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.balance.LoadShifter;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Brings every load of a plan within the limit on the centre of gravity. It rearranges those that
 * are beyond it, and trades their pieces with other bins. Now and then it takes a copy and makes
 * that valid with further bins, so that there always is a plan.
 */
final class LoadMender {
  private static final int ROUND = 200;

  /** The chance that a step mirrors a block, which always fits, and does not move pieces. */
  private static final double MIRRORING = 0.15;

  private static final int STEPS_BETWEEN_CLOCKS = 8;

  /** More other bins give a piece more places, and each trade less chance to be tried. */
  private static final int HELPERS = 4;

  /** Of the Metropolis rule, as a share of a bin's side. */
  private static final double TEMPERATURE = 0.01;

  /** What it counts that a load is beyond the limit at all. */
  private static final double BREACH = 0.01;

  /** The steps before the first copy. They double from one copy to the next. */
  private static final int FIRST_STEPS = 2000;

  /** Of those steps, what a copy gets before each further bin. */
  private static final double BEFORE_RELIEF = 0.15;

  /** Of the time. The last copy needs the rest. */
  private static final double BEFORE_THE_LAST_COPY = 0.85;

  private final Problem problem;
  private final Rng rng;
  private final LoadShifter centring;
  private final Balancer balancer;
  private final CentreKeeper leveller;

  private final OpenBins bench;
  private long steps;

  LoadMender(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    centring = new LoadShifter(problem);
    balancer = new Balancer(problem, Imbalance.EXCESS, rng);
    bench = new OpenBins(problem);
    leveller = new CentreKeeper(problem, rng);
  }

  /** Offers valid plans until one is as good as the plan that ignores the limit. */
  void run(Plan free, Incumbent valid, Budget budget) {
    Budget early = budget.part(BEFORE_THE_LAST_COPY);
    List<Load> loads = new ArrayList<>(free.map(problem, load -> rearranged(load, early)).loads());
    for (long length = FIRST_STEPS; valid.isBeatenBy(free); length *= 2) {
      boolean done = anneal(loads, length, early) || early.spent(steps);
      valid.offer(relieved(new ArrayList<>(loads), (long) (BEFORE_RELIEF * length), budget));

      if (done) {
        return;
      }
    }
  }

  /** Within its own bin, so that equal loads stay equal. */
  private Load rearranged(Load load, Budget budget) {
    List<Load> alone = new ArrayList<>(List.of(centring.shifted(load)));
    anneal(alone, ROUND, budget);
    return alone.get(0);
  }

  private Plan relieved(List<Load> loads, long patience, Budget budget) {
    int[] stock = Plan.stockLeft(problem, loads);
    while (!anneal(loads, patience, budget) && !budget.spent(steps)) {
      int[] beyond =
          Sorting.by(
              beyond(loads).toArray(), at -> Sorting.falling(centring.excess(loads.get(at))));
      if (Arrays.stream(beyond)
              .limit(1 + beyond.length / 4)
              .filter(at -> relieve(loads, at, stock))
              .count()
          == 0) {
        break;
      }
    }
    return Splitter.withinLimit(problem, loads);
  }

  /** Gives a load more roll, or takes a piece off it, into a further bin if there is one. */
  private boolean relieve(List<Load> loads, int at, int[] stock) {
    Load load = loads.get(at);
    Optional<Load> longer =
        centring
            .lengthened(load)
            .filter(more -> more.length() / 2 <= more.area() / problem.sheetOf(more).height());
    if (longer.isPresent()) {
      loads.set(at, longer.get());
      return true;
    }
    if (load.size() == 1) {
      return false;
    }
    int worst = centring.worstFirst(load)[0];
    loads.set(at, centring.shifted(load.part(problem, load.sheet(), i -> i != worst)));
    if (stock[load.sheet()]-- > 0) {
      loads.add(centring.shifted(load.part(problem, load.sheet(), i -> i == worst)));
    }
    return true;
  }

  /** Says whether no load that can be worked on is beyond the limit any more. */
  private boolean anneal(List<Load> loads, long length, Budget budget) {
    Ints beyond = beyond(loads);
    for (long end = steps + length; !beyond.isEmpty() && steps < end && !budget.spent(steps); ) {
      int lead = beyond.get(rng.below(beyond.size()));
      int[] window =
          IntStream.concat(
                  IntStream.of(lead),
                  IntStream.generate(() -> Window.draw(problem, loads, 2, rng)).limit(HELPERS))
              .distinct()
              .filter(at -> Window.takes(loads.get(at)))
              .toArray();
      round(loads, window, budget);
      for (int i = beyond.size() - 1; i >= 0; i--) {
        int at = beyond.get(i);
        if (Arrays.stream(window).anyMatch(worked -> worked == at)) {
          beyond.take(i);
        }
      }
      Arrays.stream(window).filter(at -> centring.excess(loads.get(at)) > 0).forEach(beyond::add);
    }
    return beyond.isEmpty();
  }

  private void round(List<Load> loads, int[] window, Budget budget) {
    bench.load(loads, window);
    for (int step = 0;
        step < ROUND && (step % STEPS_BETWEEN_CLOCKS != 0 || !budget.expired());
        step++) {
      steps++;
      if (move() && bench.gain(this::cost) <= TEMPERATURE * rng.exponential()) {
        bench.commit();
        if (cost(bench.bin(0)) == 0) {
          break;
        }
      } else {
        bench.undo();
      }
    }
    bench.store(loads, window);
  }

  private boolean move() {
    if (rng.chance(MIRRORING)) {
      Bin bin = bench.touch(0);
      boolean allowed = leveller.mirror(bin);
      if (allowed) {
        leveller.slide(bin);
      }
      return allowed;
    }
    return balancer.move(bench, 0);
  }

  private double cost(Bin bin) {
    double excess = leveller.excess(bin);
    return excess == 0 ? 0 : BREACH + excess;
  }

  private Ints beyond(List<Load> loads) {
    Ints beyond = new Ints();
    IntStream.range(0, loads.size())
        .filter(at -> Window.takes(loads.get(at)) && centring.excess(loads.get(at)) > 0)
        .forEach(beyond::add);
    return beyond;
  }
}
