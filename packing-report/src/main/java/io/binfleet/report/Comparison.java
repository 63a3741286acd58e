package io.binfleet.report;

import io.binfleet.report.statistics.Friedman;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The algorithms side by side, with their seeds pooled, on the instances that all of them have
 * finished.
 *
 * @param instances how many those are
 * @param referenced how many of them have a reference to count extra bins from
 * @param caveats what is not compared and why, and what else could mislead
 * @param algorithms empty if no instance can be compared
 * @param groups those instances by class and size
 * @param superiority by the means over the seeds
 * @param friedman with a rank for each of the algorithms; null unless there are two
 * @param findings what the tests say, in words
 * @param profile the share of the instances, in percent, on which an algorithm is within x percent
 *     of the best
 * @param convergence the mean distance from each instance's best result, in percent, after x
 *     milliseconds
 */
public record Comparison(
    int instances,
    int referenced,
    List<String> caveats,
    List<Pooled> algorithms,
    List<Report.Group> groups,
    List<Report.Duel> superiority,
    @Nullable Friedman friedman,
    List<String> findings,
    List<Curve> profile,
    List<Curve> convergence) {

  /**
   * A line of steps, each of which holds until the next.
   *
   * @param algorithm its position among the algorithms
   */
  public record Curve(int algorithm, List<Double> x, List<Double> y) {}
}
