package io.binfleet.packing.evolution;

import io.binfleet.packing.heuristic.Heuristic;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.solver.JobThreads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The genetic algorithm (Algorithm 7), one generation at a time. */
final class Generations {
  private static final int FIRST_MUTATIONS = 10;

  private final Problem problem;
  private final Mutation mutation;
  private final Fitness fitness;
  private final Budget budget;
  private final JobThreads threads;
  private final Rng rng;
  private final Decoder decoder;
  private final Front front = new Front();
  private long decoded;

  Generations(
      Problem problem,
      Mutation mutation,
      Fitness fitness,
      Budget budget,
      JobThreads threads,
      Rng rng) {
    this.problem = problem;
    this.mutation = mutation;
    this.fitness = fitness;
    this.budget = budget;
    this.threads = threads;
    this.rng = rng;
    decoder = new Decoder(problem, budget);
  }

  boolean spent() {
    return budget.spent(decoded);
  }

  Front front() {
    return front;
  }

  /**
   * Ranked. Each heuristic has one individual in its own order; the others are mutants of those.
   */
  List<Individual> first(List<Heuristic> genes, int size) {
    int[] shapes = mutation.turns() ? problem.flat(problem.upright()) : problem.upright();
    List<Chromosome> pure =
        genes.stream()
            .map(gene -> new Chromosome(gene.order(problem, shapes), gene, gene))
            .toList();
    return populate(
        List.of(),
        size,
        i ->
            i < pure.size()
                ? pure.get(i)
                : mutation.apply(problem, pure.get(rng.below(pure.size())), FIRST_MUTATIONS, rng));
  }

  /**
   * Ranked: the elite of a ranked population, and their mutated offspring. A migrant's bins, if
   * any, give one more child its order.
   */
  List<Individual> next(List<Individual> ranked, List<Load> migrant) {
    List<Individual> elite = Selection.elite(ranked);
    int[] order =
        migrant.stream()
            .flatMapToInt(load -> IntStream.range(0, load.size()).map(load::shape))
            .toArray();
    return populate(
        elite,
        ranked.size(),
        i -> {
          Chromosome mother = Selection.parent(elite, rng);
          if (i == 0 && order.length > 0) {
            return new Chromosome(order, mother.first(), mother.first());
          }
          return mutation.apply(
              problem,
              Crossover.cross(problem, mother, Selection.mate(elite, mother, rng)),
              1,
              rng);
        });
  }

  /** All random choices are made before any decoding, so threads cannot change the outcome. */
  private List<Individual> populate(
      List<Individual> survivors, int size, IntFunction<Chromosome> breeder) {
    List<Chromosome> young = new ArrayList<>();
    do {
      young.add(breeder.apply(young.size()));
    } while (survivors.size() + young.size() < size && !budget.spent(decoded + young.size()));
    decoded += young.size();
    Individual[] grown = new Individual[young.size()];
    threads.run(
        grown.length,
        i -> {
          if (i == 0 || !budget.expired()) {
            grown[i] = decoder.decode(young.get(i));
          }
        });
    List<Individual> population = new ArrayList<>(survivors);
    Arrays.stream(grown).filter(Objects::nonNull).forEach(population::add);
    population.forEach(front::offer);
    return fitness.rank(population);
  }
}
