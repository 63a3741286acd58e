package io.binfleet.packing.evolution;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The individuals seen so far that no other beats in both bins and cg. */
final class Front {
  private final TreeMap<Integer, Individual> byBins = new TreeMap<>();

  void offer(Individual candidate) {
    Map.Entry<Integer, Individual> rival = byBins.floorEntry(candidate.bins());
    if (rival == null || candidate.cg() < rival.getValue().cg()) {
      byBins.tailMap(candidate.bins()).values().removeIf(other -> other.cg() >= candidate.cg());
      byBins.put(candidate.bins(), candidate);
    }
  }

  /** Fewest bins first. */
  List<Individual> members() {
    return List.copyOf(byBins.values());
  }

  /** The best member with at most so many bins, where each bin counts as so much cg. */
  Individual bestWithin(int bins, double cgOfABin) {
    return Collections.min(
        byBins.headMap(bins, true).values(),
        Comparator.comparingDouble(one -> one.cg() + cgOfABin * one.bins()));
  }
}
