package io.binfleet.report;

import io.binfleet.formats.plan.WorkshopPlans;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.objective.Standing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the results of one instance compare. The report and the dashboard both go by this. The lists
 * are by variant, and hold -1 where a job is neither solved nor partial.
 *
 * @param bound the highest lower bound that any result gave
 * @param best the variant to cut from
 * @param extraBins from 0 to {@link Reporter#MANY_EXTRA}
 * @param places from 0, by the objective and then by cg; results that tie share a place
 * @param figures the cost or the value, where that is the instance's measure
 */
public record Ranking(
    int bound,
    int best,
    List<Integer> extraBins,
    List<Integer> places,
    @Nullable List<Double> figures) {
  static final int NONE = -1;
  private static final double SAME_CG = 1e-9;

  /** The ranking of each instance. The order of the scores makes no difference. */
  static List<Ranking> of(List<Subject> subjects, List<Variant> variants, List<Score> scores) {
    List<List<Score>> byInstance = new ArrayList<>();
    subjects.forEach(subject -> byInstance.add(new ArrayList<>()));
    scores.forEach(score -> byInstance.get(score.instance()).add(score));
    return IntStream.range(0, subjects.size())
        .mapToObj(i -> of(subjects.get(i), variants, byInstance.get(i)))
        .toList();
  }

  private static Ranking of(Subject subject, List<Variant> variants, List<Score> scores) {
    int bound = scores.stream().mapToInt(Score::lowerBound).reduce(subject.areaBound(), Math::max);
    int reference = Objects.requireNonNullElse(subject.reference(), bound);
    List<Integer> extraBins = new ArrayList<>(Collections.nCopies(variants.size(), NONE));
    List<Integer> places = new ArrayList<>(extraBins);
    scores.sort(Comparator.comparing(Score::standing).thenComparingDouble(Score::cg));
    List<Double> figures = new ArrayList<>(Collections.nCopies(variants.size(), (double) NONE));
    boolean valued = Subject.VALUE.equals(subject.measure());
    Score ahead = null;
    int place = NONE;
    for (Score score : scores) {
      if (score.status().counts()) {
        place += ahead != null && tie(ahead, score) ? 0 : 1;
        places.set(score.variant(), place);
        extraBins.set(
            score.variant(),
            valued ? 0 : Math.min(Reporter.MANY_EXTRA, Math.max(0, score.bins() - reference)));
        figures.set(
            score.variant(),
            valued ? score.standing().packed() : score.standing().cost().doubleValue());
        ahead = score;
      }
    }
    return new Ranking(
        bound,
        best(variants, scores),
        extraBins,
        places,
        subject.measure() == null ? null : figures);
  }

  private static boolean tie(Score one, Score other) {
    return one.standing().compareTo(other.standing()) == 0
        && Math.abs(one.cg() - other.cg()) <= SAME_CG * (1 + one.cg());
  }

  private static int best(List<Variant> variants, List<Score> scores) {
    return scores.stream()
        .filter(score -> score.standing().compareTo(Standing.NONE) < 0)
        .sorted(Comparator.comparingInt(Score::variant))
        .reduce(
            (held, next) ->
                WorkshopPlans.replaces(
                        held.standing(), next.standing(), variants.get(next.variant()).algorithm())
                    ? next
                    : held)
        .map(Score::variant)
        .orElse(0);
  }
}
