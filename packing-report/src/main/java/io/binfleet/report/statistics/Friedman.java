package io.binfleet.report.statistics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.ranking.NaturalRanking;

/**
 * Friedman's test, corrected for ties.
 *
 * @param meanRanks of each algorithm over the instances. The best has rank 1, and those that tie
 *     share their mean
 */
public record Friedman(List<Double> meanRanks, double chiSquared, double p) {
  /**
   * Takes a row for each instance, with a figure for each of two algorithms or more. Lower is
   * better.
   */
  public static Friedman of(double[][] rows) {
    int algorithms = rows[0].length;
    double middle = (algorithms + 1) / 2.0;
    double[] sums = new double[algorithms];
    double within = 0;
    for (double[] row : rows) {
      double[] ranks = new NaturalRanking().apply(row);
      for (int at = 0; at < algorithms; at++) {
        sums[at] += ranks[at];
        within += Math.pow(ranks[at] - middle, 2);
      }
    }
    double between = Arrays.stream(sums).map(sum -> Math.pow(sum - rows.length * middle, 2)).sum();
    double statistic = within == 0 ? 0 : (algorithms - 1) * between / within;
    return new Friedman(
        Arrays.stream(sums).map(sum -> sum / rows.length).boxed().toList(),
        statistic,
        ChiSquaredDistribution.of(algorithms - 1).survivalProbability(statistic));
  }
}
