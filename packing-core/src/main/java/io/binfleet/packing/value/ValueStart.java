package io.binfleet.packing.value;

import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.MATCH;
import static io.binfleet.packing.problem.Rule.ROLL;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;
import static io.binfleet.packing.value.LoadingTuning.LOADING;

import io.binfleet.packing.construct.Greedy;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Start;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.pricing.GuillotinePricer;
import io.binfleet.packing.pricing.Pricer;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** First plans for the objective value. */
public final class ValueStart {
  public static final Method<Start> FIRST =
      Terms.of("Densest first")
          .honouring(
              ROLL,
              VALUE,
              GUILLOTINE,
              STAGES,
              DEFECTS,
              SEVERAL_TYPES,
              STOCK,
              WEIGHT_LIMIT,
              MATCH,
              STRIPS)
          .onlyFor(VALUE)
          .runs((problem, budget) -> first(problem));

  public static final Method<Pass> FURTHER =
      Terms.of("Other loads")
          .honouring(
              ROLL,
              VALUE,
              GUILLOTINE,
              STAGES,
              DEFECTS,
              SEVERAL_TYPES,
              STOCK,
              WEIGHT_LIMIT,
              MATCH,
              STRIPS)
          .whilstValueCounts()
          .runs(ValueStart::offer);

  private ValueStart() {}

  /** The pieces that are worth most for their size go first. */
  private static Plan first(Problem problem) {
    return Plan.of(
        problem,
        new Greedy(
                problem,
                problem.quantities(),
                problem.stock(),
                shape ->
                    Density.of(problem, shape) * StrictMath.pow((double) problem.area(shape), 0.01))
            .pack());
  }

  /** Tries other orders, and bins that the knapsacks fill one after another. */
  private static void offer(Search search, Budget budget) {
    Problem problem = search.problem();
    Incumbent incumbent = search.incumbent();
    Rng rng = search.rng();
    Pricer pricer = new GuillotinePricer(problem, rng);
    for (int i = 0;
        i < LOADING.firstPlans()
            && !budget.spent(pricer.steps() + Greedy.steps(problem, i))
            && !incumbent.proved();
        i++) {
      List<Load> loads =
          i % 2 == 0 && problem.kindCount() <= LOADING.mostKindsForKnapsacks()
              ? byKnapsacks(problem, pricer, i == 0 ? 0 : LOADING.valueNoise(), budget, rng)
              : new ArrayList<>();
      loads.addAll(
          new Greedy(
                  problem,
                  Plan.missing(problem, loads),
                  Plan.stockLeft(problem, loads),
                  Density.blended(problem, rng))
              .pack());
      incumbent.offer(Plan.of(problem, loads));
    }
  }

  private static List<Load> byKnapsacks(
      Problem problem, Pricer pricer, double noise, Budget budget, Rng rng) {
    double[] prices = new double[problem.kindCount()];
    double power = noise * rng.unit();
    Arrays.setAll(
        prices,
        kind ->
            problem.value(Problem.shapeOf(kind))
                * StrictMath.pow(Density.of(problem, Problem.shapeOf(kind)), power)
                * (1 + noise * rng.unit() * rng.unit()));
    int[] wanted = problem.quantities();
    List<Load> loads = new ArrayList<>();
    for (int type : Sorting.ascending(problem.sheets().size(), t -> -problem.sheet(t).area())) {
      for (int left = problem.sheet(type).stock();
          left > 0 && !budget.spent(pricer.steps());
          left--) {
        Load load = pricer.find(type, prices, wanted, List.of());
        if (load.size() == 0) {
          break;
        }
        loads.add(load);
        IntStream.range(0, load.size()).forEach(i -> wanted[load.kind(i)]--);
      }
    }
    return loads;
  }
}
