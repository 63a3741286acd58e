package io.binfleet.report;

import static io.binfleet.report.Table.fixed;
import static io.binfleet.report.Table.row;
import static java.util.Objects.requireNonNull;

import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Tables of means over the seeds, beside a reference. */
public final class Benchmark {
  private final List<Subject> subjects;
  private final Map<Integer, List<Score>> byInstance;
  private final String title;

  private Benchmark(String title, List<Subject> subjects, List<Score> scores) {
    this.title = title;
    this.subjects = subjects;
    byInstance =
        scores.stream()
            .collect(Collectors.groupingBy(Score::instance, TreeMap::new, Collectors.toList()));
  }

  /**
   * For each algorithm and setting: the means by class and size, and the instances that differ from
   * the reference.
   */
  public static List<Table> tables(
      List<Subject> subjects, List<Variant> variants, List<Score> scores) {
    List<String> settings =
        Reporter.labels(
            variants.stream().map(v -> new Variant(v.algorithm(), 0, v.parameters())).toList());
    List<Table> tables = new ArrayList<>();
    for (String setting : new LinkedHashSet<>(settings)) {
      Benchmark benchmark =
          new Benchmark(
              setting,
              subjects,
              scores.stream()
                  .filter(s -> s.status().counts() && settings.get(s.variant()).equals(setting))
                  .toList());
      Collections.addAll(tables, benchmark.means(), benchmark.differences());
    }
    return tables;
  }

  private Table means() {
    Comparator<Integer> order =
        Comparator.<Integer>comparingInt(
                i -> Objects.requireNonNullElse(subjects.get(i).problemClass(), Integer.MAX_VALUE))
            .thenComparingInt(i -> subjects.get(i).items());
    Map<Integer, List<Integer>> groups = new TreeMap<>(order);
    byInstance.keySet().forEach(i -> groups.computeIfAbsent(i, first -> new ArrayList<>()).add(i));
    List<List<String>> rows = new ArrayList<>();
    groups.forEach(
        (first, members) ->
            rows.add(
                means(
                    row(subjects.get(first).problemClass(), subjects.get(first).items()),
                    members)));
    rows.add(means(row("all", "all"), byInstance.keySet()));
    return new Table(
        title + ": means over the seeds",
        0,
        row(
            "class",
            "items",
            "instances",
            "bins",
            "reference",
            "bound",
            "proved",
            "proved %",
            "seconds"),
        rows);
  }

  private List<String> means(List<String> row, Collection<Integer> instances) {
    double proved = sum(instances, score -> score.optimal() ? 1 : 0);
    boolean known = instances.stream().allMatch(i -> subjects.get(i).reference() != null);
    row.addAll(
        row(
            instances.size(),
            fixed(sum(instances, Score::bins), 1),
            known
                ? instances.stream()
                    .mapToLong(i -> requireNonNull(subjects.get(i).reference()))
                    .sum()
                : null,
            fixed(sum(instances, Score::lowerBound), 1),
            fixed(proved, 1),
            fixed(100 * proved / Math.max(1, instances.size()), 1),
            fixed(sum(instances, s -> s.millis() / 1000.0), 2)));
    return row;
  }

  private double sum(Collection<Integer> instances, ToDoubleFunction<Score> figure) {
    return instances.stream()
        .mapToDouble(
            i -> requireNonNull(byInstance.get(i)).stream().mapToDouble(figure).average().orElse(0))
        .sum();
  }

  private Table differences() {
    List<List<String>> rows = new ArrayList<>();
    byInstance.forEach(
        (instance, scores) -> {
          Integer reference = subjects.get(instance).reference();
          if (reference != null && scores.stream().anyMatch(score -> score.bins() != reference)) {
            rows.add(
                row(
                    subjects.get(instance).name(),
                    scores.stream().anyMatch(score -> score.bins() < reference) ? "below" : "above",
                    reference,
                    scores.stream()
                        .map(score -> String.valueOf(score.bins()))
                        .collect(Collectors.joining(" "))));
          }
        });
    return new Table(
        title + ": instances above or below the reference",
        2,
        row("instance", "", "reference", "bins by seed"),
        rows);
  }
}
