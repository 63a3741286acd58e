package io.binfleet.report;

import io.binfleet.report.statistics.Friedman;
import io.binfleet.report.statistics.SignedRanks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tests whether algorithms differ, and says in words what that shows. */
final class Significance {
  private static final double LEVEL = 0.05;

  /** With fewer, not even a win on every one is significant by the exact test. */
  private static final int FEWEST_DIFFERING = 6;

  /** With more settings than this, each algorithm's first stands for it. */
  private static final int MOST_PAIRED = 50;

  private static final double FINEST = 1e6;

  private static final int MOST_LISTED = 16;

  private final List<Pooled> algorithms;
  private final double[][] losses;
  private final List<Integer> paired;
  private final List<Report.PairTest> tests = new ArrayList<>();

  /** Takes a row for each instance, with each algorithm's mean. Lower is better. */
  Significance(List<Pooled> algorithms, double[][] losses) {
    this.algorithms = algorithms;
    this.losses = losses;
    paired =
        IntStream.range(0, algorithms.size())
            .filter(
                at ->
                    algorithms.size() <= MOST_PAIRED
                        || at == 0
                        || !algorithms
                            .get(at)
                            .algorithm()
                            .equals(algorithms.get(at - 1).algorithm()))
            .limit(MOST_PAIRED)
            .boxed()
            .toList();
    List<int[]> pairs =
        paired.stream()
            .flatMap(a -> paired.stream().filter(b -> b > a).map(b -> new int[] {a, b}))
            .toList();
    List<SignedRanks> plain =
        pairs.stream()
            .map(
                pair ->
                    SignedRanks.of(
                        Arrays.stream(losses)
                            .mapToDouble(row -> difference(row[pair[0]], row[pair[1]]))
                            .toArray()))
            .toList();
    double[] corrected = SignedRanks.holm(plain.stream().mapToDouble(SignedRanks::p).toArray());
    for (SignedRanks test : plain) {
      int[] pair = pairs.get(tests.size());
      double holm = corrected[tests.size()];
      boolean significant = holm < LEVEL && test.below() + test.above() >= FEWEST_DIFFERING;
      tests.add(
          new Report.PairTest(
              algorithms.get(pair[0]).name(),
              algorithms.get(pair[1]).name(),
              test.below(),
              test.zeros(),
              test.above(),
              test.p(),
              holm,
              significant ? algorithms.get(pair[test.leaning() < 0 ? 0 : 1]).name() : null));
    }
  }

  /** Rounded, so that the same third of a bin ties between small means and between large ones. */
  private static double difference(double one, double other) {
    return Math.rint((one - other) * FINEST) / FINEST;
  }

  /** The positions of the algorithms that are set against each other. */
  List<Integer> paired() {
    return paired;
  }

  List<Report.PairTest> tests() {
    return tests;
  }

  /** Null unless there are two algorithms. */
  @Nullable Friedman friedman() {
    return algorithms.size() < 2 ? null : Friedman.of(losses);
  }

  List<String> findings() {
    Friedman overall = friedman();
    if (overall == null) {
      return List.of();
    }
    if (losses.length < FEWEST_DIFFERING) {
      return List.of(
          "There are too few instances to tell whether the algorithms differ: "
              + losses.length
              + ", where it takes at least "
              + FEWEST_DIFFERING
              + ".");
    }
    List<String> findings = new ArrayList<>();
    if (algorithms.size() > 2) {
      findings.add(
          (overall.p() < LEVEL
                  ? "The algorithms differ significantly"
                  : "No significant difference among the algorithms was found")
              + " on "
              + losses.length
              + " instances (Friedman's test, p "
              + (overall.p() < 0.001
                  ? "< 0.001"
                  : String.format(Locale.ROOT, "= %.3f", overall.p()))
              + ").");
    }
    for (int at : paired.stream().sorted(Comparator.comparing(overall.meanRanks()::get)).toList()) {
      String name = algorithms.get(at).name();
      List<String> beaten =
          tests.stream()
              .filter(test -> name.equals(test.better()))
              .map(test -> label(test.a().equals(name) ? test.b() : test.a()))
              .toList();
      if (!beaten.isEmpty()) {
        findings.add(label(name) + " is significantly better than " + listed(beaten) + ".");
      }
    }
    findings.addAll(ofTheRest());
    if (paired.size() < algorithms.size()) {
      findings.add(
          "Only the first setting of each algorithm is tested in pairs, and at most "
              + MOST_PAIRED
              + ".");
    }
    return findings;
  }

  private List<String> ofTheRest() {
    List<Report.PairTest> open = tests.stream().filter(test -> test.better() == null).toList();
    if (open.isEmpty()) {
      return List.of();
    }
    String none =
        (open.size() == tests.size() ? "No pair" : "No other pair")
            + " differs significantly (Wilcoxon's test with Holm's correction, at 5%).";
    int needed = (int) Math.ceil(Math.log(2 * tests.size() / LEVEL) / Math.log(2));
    if (losses.length < needed) {
      return List.of(
          none,
          "There are too few instances to tell "
              + tests.size()
              + " pairs apart. That takes at least "
              + needed
              + ", or fewer algorithms.");
    }
    long close =
        open.stream().filter(test -> test.wins() + test.losses() < FEWEST_DIFFERING).count();
    return close == 0
        ? List.of(none)
        : List.of(
            none,
            (close == 1 ? "One pair differs" : close + " pairs differ")
                + " on fewer than "
                + FEWEST_DIFFERING
                + " instances, which is too few to tell.");
  }

  private String label(String name) {
    return algorithms.stream()
        .filter(one -> one.name().equals(name))
        .map(Pooled::label)
        .findFirst()
        .orElse(name);
  }

  static String listed(List<String> names) {
    int shown = Math.min(MOST_LISTED, names.size() - 1);
    return shown == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, shown))
            + " and "
            + (shown + 1 == names.size() ? names.get(shown) : (names.size() - shown) + " more");
  }
}
