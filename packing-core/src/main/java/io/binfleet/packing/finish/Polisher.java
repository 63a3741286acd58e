package io.binfleet.packing.finish;

import io.binfleet.packing.anneal.Refinement;
import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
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
final class Polisher {
  private static final int ROUND = 200;
  private static final int STEPS_BETWEEN_CLOCKS = 8;

  private final Problem problem;
  private final Refinement refinement;
  private final Rng rng;
  private final OpenBins bench;
  private final List<Load> loads = new ArrayList<>();
  private final Ints counts = new Ints();
  private long steps;
  private double total;

  /** A plan with its cost. */
  private record Polished(Plan plan, double cost) {}

  private Polisher(Problem problem, Plan plan, Refinement refinement, Rng rng) {
    this.problem = problem;
    this.refinement = refinement;
    this.rng = rng;
    bench = new OpenBins(problem);
    Bin bin = new Bin(problem);
    plan.counts()
        .forEach(
            (load, count) -> {
              int each = count >= refinement.keptTogetherFrom() ? count : 1;
              for (int placed = 0; placed < count; placed += each) {
                loads.add(load);
                counts.add(each);
              }
              if (Window.takes(load)) {
                bin.load(load);
                total += count * refinement.cost(bin);
              }
            });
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
    double least = total;
    double negligible = 1e-9 * total;
    long bins = IntStream.of(counts.toArray()).asLongStream().sum();
    while (least > negligible && !budget.spent(steps)) {
      double cooling = 1 - budget.progress(steps);
      int[] sample = Window.choose(problem, loads, rng);
      if (sample.length == 0) {
        break;
      }
      round(sample, budget, refinement.temperature() * cooling * cooling * total / bins);
      if (total < least - negligible) {
        least = total;
        best = List.copyOf(loads);
      }
    }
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
    bench.load(loads, window);
    for (int step = 0;
        step < ROUND && (step % STEPS_BETWEEN_CLOCKS != 0 || !budget.spent(steps));
        step++) {
      steps++;
      double rise =
          refinement.move(bench) ? bench.gain(refinement::cost) : Double.POSITIVE_INFINITY;
      if (rise <= temperature * rng.exponential()) {
        total += rise * counts.get(lead);
        bench.commit();
      } else {
        bench.undo();
      }
    }
    bench.store(loads, window);
  }
}
