package io.binfleet.packing.evolution;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How individuals are ranked. */
enum Fitness {
  /** Fewest bins; among equals, the most uneven fills. */
  BINS,

  /** Algorithm 14: half bins, half cg, each scaled to the population's range. */
  BINS_AND_CG;

  /** The population, best first. Equals keep their order. */
  List<Individual> rank(List<Individual> population) {
    Comparator<Individual> byBins =
        Comparator.comparingInt(Individual::bins).thenComparingDouble(one -> -one.squaredFills());
    if (this == BINS) {
      return population.stream().sorted(byBins).toList();
    }
    ToDoubleFunction<Individual> bins = scaled(population, Individual::bins);
    ToDoubleFunction<Individual> cg = scaled(population, Individual::cg);
    Comparator<Individual> byBoth =
        Comparator.comparingDouble(
            one -> 0.5 * bins.applyAsDouble(one) + 0.5 * cg.applyAsDouble(one));
    return population.stream().sorted(byBoth.thenComparing(byBins)).toList();
  }

  /** From 0 to 1 over the population. A range of zero counts as 0. */
  private static ToDoubleFunction<Individual> scaled(
      List<Individual> population, ToDoubleFunction<Individual> measure) {
    DoubleSummaryStatistics range = population.stream().mapToDouble(measure).summaryStatistics();
    double width = range.getMax() - range.getMin();
    return one -> width == 0 ? 0 : (measure.applyAsDouble(one) - range.getMin()) / width;
  }
}
