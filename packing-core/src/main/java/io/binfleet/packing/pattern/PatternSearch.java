package io.binfleet.packing.pattern;

import static io.binfleet.packing.pattern.PatternTuning.PATTERNS;

import io.binfleet.packing.method.Hint;
import io.binfleet.packing.pattern.Relaxation.BinLimit;
import io.binfleet.packing.pricing.Pricer;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.problem.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Plans from patterns. A dive cuts the whole repeats that the relaxation asks for, or else one bin
 * of a pattern that it favours, and solves what is left again.
 */
final class PatternSearch {

  private final Problem problem;
  private final PatternPool pool;
  private final BiFunction<int[], int[], List<Load>> finisher;
  private final Rng rng;

  /** The finisher packs quantities into stock in no time, for a dive that is cut short. */
  PatternSearch(
      Problem problem,
      List<Pricer> pricers,
      BiFunction<int[], int[], List<Load>> finisher,
      Rng rng) {
    this.problem = problem;
    this.finisher = finisher;
    this.rng = rng;
    pool = new PatternPool(problem, pricers, rng);
  }

  /** Adds a pattern to start from. */
  void add(Load load) {
    pool.add(load);
  }

  /**
   * Offers plans until the best one is as cheap as the patterns allow, or the budget is spent.
   * Returns what it has learnt of the whole order.
   */
  Hint run(Supplier<Plan> best, Consumer<Plan> offer, Budget budget) {
    Budget varied = budget.part(PATTERNS.beforeTheLastDive(), 1);
    Relaxation whole =
        relaxAll(BinLimit.NONE, PATTERNS.patience() * Math.min(4, problem.sheets().size()), budget);
    offer.accept(dive(whole, Long.MAX_VALUE, false, budget));
    if (repeats(best.get())) {
      diveAgain(whole, best, offer, varied);
    }
    return new Hint(
        whole.prices(),
        pool
            .best(whole, problem.quantities(), PATTERNS.hintedAKind() * problem.kindCount())
            .stream()
            .map(Pattern::load)
            .toList());
  }

  /**
   * With fewer bins than kinds, layouts hardly repeat, and further dives are slow and no better.
   */
  boolean repeats(Plan plan) {
    return plan.bins() >= problem.kindCount();
  }

  private void diveAgain(
      Relaxation whole, Supplier<Plan> best, Consumer<Plan> offer, Budget budget) {
    List<Relaxation> starts = branches(whole, budget);
    for (int dive = 0; dive < PATTERNS.mostDives() && !budget.spent(pool.steps()); dive++) {
      Plan toBeat = best.get();
      long goal = toBeat.whole() ? toBeat.cost() - 1 : Long.MAX_VALUE;
      List<Relaxation> open =
          starts.stream().filter(start -> goal >= start.cost() * (1 - 1e-5)).toList();
      if (open.isEmpty()) {
        return;
      }
      Relaxation start = open.get(dive % open.size());
      pool.returnTo(start, problem.quantities());
      offer.accept(dive(start, goal, dive >= starts.size() || start.equals(whole), budget));
    }
  }

  /**
   * With several types, a part of a bin that is rounded up leaves room to use cheaper types
   * elsewhere. So the dives start from the whole numbers of bins on either side.
   */
  private List<Relaxation> branches(Relaxation whole, Budget budget) {
    if (problem.sheets().size() == 1 || budget.spent(pool.steps())) {
      return List.of(whole);
    }
    int bins = (int) (whole.repeats().values().stream().mapToDouble(amount -> amount).sum() + 1e-3);
    return Stream.of(new BinLimit(1, bins + 1), new BinLimit(-1, bins))
        .map(limit -> relaxAll(limit, PATTERNS.patience(), budget))
        .toList();
  }

  private Relaxation relaxAll(BinLimit limit, int patience, Budget budget) {
    return pool.relax(
        problem.quantities(),
        problem.stock(),
        limit,
        patience,
        Integer.MAX_VALUE,
        budget.rest().part(PATTERNS.forARelaxation()));
  }

  private Plan dive(Relaxation whole, long goal, boolean vary, Budget budget) {
    int[] wanted = problem.quantities();
    int[] stock = problem.stock();
    List<Load> loads = new ArrayList<>();
    double spent = 0;
    for (Relaxation rest = whole; ; ) {
      int before = loads.size();
      cut(rest.repeats(), vary, rest == whole, wanted, stock, loads);
      for (Load load : loads.subList(before, loads.size())) {
        spent += (double) problem.sheetOf(load).cost();
      }
      if (loads.size() == before
          || Arrays.stream(wanted).allMatch(n -> n == 0)
          || budget.spent(pool.steps())) {
        break;
      }
      rest =
          pool.relax(
              wanted.clone(),
              stock.clone(),
              whole.limit().after(loads.size()),
              PATTERNS.patienceInADive(),
              PATTERNS.triesInADive(),
              budget);
      if (spent + rest.cost() * (1 - 1e-4) > goal) {
        break;
      }
    }
    assert Arrays.equals(wanted, Plan.missing(problem, loads))
        && Arrays.equals(stock, Plan.stockLeft(problem, loads))
        && Sums.agree(spent, (double) Plan.of(problem, loads).cost());
    loads.addAll(finisher.apply(wanted, stock));
    return Plan.of(problem, loads);
  }

  /** Adds the whole repeats to the loads, or one bin if there are none. */
  private void cut(
      Map<Pattern, Double> repeats,
      boolean vary,
      boolean first,
      int[] wanted,
      int[] stock,
      List<Load> loads) {
    int before = loads.size();
    List<Pattern> patterns = List.copyOf(repeats.keySet());
    double[] amounts = repeats.values().stream().mapToDouble(amount -> amount).toArray();
    int[] order =
        Sorting.ascending(
            amounts.length,
            i -> Sorting.falling(amounts[i] * (vary ? 1 + PATTERNS.noise() * rng.unit() : 1)));
    for (int i : order) {
      int copies =
          (int) (amounts[i] + 1e-3) - (first && vary && rng.chance(PATTERNS.holdingBack()) ? 1 : 0);
      take(patterns.get(i), copies, wanted, stock, loads);
    }
    if (loads.size() == before && order.length > 0) {
      take(patterns.get(order[0]), 1, wanted, stock, loads);
    }
  }

  private void take(Pattern pattern, int copies, int[] wanted, int[] stock, List<Load> loads) {
    Pattern part = pattern.within(problem, wanted);
    int taken = Math.min(Math.min(copies, stock[part.type()]), part.copiesWithin(wanted));
    if (taken > 0 && part.size() > 0) {
      part.take(taken, wanted);
      stock[part.type()] -= taken;
      loads.addAll(Collections.nCopies(taken, part.load()));
    }
  }
}
