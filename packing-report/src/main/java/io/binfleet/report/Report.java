package io.binfleet.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.binfleet.formats.result.Parameters;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The comparison of a batch: {@code report.json}.
 *
 * @param reference what extra bins are counted from: {@code file}, {@code area} or {@code bound}
 * @param finished how many of the batch's {@code jobs} the figures cover
 * @param algorithms each run, over the instances that it has finished
 * @param groups the instances by class and size
 * @param sweep empty unless an algorithm ran with several seeds or parameters
 * @param warnings why plans may be wrong; null if there is no such reason
 * @param tests one for each pair of the comparison's algorithms. Like the next two, it is null from
 *     a server before release 0.3.0
 */
public record Report(
    String reference,
    int instances,
    int jobs,
    int finished,
    List<Summary> algorithms,
    List<Group> groups,
    List<Duel> superiority,
    List<SweepCell> sweep,
    @Nullable List<String> warnings,
    @Nullable List<PairTest> tests,
    @Nullable Comparison comparison,
    @Nullable Study study) {
  private static final int MOST_WARNINGS = 100;

  /** The same with these warnings before its own. */
  public Report warned(List<String> first) {
    List<String> all =
        Stream.concat(first.stream(), Stream.ofNullable(warnings).flatMap(List::stream))
            .distinct()
            .limit(MOST_WARNINGS)
            .toList();
    return new Report(
        reference,
        instances,
        jobs,
        finished,
        algorithms,
        groups,
        superiority,
        sweep,
        all.isEmpty() ? null : all,
        tests,
        comparison,
        study);
  }

  /** The same with what it takes to repeat the batch. */
  public Report about(@Nullable Study batch) {
    return new Report(
        reference,
        instances,
        jobs,
        finished,
        algorithms,
        groups,
        superiority,
        sweep,
        warnings,
        tests,
        comparison,
        batch);
  }

  /**
   * Wilcoxon's two-sided signed-rank test on each instance's mean bins, cost or value over the
   * seeds.
   *
   * @param wins the instances on which {@code a} is better
   * @param pHolm with Holm's correction for all the pairs
   * @param better the one that is significantly so; null if neither is
   */
  public record PairTest(
      String a,
      String b,
      int wins,
      int ties,
      int losses,
      double p,
      double pHolm,
      @Nullable String better) {}

  /**
   * The instances of one class and size.
   *
   * @param lowerBound the sum of the highest bound that any algorithm gave each
   * @param reference the sum of what extra bins are counted from
   */
  public record Group(
      @JsonProperty("class") @Nullable Integer problemClass,
      int items,
      int instances,
      long areaBound,
      long lowerBound,
      long reference) {}

  /**
   * One algorithm against another, over the instances that both solved. A win is a better packing
   * by the instance's objective (with one bin type, fewer bins), or as good a one with a lower cg.
   *
   * @param fewerBins on how many instances it has fewer bins
   * @param moreBins on how many it has more
   */
  public record Duel(
      String algorithm,
      String against,
      int wins,
      int ties,
      int losses,
      int fewerBins,
      int moreBins) {}

  /**
   * An algorithm and its parameters over several seeds. Figures are totals over the instances.
   *
   * @param runs the seeds that have a packing for every instance
   * @param spread the worst run's bins less the best run's
   * @param deviation the sample standard deviation of the bins
   */
  public record SweepCell(
      String algorithm,
      @Nullable Parameters parameters,
      int runs,
      double mean,
      long best,
      long worst,
      long spread,
      double deviation,
      double meanCg,
      double meanMillis) {}
}
