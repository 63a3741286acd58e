package io.binfleet.report;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which runs and instances can be compared, and holds each algorithm's means on them. */
final class Contest {
  /** Means that differ by less than their rounding are equal. */
  private static final MathContext EXACT_ENOUGH = new MathContext(14);

  private final List<Subject> subjects;
  private final List<Variant> variants;

  /** By variant and instance; null where there is none. */
  private final @Nullable Score[][] scores;

  /** For each algorithm and setting, the positions of its runs that have finished something. */
  private final List<List<Integer>> entrants;

  private final List<Integer> finished;
  private final List<Integer> compared;

  Contest(List<Subject> subjects, List<Variant> variants, List<Score> all) {
    this.subjects = subjects;
    this.variants = variants;
    scores = new Score[variants.size()][subjects.size()];
    all.forEach(score -> scores[score.variant()][score.instance()] = score);
    List<Integer> runs =
        IntStream.range(0, variants.size())
            .filter(run -> Arrays.stream(scores[run]).anyMatch(Contest::counts))
            .boxed()
            .toList();
    entrants =
        List.copyOf(
            runs.stream()
                .collect(
                    Collectors.groupingBy(
                        run -> variants.get(run).setting(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    finished =
        IntStream.range(0, subjects.size())
            .filter(i -> !runs.isEmpty() && runs.stream().allMatch(run -> counts(scores[run][i])))
            .boxed()
            .toList();
    // A result that leaves more out takes fewer bins, and would win.
    compared =
        finished.stream()
            .filter(
                i ->
                    valued(i)
                        || runs.stream()
                                .mapToDouble(run -> score(run, i).standing().packed())
                                .distinct()
                                .count()
                            == 1)
            .toList();
  }

  /** The positions of the instances. */
  List<Integer> compared() {
    return compared;
  }

  /** None if no instance is compared. */
  List<List<Integer>> entrants() {
    return compared.isEmpty() ? List.of() : entrants;
  }

  /** Of a run and an instance that are compared. */
  Score score(int run, int instance) {
    return requireNonNull(scores[run][instance]);
  }

  /** What an instance is compared by: the bins, the cost or the value. */
  double figure(Score score) {
    if (subjects.get(score.instance()).measure() == null) {
      return score.bins();
    }
    return valued(score.instance())
        ? score.standing().packed()
        : score.standing().cost().doubleValue();
  }

  /** Whether a higher figure is better. */
  boolean valued(int instance) {
    return Subject.VALUE.equals(subjects.get(instance).measure());
  }

  /** For each instance that is compared and each entrant, the mean over the seeds. */
  double[][] means(ToDoubleFunction<Score> measure) {
    return compared.stream()
        .map(
            i ->
                entrants.stream()
                    .mapToDouble(
                        runs ->
                            rounded(
                                runs.stream()
                                    .mapToDouble(run -> measure.applyAsDouble(score(run, i)))
                                    .average()
                                    .orElseThrow()))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** The means of the figures, with values negated, so that lower is better. */
  double[][] losses() {
    return means(score -> valued(score.instance()) ? -figure(score) : figure(score));
  }

  static double rounded(double figure) {
    return figure == Math.rint(figure)
        ? figure + 0.0
        : BigDecimal.valueOf(figure).round(EXACT_ENOUGH).doubleValue();
  }

  /** Takes the labels of the runs. */
  List<String> caveats(List<String> labels) {
    List<String> caveats = new ArrayList<>();
    if (finished.size() < subjects.size()) {
      caveats.add(
          "Only the instances that every run has finished are compared: "
              + finished.size()
              + " of "
              + subjects.size()
              + ".");
    }
    if (compared.size() < finished.size()) {
      caveats.add(
          "Not compared, since the runs leave different items out: "
              + WorkshopPlan.counted(finished.size() - compared.size(), "instance")
              + ". That leaves "
              + compared.size()
              + ".");
    }
    for (String measure : List.of(Subject.COST, Subject.VALUE)) {
      long own = compared.stream().filter(i -> measure.equals(subjects.get(i).measure())).count();
      if (own > 0) {
        caveats.add(
            "Compared by "
                + measure
                + ": "
                + WorkshopPlan.counted(own, "instance")
                + ". Fewer bins need not be better there.");
      }
    }
    List<String> idle =
        IntStream.range(0, variants.size())
            .filter(run -> entrants.stream().noneMatch(runs -> runs.contains(run)))
            .mapToObj(labels::get)
            .toList();
    if (!idle.isEmpty() && !entrants.isEmpty()) {
      caveats.add("Left out, with no instance finished: " + Significance.listed(idle) + ".");
    }
    long kept =
        all().filter(score -> score.status() == Status.CANCELLED && score.bins() > 0).count();
    if (kept > 0) {
      caveats.add(
          "Cancelled with their best packing so far, which is kept and not compared: "
              + WorkshopPlan.counted(kept, "job")
              + ".");
    }
    List<String> stopped =
        all()
            .filter(Score::cutShort)
            .map(score -> variants.get(score.variant()).algorithm())
            .toList();
    if (!stopped.isEmpty()) {
      caveats.add(
          "The time limit cut "
              + WorkshopPlan.counted(stopped.size(), "job")
              + " of "
              + Significance.listed(stopped.stream().distinct().toList())
              + " short, so they did less than their settings ask. Raise the limit, or leave it"
              + " out.");
    }
    if (variants.stream().anyMatch(Variant::brought)) {
      caveats.add(
          "binfleet has checked and measured the outside results. Their times are their own word.");
    }
    return caveats;
  }

  private Stream<Score> all() {
    return Arrays.stream(scores).flatMap(Arrays::stream).flatMap(Stream::ofNullable);
  }

  private static boolean counts(@Nullable Score score) {
    return score != null && score.status().counts();
  }
}
