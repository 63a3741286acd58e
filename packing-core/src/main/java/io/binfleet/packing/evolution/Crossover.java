package io.binfleet.packing.evolution;

import io.binfleet.packing.problem.Problem;

/** Single-point crossover at the midpoint (section 3.3.10). */
final class Crossover {
  private Crossover() {}

  /**
   * The mother's first half and first heuristic; then the missing items and the second heuristic as
   * the father has them.
   */
  static Chromosome cross(Problem problem, Chromosome mother, Chromosome father) {
    int[] child = mother.shapes().clone();
    int[] inherited = new int[problem.kindCount()];
    int filled = mother.middle();
    for (int i = 0; i < filled; i++) {
      inherited[Problem.kindOf(child[i])]++;
    }
    for (int shape : father.shapes()) {
      if (inherited[Problem.kindOf(shape)]-- <= 0) {
        child[filled++] = shape;
      }
    }
    return new Chromosome(child, mother.first(), father.second());
  }
}
