package io.binfleet.report.statistics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A total over the instances, as it varies with the seed.
 *
 * @param low with {@code high}, the 95% confidence interval of the mean by Student's t; null for
 *     one seed
 */
public record Spread(
    double mean, double best, double worst, @Nullable Double low, @Nullable Double high) {
  private static final double TAIL = 0.025;

  /** Takes the total of each seed, and whether more is better. */
  public static Spread of(double[] totals, boolean rising) {
    DoubleSummaryStatistics all = Arrays.stream(totals).summaryStatistics();
    double mean = all.getAverage();
    double best = rising ? all.getMax() : all.getMin();
    double worst = rising ? all.getMin() : all.getMax();
    if (totals.length == 1) {
      return new Spread(mean, best, worst, null, null);
    }
    double variance =
        Arrays.stream(totals).map(total -> Math.pow(total - mean, 2)).sum() / (totals.length - 1);
    double half =
        TDistribution.of(totals.length - 1).inverseSurvivalProbability(TAIL)
            * Math.sqrt(variance / totals.length);
    return new Spread(mean, best, worst, mean - half, mean + half);
  }
}
