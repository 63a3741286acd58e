package io.binfleet.report;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.result.Parameters;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.objective.Standing;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the {@link Report} of a batch. The order of the scores makes no difference. */
public final class Reporter {
  /** The last count of extra bins holds this many and more. */
  public static final int MANY_EXTRA = 4;

  private static final Comparator<Part> ORDER =
      Comparator.comparingInt(
              (Part part) -> Objects.requireNonNullElse(part.problemClass(), Integer.MAX_VALUE))
          .thenComparingInt(part -> Objects.requireNonNullElse(part.items(), 0));

  private final List<Subject> subjects;
  private final List<Variant> variants;
  private final List<String> labels;
  private final List<List<Score>> byVariant = new ArrayList<>();
  private final List<Ranking> rankings;

  /** A class, a size, or both. */
  private record Part(@Nullable Integer problemClass, @Nullable Integer items) {}

  private Reporter(List<Subject> subjects, List<Variant> variants, List<Score> scores) {
    this.subjects = subjects;
    this.variants = variants;
    labels = labels(variants);
    variants.forEach(variant -> byVariant.add(new ArrayList<>()));
    rankings = Ranking.of(subjects, variants, scores);
    scores.forEach(score -> byVariant.get(score.variant()).add(score));
    byVariant.forEach(list -> list.sort(Comparator.comparingInt(Score::instance)));
  }

  /**
   * The report of the scores so far. A file of references that names no instance counts as none.
   */
  public static Report report(
      String reference, List<Subject> subjects, List<Variant> variants, List<Score> scores) {
    Reporter reporter = new Reporter(subjects, variants, scores);
    List<Summary> summaries =
        IntStream.range(0, variants.size())
            .mapToObj(
                v -> reporter.summary(v, new Part(null, null), reporter.byVariant.get(v), true))
            .toList();
    Contest contest = new Contest(subjects, variants, scores);
    List<Pooled> pooled = reporter.pooled(contest, summaries);
    Significance significance = new Significance(pooled, contest.losses());
    Comparison comparison =
        new Comparison(
            contest.compared().size(),
            (int)
                contest.compared().stream()
                    .filter(i -> subjects.get(i).reference() != null)
                    .count(),
            contest.caveats(reporter.labels),
            pooled,
            reporter.groups(contest.compared()),
            Superiority.ofMeans(contest, pooled, significance.paired()),
            significance.friedman(),
            significance.findings(),
            Curves.profile(contest),
            Curves.convergence(contest));
    return new Report(
            subjects.stream().allMatch(subject -> subject.reference() == null)
                ? "bound"
                : reference,
            subjects.size(),
            subjects.size() * variants.size(),
            scores.size(),
            summaries,
            reporter.groups(IntStream.range(0, subjects.size()).boxed().toList()),
            Superiority.duels(summaries, reporter.byVariant, reporter.rankings),
            Sweep.cells(summaries, subjects.size()),
            null,
            significance.tests(),
            comparison,
            null)
        .warned(subjects.stream().flatMap(subject -> subject.warnings().stream()).toList());
  }

  private List<Pooled> pooled(Contest contest, List<Summary> summaries) {
    List<String> names = names(variants.stream().map(Variant::setting).toList());
    IntFunction<Summary> compared =
        run ->
            summaries.get(run).instances() == contest.compared().size()
                    && byVariant.get(run).size() == contest.compared().size()
                ? summaries.get(run)
                : summary(
                    run,
                    new Part(null, null),
                    contest.compared().stream().map(i -> contest.score(run, i)).toList(),
                    true);
    return contest.entrants().stream()
        .map(
            runs ->
                Pooled.of(
                    names.get(runs.get(0)), runs, runs.stream().map(compared::apply).toList()))
        .toList();
  }

  /** The name of each variant, marked if its results came from outside. */
  public static List<String> labels(List<Variant> variants) {
    List<String> names = names(variants);
    return IntStream.range(0, names.size())
        .mapToObj(at -> marked(names.get(at), variants.get(at).brought()))
        .toList();
  }

  static String marked(String name, boolean outside) {
    return outside ? name + " (outside)" : name;
  }

  /** The name of each variant: its algorithm, and the settings in which that one's runs differ. */
  private static List<String> names(List<Variant> variants) {
    Map<String, Set<Long>> seeds = new HashMap<>();
    Map<String, Set<Optional<Parameters>>> parameters = new HashMap<>();
    for (Variant variant : variants) {
      seeds.computeIfAbsent(variant.algorithm(), a -> new HashSet<>()).add(variant.seed());
      parameters
          .computeIfAbsent(variant.algorithm(), a -> new HashSet<>())
          .add(Optional.ofNullable(variant.parameters()));
    }
    List<String> labels = new ArrayList<>();
    for (Variant variant : variants) {
      String label = variant.algorithm();
      Parameters own = variant.parameters();
      if (own != null && requireNonNull(parameters.get(variant.algorithm())).size() > 1) {
        label += " p" + own.population() + " g" + own.generations();
      }
      labels.add(
          requireNonNull(seeds.get(variant.algorithm())).size() > 1
              ? label + " seed " + variant.seed()
              : label);
    }
    return labels;
  }

  private int reference(int instance) {
    return Objects.requireNonNullElse(
        subjects.get(instance).reference(), rankings.get(instance).bound());
  }

  private Summary summary(int index, Part part, List<Score> scores, boolean withParts) {
    List<Score> counted = scores.stream().filter(score -> score.status().counts()).toList();
    int[] extra = new int[MANY_EXTRA + 1];
    counted.forEach(s -> extra[rankings.get(s.instance()).extraBins().get(index)]++);
    long bins = counted.stream().mapToLong(Score::bins).sum();
    int proved = (int) counted.stream().filter(Score::optimal).count();
    Variant variant = variants.get(index);
    return new Summary(
        variant.algorithm(),
        labels.get(index),
        variant.seed(),
        variant.parameters(),
        variant.outside(),
        part.problemClass(),
        part.items(),
        counted.size(),
        bins,
        counted.stream().mapToLong(Score::lowerBound).sum(),
        standings(counted, Subject.COST).map(Standing::cost).reduce(BigDecimal::add).orElse(null),
        standings(counted, Subject.VALUE).map(Standing::packed).reduce(Double::sum).orElse(null),
        counted.stream().mapToDouble(Score::cg).sum(),
        counted.stream().mapToDouble(s -> s.centroidOffset() * s.bins()).sum() / Math.max(1, bins),
        Arrays.stream(extra).boxed().toList(),
        proved,
        (double) proved / Math.max(1, counted.size()),
        counted.stream().mapToLong(Score::millis).sum(),
        count(scores, Status.PARTIAL),
        count(scores, Status.FAILED),
        count(scores, Status.CANCELLED),
        withParts ? parts(index, scores, s -> new Part(s.problemClass(), null)) : null,
        withParts ? parts(index, scores, s -> new Part(null, s.items())) : null,
        withParts ? parts(index, scores, s -> new Part(s.problemClass(), s.items())) : null);
  }

  private Stream<Standing> standings(List<Score> scores, String measure) {
    return scores.stream()
        .filter(score -> measure.equals(subjects.get(score.instance()).measure()))
        .map(Score::standing);
  }

  private static int count(List<Score> scores, Status status) {
    return (int) scores.stream().filter(score -> score.status() == status).count();
  }

  private List<Summary> parts(int variant, List<Score> scores, Function<Subject, Part> key) {
    Map<Part, List<Score>> parts = new TreeMap<>(ORDER);
    for (Score score : scores) {
      parts
          .computeIfAbsent(key.apply(subjects.get(score.instance())), p -> new ArrayList<>())
          .add(score);
    }
    return parts.entrySet().stream()
        .map(e -> summary(variant, e.getKey(), e.getValue(), false))
        .toList();
  }

  private List<Report.Group> groups(List<Integer> instances) {
    Map<Part, List<Integer>> parts = new TreeMap<>(ORDER);
    for (int i : instances) {
      Subject subject = subjects.get(i);
      parts
          .computeIfAbsent(
              new Part(subject.problemClass(), subject.items()), p -> new ArrayList<>())
          .add(i);
    }
    List<Report.Group> groups = new ArrayList<>();
    parts.forEach(
        (part, members) ->
            groups.add(
                new Report.Group(
                    part.problemClass(),
                    requireNonNull(part.items()),
                    members.size(),
                    members.stream().mapToLong(i -> subjects.get(i).areaBound()).sum(),
                    members.stream().mapToLong(i -> rankings.get(i).bound()).sum(),
                    members.stream().mapToLong(this::reference).sum())));
    return groups;
  }
}
