package io.binfleet.report;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.result.Improvement;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The lines of the performance profile, and those of quality against time. Each has a fixed size.
 */
final class Curves {
  private static final int MOST_STEPS = 80;
  private static final double FIRST_MILLIS = 0.1;
  private static final int STEPS_A_DECADE = 8;

  /** A process's first jobs start late. They must not hide how all the others begin. */
  private static final double MUST_HAVE_BEGUN = 0.95;

  private Curves() {}

  /** Dolan and Moré's profile, with each ratio as the percentage by which it exceeds 1. */
  static List<Comparison.Curve> profile(Contest contest) {
    double[][] means = contest.means(contest::figure);
    List<Comparison.Curve> curves = new ArrayList<>();
    for (int entrant = 0; entrant < contest.entrants().size(); entrant++) {
      double[] excess = new double[means.length];
      for (int row = 0; row < means.length; row++) {
        DoubleSummaryStatistics all = Arrays.stream(means[row]).summaryStatistics();
        double own = means[row][entrant];
        excess[row] =
            contest.valued(contest.compared().get(row))
                ? percentOver(all.getMax(), own)
                : percentOver(own, all.getMin());
      }
      Arrays.sort(excess);
      List<Integer> ends =
          IntStream.range(0, excess.length)
              .filter(
                  at ->
                      Double.isFinite(excess[at])
                          && (at + 1 == excess.length || excess[at + 1] > excess[at]))
              .boxed()
              .toList();
      int shown = Math.min(MOST_STEPS, ends.size());
      List<Integer> kept =
          IntStream.range(0, shown)
              .mapToObj(
                  at -> ends.get((int) ((long) at * (ends.size() - 1) / Math.max(1, shown - 1))))
              .toList();
      curves.add(
          new Comparison.Curve(
              entrant,
              kept.stream().map(at -> brief(excess[at])).toList(),
              kept.stream().map(at -> brief(100.0 * (at + 1) / excess.length)).toList()));
    }
    return curves;
  }

  /**
   * An algorithm whose results name no time has none. Nor does an instance count whose best figure
   * is 0.
   */
  static List<Comparison.Curve> convergence(Contest contest) {
    Map<Integer, Double> bests = new LinkedHashMap<>();
    for (int i : contest.compared()) {
      DoubleSummaryStatistics all =
          contest.entrants().stream()
              .flatMap(List::stream)
              .mapToDouble(run -> contest.figure(contest.score(run, i)))
              .summaryStatistics();
      bests.put(i, contest.valued(i) ? all.getMax() : all.getMin());
    }
    bests.values().removeIf(best -> best <= 0);
    List<Comparison.Curve> curves = new ArrayList<>();
    for (int entrant = 0; entrant < contest.entrants().size(); entrant++) {
      List<Score> jobs =
          contest.entrants().get(entrant).stream()
              .flatMap(run -> bests.keySet().stream().map(i -> contest.score(run, i)))
              .toList();
      if (jobs.stream().anyMatch(job -> job.millis() > 0 || !job.improvements().isEmpty())) {
        curves.add(course(entrant, jobs, contest, bests));
      }
    }
    return curves;
  }

  /** A job that has no packing yet counts with its first. */
  private static Comparison.Curve course(
      int entrant, List<Score> jobs, Contest contest, Map<Integer, Double> bests) {
    int[] begins = new int[jobs.size()];
    NavigableMap<Integer, Double> changes = new TreeMap<>();
    for (int at = 0; at < begins.length; at++) {
      Score job = jobs.get(at);
      List<Improvement> steps =
          job.improvements().isEmpty()
              ? List.of(new Improvement(job.millis(), BigDecimal.valueOf(contest.figure(job))))
              : job.improvements();
      begins[at] = tick(steps.get(0).millis());
      double best = requireNonNull(bests.get(job.instance()));
      double before = 0;
      for (int step = 0; step < steps.size(); step++) {
        double distance = 100 * Math.abs(steps.get(step).figure().doubleValue() - best) / best;
        changes.merge(
            step == 0 ? 0 : tick(steps.get(step).millis()),
            (distance - before) / jobs.size(),
            Double::sum);
        before = distance;
      }
    }
    Arrays.sort(begins);
    int start = begins[(int) Math.ceil(MUST_HAVE_BEGUN * begins.length) - 1];
    changes.putIfAbsent(start, 0.0);
    List<Double> times = new ArrayList<>();
    List<Double> distances = new ArrayList<>();
    double mean = 0;
    for (Map.Entry<Integer, Double> change : changes.entrySet()) {
      mean += change.getValue();
      if (change.getKey() >= start) {
        times.add(brief(FIRST_MILLIS * Math.pow(10, (double) change.getKey() / STEPS_A_DECADE)));
        distances.add(brief(Math.max(0, mean)));
      }
    }
    return new Comparison.Curve(entrant, times, distances);
  }

  /**
   * The first of the evenly spaced moments on a logarithmic scale that is no sooner than a time.
   */
  private static int tick(double millis) {
    return (int) Math.ceil(STEPS_A_DECADE * Math.log10(Math.max(1, millis / FIRST_MILLIS)) - 1e-9);
  }

  private static double percentOver(double larger, double smaller) {
    return larger == smaller ? 0 : 100 * (larger / smaller - 1);
  }

  private static double brief(double figure) {
    return Math.rint(figure * 1e4) / 1e4;
  }
}
