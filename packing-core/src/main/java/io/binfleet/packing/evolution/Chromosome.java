package io.binfleet.packing.evolution;

import io.binfleet.packing.heuristic.Heuristic;
import java.util.List;
import java.util.stream.Stream;

/** An order of the items with their orientations, and a heuristic for each half of it. */
@SuppressWarnings("ArrayRecordComponent") // Never changed once made, and never compared.
record Chromosome(int[] shapes, Heuristic first, Heuristic second) {
  int middle() {
    return shapes.length / 2;
  }

  /** The ids of the heuristics that decode it. */
  List<String> heuristics() {
    return Stream.of(first, second).map(Heuristic::id).distinct().toList();
  }
}
