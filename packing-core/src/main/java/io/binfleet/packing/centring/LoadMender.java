package io.binfleet.packing.centring;

import static io.binfleet.packing.centring.CentringTuning.CENTRING;

import io.binfleet.packing.anneal.Metropolis;
import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.balance.Balancer;
import io.binfleet.packing.balance.CentreKeeper;
import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.balance.LoadShifter;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Kind;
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
final class LoadMender implements Metropolis.Walk {

  private final Problem problem;
  private final Rng rng;
  private final LoadShifter shifter;
  private final Balancer balancer;
  private final CentreKeeper keeper;

  private final OpenBins bins;
  private long steps;

  /** Whether a step of this round has brought the first open bin within the limit. */
  private boolean mended;

  LoadMender(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    shifter = new LoadShifter(problem);
    balancer = new Balancer(problem, Imbalance.EXCESS, rng);
    bins = new OpenBins(problem);
    keeper = new CentreKeeper(problem, rng);
  }

  /** Offers valid plans until one is as good as the plan that ignores the limit. */
  void run(Plan free, Incumbent valid, Budget budget) {
    Budget early = budget.part(CENTRING.beforeTheLastCopy());
    List<Load> loads = new ArrayList<>(free.map(problem, load -> rearranged(load, early)).loads());
    for (long length = CENTRING.firstSteps(); valid.isBeatenBy(free); length *= 2) {
      boolean done = anneal(loads, length, early) || early.spent(steps);
      valid.offer(
          relieved(new ArrayList<>(loads), (long) (CENTRING.beforeRelief() * length), budget));

      if (done) {
        return;
      }
    }
  }

  /** Within its own bin, so that equal loads stay equal. */
  private Load rearranged(Load load, Budget budget) {
    Load shifted = shifter.shifted(load);
    if (shifter.excess(shifted) == 0) {
      return shifted;
    }
    List<Load> alone = new ArrayList<>(List.of(Reorderer.centred(problem, load).orElse(shifted)));
    anneal(alone, Tactic.ROUND, budget);
    return alone.get(0);
  }

  private Plan relieved(List<Load> loads, long patience, Budget budget) {
    int[] stock = Plan.stockLeft(problem, loads);
    while (!anneal(loads, patience, budget) && !budget.spent(steps)) {
      int[] beyond =
          Sorting.by(beyond(loads).toArray(), at -> Sorting.falling(shifter.excess(loads.get(at))));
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
        shifter
            .lengthened(load)
            .filter(more -> more.length() / 2 <= more.area() / problem.sheetOf(more).height());
    if (longer.isPresent()) {
      loads.set(at, longer.get());
      return true;
    }
    int worst = shifter.worstFirst(load)[0];
    if (load.size() == 1 || problem.setOf(load.kind(worst)) != Kind.NO_SET) {
      return false;
    }
    loads.set(at, shifter.shifted(load.part(problem, load.sheet(), i -> i != worst)));
    if (stock[load.sheet()]-- > 0) {
      loads.add(shifter.shifted(load.part(problem, load.sheet(), i -> i == worst)));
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
                  IntStream.generate(() -> Window.draw(problem, loads, 2, rng))
                      .limit(CENTRING.helpers()))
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
      Arrays.stream(window).filter(at -> shifter.excess(loads.get(at)) > 0).forEach(beyond::add);
    }
    return beyond.isEmpty();
  }

  private void round(List<Load> loads, int[] window, Budget budget) {
    bins.load(loads, window);
    mended = false;
    Metropolis.round(this, Tactic.ROUND, CENTRING.temperature(), rng, budget::expired);
    bins.store(loads, window);
  }

  @Override
  public double change() {
    steps++;
    return move() ? bins.gain(this::cost) : Metropolis.FAILED;
  }

  @Override
  public void commit() {
    bins.commit();
    mended = cost(bins.bin(0)) == 0;
  }

  @Override
  public void undo() {
    bins.undo();
  }

  @Override
  public boolean arrived() {
    return mended;
  }

  @Override
  public long steps() {
    return steps;
  }

  private boolean move() {
    if (rng.chance(CENTRING.mirroring())) {
      Bin bin = bins.touch(0);
      boolean allowed = keeper.mirror(bin);
      if (allowed) {
        keeper.slide(bin);
      }
      return allowed;
    }
    return balancer.move(bins, 0);
  }

  private double cost(Bin bin) {
    double excess = keeper.excess(bin);
    return excess == 0 ? 0 : CENTRING.breach() + excess;
  }

  private Ints beyond(List<Load> loads) {
    Ints beyond = new Ints();
    IntStream.range(0, loads.size())
        .filter(at -> Window.takes(loads.get(at)) && shifter.excess(loads.get(at)) > 0)
        .forEach(beyond::add);
    return beyond;
  }
}
