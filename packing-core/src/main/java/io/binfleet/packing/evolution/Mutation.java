package io.binfleet.packing.evolution;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;

/** The mutations of section 3.3.11. Heuristic genes never mutate. */
public enum Mutation {
  /** Two items change places. */
  SWAP,

  /** One item turns, if it may. */
  ROTATION,

  /** Two items change places, and each turns if it may. */
  SWAP_ROTATION;

  /** A copy, mutated so many times. */
  Chromosome apply(Problem problem, Chromosome chromosome, int times, Rng rng) {
    int[] shapes = chromosome.shapes().clone();
    for (int done = 0; done < times; done++) {
      int one = rng.below(shapes.length);
      // Alone, a turn that changes nothing would waste the offspring.
      for (int tried = 0;
          this == ROTATION && tried < shapes.length && !problem.canTurn(shapes[one]);
          tried++) {
        one = (one + 1) % shapes.length;
      }
      turn(problem, shapes, one);
      if (this != ROTATION && shapes.length > 1) {
        int other = (one + 1 + rng.below(shapes.length - 1)) % shapes.length;
        turn(problem, shapes, other);
        int held = shapes[one];
        shapes[one] = shapes[other];
        shapes[other] = held;
      }
    }
    return new Chromosome(shapes, chromosome.first(), chromosome.second());
  }

  boolean turns() {
    return this != SWAP;
  }

  private void turn(Problem problem, int[] shapes, int at) {
    if (turns() && problem.canTurn(shapes[at])) {
      shapes[at] = Problem.turned(shapes[at]);
    }
  }
}
