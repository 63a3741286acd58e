package io.binfleet.packing.evolution;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.heuristic.BestFitDecreasingHeight;
import io.binfleet.packing.heuristic.FiniteFirstFit;
import io.binfleet.packing.heuristic.FiniteNextFit;
import io.binfleet.packing.heuristic.Heuristic;
import io.binfleet.packing.heuristic.LowestGapFill;
import io.binfleet.packing.heuristic.UnifiedTabuSearch;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.solver.JobThreads;
import io.binfleet.packing.solver.Setting;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import io.binfleet.packing.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The thesis's genetic algorithms: one engine, with different genes, mutation, fitness and end. */
public final class Evolution implements Solver {
  public static final Setting<Integer> POPULATION = new Setting<>(60);
  public static final Setting<Integer> GENERATIONS = new Setting<>(40);

  /** Further heuristics to decode with. Each is told whether it may turn items. */
  public static final Setting<List<Function<Boolean, Heuristic>>> EXTRA_GENES =
      new Setting<>(List.of());

  private static final Heuristic LGFI = LowestGapFill.turning();

  /** The strongest comes first, because it alone is decoded when time is very short. */
  private static final List<Heuristic> GENES =
      List.of(
          LowestGapFill.oriented(),
          new BestFitDecreasingHeight(),
          new FiniteFirstFit(),
          new FiniteNextFit());

  /**
   * An extra bin must remove at least the cg of an average item that is so many diagonals off
   * centre.
   */
  private static final double DIAGONALS_A_BIN = 3;

  /** Turning saves more bins, which leaves more to spend on balance. */
  private static final double DIAGONALS_A_BIN_TURNING = 1.5;

  private final Mutation mutation;
  private final Fitness fitness;
  private final List<Heuristic> genes = new ArrayList<>(GENES);
  private final List<Heuristic> memes = new ArrayList<>();

  private Evolution(Mutation mutation, Fitness fitness) {
    this.mutation = mutation;
    this.fitness = fitness;
  }

  /** The plain genetic algorithm. */
  public static Evolution genetic() {
    return new Evolution(Mutation.SWAP, Fitness.BINS);
  }

  /** SOMA, Algorithms 10 and 12: UTS, and LGFi where items turn, have a go at the best order. */
  public static Evolution memetic(Mutation mutation) {
    Evolution soma = new Evolution(mutation, Fitness.BINS);
    soma.memes.addAll(
        mutation.turns()
            ? List.of(LGFI, UnifiedTabuSearch.alone())
            : List.of(UnifiedTabuSearch.alone()));
    return soma;
  }

  /** MOGA, Algorithms 15 and 18: UTS, and LGFi where items turn, are genes too. */
  public static Evolution multiObjective(Mutation mutation) {
    Evolution moga = new Evolution(mutation, Fitness.BINS_AND_CG);
    moga.genes.addAll(
        mutation.turns()
            ? List.of(LGFI, UnifiedTabuSearch.asGene())
            : List.of(UnifiedTabuSearch.asGene()));
    return moga;
  }

  /** Whether the algorithm is pointless unless items may turn. */
  public boolean turns() {
    return mutation.turns();
  }

  @Override
  public Solution solve(Problem problem, Settings settings, Budget budget) {
    Bound bound = settings.objective().bound(problem, budget.part(0.2, 1));
    List<Heuristic> pool = new ArrayList<>(genes);
    settings.get(EXTRA_GENES).forEach(gene -> pool.add(gene.apply(mutation.turns())));
    try (JobThreads threads = new JobThreads(settings.get(Settings.THREADS))) {
      Generations engine =
          new Generations(
              problem, mutation, fitness, budget, threads, new Rng(settings.get(Settings.SEED)));
      List<Individual> ranked = engine.first(pool, settings.get(POPULATION));
      Individual best = choose(problem, ranked, engine.front());
      settings.listener().accept(solution(problem, best, bound, List.of()));
      for (int generation = 0;
          generation < settings.get(GENERATIONS) && !engine.spent() && !unbeatable(best, bound);
          generation++) {
        ranked = engine.next(ranked, settings.migrants().get().map(Plan::loads).orElse(List.of()));
        Individual before = best;
        best = choose(problem, ranked, engine.front());
        if (best.bins() != before.bins()
            || (fitness == Fitness.BINS_AND_CG && best.cg() != before.cg())) {
          settings.listener().accept(solution(problem, best, bound, List.of()));
        }
      }
      return solution(
          problem,
          learn(problem, best, bound, budget),
          bound,
          fitness == Fitness.BINS ? List.of() : engine.front().members());
    }
  }

  /**
   * The fittest. MOGA takes one with fewer bins from its front if the extra bins buy next to no
   * balance.
   */
  private Individual choose(Problem problem, List<Individual> ranked, Front front) {
    if (fitness == Fitness.BINS) {
      return ranked.get(0);
    }
    double meanWeight =
        Arrays.stream(ranked.get(0).chromosome().shapes())
            .mapToDouble(problem::weight)
            .average()
            .orElseThrow();
    return front.bestWithin(
        ranked.get(0).bins(),
        (mutation.turns() ? DIAGONALS_A_BIN_TURNING : DIAGONALS_A_BIN)
            * problem.sheet(0).frame().diagonal()
            * meanWeight);
  }

  private boolean unbeatable(Individual best, Bound bound) {
    return best.bins() <= bound.bins() && (fitness == Fitness.BINS || best.cg() == 0);
  }

  private Individual learn(Problem problem, Individual fittest, Bound bound, Budget budget) {
    Individual best = fittest;
    for (Heuristic meme : memes) {
      if (!unbeatable(best, bound) && !budget.expired()) {
        Individual learned =
            new Decoder(problem, budget)
                .decode(new Chromosome(fittest.chromosome().shapes(), meme, meme));
        best = learned.bins() < best.bins() ? learned : best;
      }
    }
    return best;
  }

  private static Solution solution(
      Problem problem, Individual individual, Bound bound, List<Individual> front) {
    return new Solution(
        Plan.of(problem, individual.loads()),
        bound,
        individual.chromosome().heuristics(),
        front.stream().map(member -> solution(problem, member, bound, List.of())).toList());
  }
}
