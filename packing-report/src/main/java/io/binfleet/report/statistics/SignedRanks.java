package io.binfleet.report.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.WilcoxonSignedRankTest;

/**
 * Wilcoxon's two-sided signed-rank test. It is exact for under 50 differences with no two of one
 * size. Otherwise it takes the normal distribution, corrected for ties and for continuity, as R
 * does.
 *
 * @param below how many differences are negative
 * @param above how many are positive
 * @param leaning -1 if the negative ones have the larger sum of ranks, 1 if the positive ones do,
 *     else 0
 */
public record SignedRanks(int below, int zeros, int above, int leaning, double p) {
  /** Zeros are left out. With nothing else, p is 1. */
  public static SignedRanks of(double[] differences) {
    double[] others = Arrays.stream(differences).filter(difference -> difference != 0).toArray();
    int below = (int) Arrays.stream(others).filter(difference -> difference < 0).count();
    int zeros = differences.length - others.length;
    if (others.length == 0) {
      return new SignedRanks(0, zeros, 0, 0, 1);
    }
    WilcoxonSignedRankTest.Result test = WilcoxonSignedRankTest.withDefaults().test(others);
    double excess = test.getStatistic() - others.length * (others.length + 1.0) / 4;
    return new SignedRanks(
        below,
        zeros,
        others.length - below,
        (int) Math.signum(excess),
        Math.min(1, test.getPValue()));
  }

  /** Holm's step-down correction of several p-values, each in its place. */
  public static double[] holm(double[] p) {
    double[] corrected = new double[p.length];
    int left = p.length;
    double most = 0;
    for (int at :
        IntStream.range(0, p.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> p[i]))
            .toList()) {
      most = Math.max(most, Math.min(1, left-- * p[at]));
      corrected[at] = most;
    }
    return corrected;
  }
}
