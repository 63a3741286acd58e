package io.binfleet.packing.evolution;

import io.binfleet.packing.problem.Rng;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Elitism: the best of a ranked population survive unchanged, and they alone are parents. */
final class Selection {
  private static final int ELITE_ONE_IN = 6;
  private static final int DRAWS_FOR_A_MATE = 6;

  private Selection() {}

  static List<Individual> elite(List<Individual> ranked) {
    // Individuals that score the same are nearly always copies, which would crowd out the others.
    Set<List<Double>> scores = new HashSet<>();
    return ranked.stream()
        .filter(one -> scores.add(List.of((double) one.bins(), one.cg())))
        .limit(Math.max(1, ranked.size() / ELITE_ONE_IN))
        .toList();
  }

  static Chromosome parent(List<Individual> elite, Rng rng) {
    return elite.get(rng.below(elite.size())).chromosome();
  }

  /** Leans to the mother's second heuristic: halves in separate bins seldom pack well. */
  static Chromosome mate(List<Individual> elite, Chromosome mother, Rng rng) {
    Chromosome father = parent(elite, rng);
    for (int drawn = 1;
        drawn < DRAWS_FOR_A_MATE && !father.second().equals(mother.second());
        drawn++) {
      father = parent(elite, rng);
    }
    return father;
  }
}
