package io.binfleet.packing.pattern;

import static io.binfleet.packing.pattern.PatternTuning.PATTERNS;

import io.binfleet.packing.geometry.LoadRules;
import io.binfleet.packing.pricing.Pricer;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The patterns found so far, and the column generation that finds more. */
final class PatternPool {

  /** Of the program, in the time of one step of the search. */
  private static final int OPERATIONS_A_STEP = 5000;

  private final Problem problem;
  private final List<Pricer> pricers;
  private final Rng rng;
  private final Set<Pattern> patterns = new LinkedHashSet<>();
  private long operations;
  private int turn;
  private double[] steady;

  PatternPool(Problem problem, List<Pricer> pricers, Rng rng) {
    this.problem = problem;
    this.pricers = pricers;
    this.rng = rng;
    double rate =
        problem.sheets().stream()
            .mapToDouble(s -> (double) s.cost() / s.area())
            .average()
            .orElseThrow();
    steady = new double[problem.kindCount()];
    Arrays.setAll(steady, kind -> rate * problem.bulk(Problem.shapeOf(kind)));
  }

  long steps() {
    return operations / OPERATIONS_A_STEP + pricers.stream().mapToLong(Pricer::steps).sum();
  }

  void add(Load load) {
    patterns.add(new Pattern(LoadRules.kept(problem, load)));
  }

  /**
   * Solves the relaxation, and looks for further patterns until so many tries in a row are in vain.
   */
  Relaxation relax(
      int[] wanted,
      int[] stock,
      Relaxation.BinLimit limit,
      int patience,
      int mostTries,
      Budget budget) {
    Relaxation relaxation = new Relaxation(problem, wanted, stock, limit);
    patterns.forEach(relaxation::add);
    relaxation.solve(() -> false);
    int[] types = IntStream.range(0, stock.length).filter(type -> stock[type] > 0).toArray();
    double[] centre = steady;
    int inVain = 0;
    for (int tries = 0; tries < mostTries && inVain < patience && types.length > 0; tries++) {
      if (budget.spent(steps() + relaxation.work() / OPERATIONS_A_STEP)) {
        break;
      }
      double[] exact = relaxation.prices();
      double[] prices =
          blend(
              centre, exact, Math.max(0, PATTERNS.smoothing() * (1 - inVain / PATTERNS.fading())));
      int type = types[turn++ % types.length];
      Pricer pricer = pricers.get(rng.below(pricers.size()));
      List<Load> inUse =
          relaxation.repeats().keySet().stream()
              .map(p -> p.within(problem, wanted).load())
              .toList();
      Pattern found =
          new Pattern(LoadRules.kept(problem, pricer.find(type, prices, wanted, inUse)));

      boolean helps = found.worth(exact, wanted) > relaxation.price(type) * (1 + 1e-5) + 1e-9;
      centre = blend(centre, exact, PATTERNS.memory());
      if (found.size() > 0 && patterns.add(found)) {
        relaxation.add(found);
      } else {
        helps = false;
      }
      inVain = helps ? 0 : inVain + 1;
      if (helps) {
        relaxation.solve(budget::expired);
      }
    }
    steady = centre;
    operations += relaxation.work();
    return relaxation;
  }

  /** Goes back to the prices of a relaxation, and drops the patterns that are worth least in it. */
  void returnTo(Relaxation relaxation, int[] wanted) {
    steady = relaxation.prices();
    if (patterns.size() > PATTERNS.mostPatterns()) {
      List<Pattern> kept = best(relaxation, wanted, PATTERNS.mostPatterns());
      patterns.clear();
      patterns.addAll(kept);
    }
  }

  /** So many of the patterns that are worth most in a relaxation. */
  List<Pattern> best(Relaxation relaxation, int[] wanted, int count) {
    double[] prices = relaxation.prices();
    return patterns.stream()
        .sorted(
            Comparator.comparingDouble(p -> relaxation.price(p.type()) - p.worth(prices, wanted)))
        .limit(count)
        .toList();
  }

  private static double[] blend(double[] one, double[] other, double shareOfOne) {
    double[] blend = new double[one.length];
    Arrays.setAll(blend, i -> shareOfOne * one[i] + (1 - shareOfOne) * other[i]);
    return blend;
  }
}
