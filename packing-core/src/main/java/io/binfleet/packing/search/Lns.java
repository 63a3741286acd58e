package io.binfleet.packing.search;

import io.binfleet.packing.balance.Balancer;
import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.cutting.Saw;
import io.binfleet.packing.geometry.Refinement;
import io.binfleet.packing.pattern.LayoutMerger;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.solver.Crew;
import io.binfleet.packing.solver.Setting;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import io.binfleet.packing.solver.Solver;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The default search. */
public final class Lns implements Solver {
  /** The measure to lower once the bins are fewest. */
  public static final Setting<Optional<Imbalance>> BALANCE = new Setting<>(Optional.empty());

  /** Which of the islands this is. */
  public static final Setting<Share> ISLAND = new Setting<>(Share.ALL);

  /** Whether gathering the waste gets the rest of the time. */
  public static final Setting<Boolean> GATHER = new Setting<>(false);

  /**
   * Where a last pass is asked for, the search for fewer bins ends after this share at the latest.
   */
  private static final double BEFORE_A_LONG_PASS = 0.6;

  private static final double BEFORE_A_BRIEF_PASS = 0.98;
  private static final int BRIEF_STEPS_A_BIN = 250;
  private static final int MOST_BRIEF_STEPS = 1500;

  /** What it takes after the search to turn loads into layouts. */
  private static final long NANOS_A_PIECE = 6_000;

  private static final long NANOS_A_SAWN_PIECE = 18_000;

  /** In a new process so many pieces take three times as long, until that code is compiled. */
  private static final long SLOW_PIECES = 4000;

  private static final double FOR_BOUNDS = 0.2;
  private static final double FOR_OPENINGS = 0.15;

  /** Of the time, where quantities repeat. */
  private static final double FOR_MERGING = 0.1;

  @Override
  public Solution solve(Problem problem, Settings settings, Budget whole) {
    Rng rng = new Rng(settings.get(Settings.SEED));
    Plan first =
        problem.kindCount() == 1 && problem.sheets().size() == 1
            ? Repeats.layers(problem)
            : Plan.of(problem, new Greedy(problem, problem.quantities(), problem.stock()).pack());
    long drawn = first.loads().stream().distinct().mapToLong(Load::size).sum();
    Budget budget =
        whole.lessNanos(
            (drawn + 2 * Math.min(drawn, SLOW_PIECES))
                * (problem.has(Rule.GUILLOTINE) ? NANOS_A_SAWN_PIECE : NANOS_A_PIECE));
    Incumbent incumbent =
        new Incumbent(
            first, settings.objective().bound(problem, budget.share(FOR_BOUNDS, 1)), settings);
    Imbalance measure = settings.get(BALANCE).orElse(null);
    boolean longPass = measure != null || settings.get(GATHER);
    double share = longPass ? BEFORE_A_LONG_PASS : BEFORE_A_BRIEF_PASS;
    boolean merges = Repeats.suitMerging(problem);
    try (Crew crew = new Crew(settings.get(Settings.THREADS))) {
      if (!incumbent.proved()) {
        Problem guided = problem.withBulk(Bound.bulks(problem, budget.share(FOR_BOUNDS, 1)));
        Openings.offer(guided, incumbent, budget.share(FOR_OPENINGS, 1), rng);
        Budget forBins =
            budget
                .share(share * (merges ? 1 - FOR_MERGING : 1), longPass ? share : 1)
                .until(incumbent::proved);
        List<Rng> generators = Stream.generate(rng::child).limit(crew.size()).toList();
        crew.run(
            crew.size(),
            i ->
                new Searcher(
                        guided,
                        incumbent,
                        settings.get(ISLAND).split(i, crew.size()),
                        forBins,
                        generators.get(i))
                    .run(settings, i == 0));
      }
      if (merges) {
        incumbent.offerAsEqual(
            new LayoutMerger(problem, rng)
                .merge(incumbent.plan(), budget.share(longPass ? FOR_MERGING : 0.9, FOR_MERGING)));
      }
      Plan plan = incumbent.plan();
      Budget rest =
          longPass
              ? budget.share(1, 1 - share)
              : budget.withIterations(
                  Math.min(MOST_BRIEF_STEPS, (long) BRIEF_STEPS_A_BIN * plan.bins()));
      if (measure != null) {
        return Solution.of(
            polish(problem, plan, own -> new Balancer(problem, measure, own), rest, crew, rng),
            incumbent.bound());
      }
      Map<Load, Load> tidy = new HashMap<>();
      List<Load> gathered =
          polish(problem, plan, own -> new Gatherer(problem, own), rest, crew, rng).loads();
      return Solution.of(
          Plan.of(
              problem,
              gathered.stream()
                  .map(load -> tidy.computeIfAbsent(load, l -> tidied(problem, l)))
                  .toList()),
          incumbent.bound());
    }
  }

  /** Each thread polishes on its own, and the best wins. */
  private static Plan polish(
      Problem problem,
      Plan plan,
      Function<Rng, Refinement> refinement,
      Budget budget,
      Crew crew,
      Rng rng) {
    List<Rng> generators = Stream.generate(rng::child).limit(crew.size()).toList();
    Polisher.Polished[] polished = new Polisher.Polished[crew.size()];
    crew.run(
        polished.length,
        i ->
            polished[i] =
                new Polisher(problem, plan, refinement.apply(generators.get(i)), generators.get(i))
                    .polish(budget));
    return Arrays.stream(polished)
        .min(Comparator.comparingDouble(Polisher.Polished::cost))
        .orElseThrow()
        .plan();
  }

  private static Load tidied(Problem problem, Load load) {
    Load mirrored = load.towardsOrigin(problem);
    return problem.has(Rule.GUILLOTINE) ? Saw.closedUp(problem, mirrored) : mirrored;
  }
}
