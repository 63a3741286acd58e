package io.binfleet.packing.evolution;

import io.binfleet.packing.problem.Load;
import java.util.List;

/**
 * A decoded chromosome.
 *
 * @param squaredFills higher where the waste sits in few bins, and a bin is closer to being saved
 */
record Individual(Chromosome chromosome, List<Load> loads, double squaredFills, double cg) {
  int bins() {
    return loads.size();
  }
}
