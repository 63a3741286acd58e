package io.binfleet.report;

import io.binfleet.formats.result.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sums up the seeds of each algorithm and setting. */
final class Sweep {
  private record Setting(String algorithm, @Nullable Parameters parameters) {}

  private Sweep() {}

  static List<Report.SweepCell> cells(List<Summary> summaries, int instances) {
    Map<String, Long> variants =
        summaries.stream()
            .collect(Collectors.groupingBy(Summary::algorithm, Collectors.counting()));
    Map<Setting, List<Summary>> runs = new LinkedHashMap<>();
    for (Summary summary : summaries) {
      // A run with instances missing would look better than it is.
      if (summary.instances() == instances && variants.getOrDefault(summary.algorithm(), 0L) > 1) {
        runs.computeIfAbsent(
                new Setting(summary.algorithm(), summary.parameters()), s -> new ArrayList<>())
            .add(summary);
      }
    }
    return runs.entrySet().stream().map(entry -> cell(entry.getKey(), entry.getValue())).toList();
  }

  private static Report.SweepCell cell(Setting setting, List<Summary> runs) {
    LongSummaryStatistics bins = runs.stream().mapToLong(Summary::bins).summaryStatistics();
    double squares =
        runs.stream().mapToDouble(run -> Math.pow(run.bins() - bins.getAverage(), 2)).sum();
    return new Report.SweepCell(
        setting.algorithm(),
        setting.parameters(),
        runs.size(),
        bins.getAverage(),
        bins.getMin(),
        bins.getMax(),
        bins.getMax() - bins.getMin(),
        Math.sqrt(squares / Math.max(1, runs.size() - 1)),
        runs.stream().mapToDouble(Summary::cg).average().orElse(0),
        runs.stream().mapToLong(Summary::millis).average().orElse(0));
  }
}
