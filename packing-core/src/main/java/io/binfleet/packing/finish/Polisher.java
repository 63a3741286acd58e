package io.binfleet.packing.finish;

import io.binfleet.packing.anneal.Metropolis;
import io.binfleet.packing.anneal.Refinement;
import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Anneals a finished plan by a {@link Refinement}. What it returns never costs more. */
final class Polisher implements Metropolis.Walk {

  private final Problem problem;
  private final Refinement refinement;
  private final Rng rng;
  private final OpenBins bins;
  private final List<Load> loads = new ArrayList<>();
  private final Ints counts = new Ints();

  /** The positions of the loads that were not too full to be worked on at the start. */
  private final int[] workable;

  private long steps;
  private double total;

  /** Of the step under way, for one bin, and for how many equal bins it counts. */
  private double rise;

  private int copies;

  /** A plan with its cost. */
  private record Polished(Plan plan, double cost) {}

  private Polisher(Problem problem, Plan plan, Refinement refinement, Rng rng) {
    this.problem = problem;
    this.refinement = refinement;
    this.rng = rng;
    bins = new OpenBins(problem);
    plan.counts()
        .forEach(
            (load, count) -> {
              int each = count >= refinement.keptTogetherFrom() ? count : 1;
              for (int placed = 0; placed < count; placed += each) {
                loads.add(load);
                counts.add(each);
              }
            });
    workable = IntStream.range(0, loads.size()).filter(i -> Window.takes(loads.get(i))).toArray();
    total = cost();
  }

  /**
   * Each thread polishes the best plan on its own. The lowest cost wins, and then the first seat.
   */
  static Plan onEachThread(Search search, Function<Rng, Refinement> refinement, Budget budget) {
    Map<Integer, Polished> bySeat = new ConcurrentSkipListMap<>();
    search.onEachThread(
        own -> {
          Polisher polisher =
              new Polisher(own.problem(), own.plan(), refinement.apply(own.rng()), own.rng());
          bySeat.put(own.seat().number(), polisher.polish(budget));
        });
    return Collections.min(bySeat.values(), Comparator.comparingDouble(Polished::cost)).plan();
  }

  private Polished polish(Budget budget) {
    List<Load> best = List.copyOf(loads);
    double first = total;
    double least = total;
    double negligible = 1e-9 * total;
    long binCount = IntStream.of(counts.toArray()).asLongStream().sum();
    while (least > negligible && !budget.spent(steps)) {
      double cooling = 1 - budget.progress(steps);
      int[] sample = Window.WIDE.choose(problem, loads, rng);
      if (sample.length == 0) {
        break;
      }
      round(sample, budget, refinement.temperature() * cooling * cooling * total / binCount);
      if (total < least - negligible) {
        least = total;
        best = List.copyOf(loads);
      }
    }
    assert Sums.agree(total, cost(), first) : total + " is not " + cost();
    List<Load> all = new ArrayList<>();
    for (int i = 0; i < best.size(); i++) {
      all.addAll(Collections.nCopies(counts.get(i), best.get(i)));
    }
    return new Polished(Plan.of(problem, all), least);
  }

  private void round(int[] sample, Budget budget, double temperature) {
    int lead = sample[rng.below(sample.length)];
    int[] window =
        counts.get(lead) > 1
            ? new int[] {lead}
            : Arrays.stream(sample).filter(i -> counts.get(i) == 1).toArray();
    bins.load(loads, window);
    copies = counts.get(lead);
    Metropolis.round(this, Tactic.ROUND, temperature, rng, () -> budget.spent(steps));
    bins.store(loads, window);
  }

  @Override
  public double change() {
    steps++;
    rise = refinement.move(bins) ? bins.gain(refinement::cost) : Metropolis.FAILED;
    return rise;
  }

  @Override
  public void commit() {
    total += rise * copies;
    bins.commit();
  }

  @Override
  public void undo() {
    bins.undo();
  }

  @Override
  public long steps() {
    return steps;
  }

  private double cost() {
    Bin bin = new Bin(problem);
    double cost = 0;
    for (int i : workable) {
      bin.load(loads.get(i));
      cost += counts.get(i) * refinement.cost(bin);
    }
    return cost;
  }
}
