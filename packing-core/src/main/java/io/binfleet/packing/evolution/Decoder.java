package io.binfleet.packing.evolution;

import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The only bridge from genes to packings. */
final class Decoder {
  private final Problem problem;
  private final Budget budget;

  Decoder(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
  }

  /** Two different heuristics pack a half each, in separate bins. */
  Individual decode(Chromosome chromosome) {
    int[] shapes = chromosome.shapes();
    List<Load> loads = new ArrayList<>();
    if (chromosome.first().equals(chromosome.second())) {
      loads.addAll(chromosome.first().pack(problem, shapes, budget));
    } else {
      loads.addAll(
          chromosome.first().pack(problem, Arrays.copyOf(shapes, chromosome.middle()), budget));
      loads.addAll(
          chromosome
              .second()
              .pack(
                  problem, Arrays.copyOfRange(shapes, chromosome.middle(), shapes.length), budget));
    }
    double squaredFills = 0;
    double cg = 0;
    for (Load load : loads) {
      squaredFills += load.fill(problem) * load.fill(problem);
      cg += Imbalance.CG.of(problem, load);
    }
    return new Individual(chromosome, loads, squaredFills, cg);
  }
}
