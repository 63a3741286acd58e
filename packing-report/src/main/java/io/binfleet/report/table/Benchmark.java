package io.binfleet.report.table;

import static io.binfleet.report.table.Table.fixed;
import static io.binfleet.report.table.Table.row;
import static java.util.Objects.requireNonNull;

import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.report.Reporter;
import io.binfleet.report.Score;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tables of means over the seeds, beside a reference. */
public final class Benchmark {
  private final List<Subject> subjects;
  private final Map<String, BigDecimal> costs;
  private final Map<Integer, List<Run>> byInstance;
  private final String title;

  /**
   * What the tables need of one result.
   *
   * @param cost or the value, if the instance is valued
   * @param fill the share of the bins' area that items cover
   */
  public record Run(Score score, BigDecimal cost, boolean valued, double fill, int layouts) {
    /** Takes the positions of the result's instance and variant in the batch. */
    public static Run of(int instance, int variant, Result result) {
      double waste = Objects.requireNonNullElse(result.waste(), 1.0);
      return new Run(
          Score.of(instance, variant, result),
          Objects.requireNonNullElse(result.value(), result.cost()),
          result.value() != null,
          1 - waste,
          result.bins().size());
    }

    /** Below 0 if it beats the reference: that of cost if there is one, else that of bins. */
    public int against(@Nullable Integer bins, @Nullable BigDecimal referenceCost) {
      if (referenceCost != null) {
        return valued ? referenceCost.compareTo(cost) : cost.compareTo(referenceCost);
      }
      return bins == null ? 0 : Integer.compare(score.bins(), bins);
    }
  }

  private Benchmark(
      String title, List<Subject> subjects, Map<String, BigDecimal> costs, List<Run> runs) {
    this.title = title;
    this.subjects = subjects;
    this.costs = costs;
    byInstance =
        runs.stream()
            .collect(
                Collectors.groupingBy(
                    run -> run.score().instance(), TreeMap::new, Collectors.toList()));
  }

  /**
   * For each algorithm and setting: the means by class and size, and the instances that differ from
   * the reference.
   *
   * @param costs the references of cost, by instance name
   */
  public static List<Table> tables(
      List<Subject> subjects,
      Map<String, BigDecimal> costs,
      List<Variant> variants,
      List<Run> runs) {
    return each(subjects, costs, variants, runs).stream()
        .flatMap(one -> Stream.of(one.means(), one.differences()))
        .toList();
  }

  /** The means of all the algorithms, in one table. */
  public static Table allMeans(
      List<Subject> subjects,
      Map<String, BigDecimal> costs,
      List<Variant> variants,
      List<Run> runs) {
    List<String> header = row("algorithm");
    List<List<String>> rows = new ArrayList<>();
    for (Benchmark one : each(subjects, costs, variants, runs)) {
      Table means = one.means();
      header.addAll(rows.isEmpty() ? means.header() : List.of());
      means
          .rows()
          .forEach(cells -> rows.add(Stream.concat(Stream.of(one.title), cells.stream()).toList()));
    }
    return new Table("Means over the seeds", 1, header, rows);
  }

  private static List<Benchmark> each(
      List<Subject> subjects,
      Map<String, BigDecimal> costs,
      List<Variant> variants,
      List<Run> runs) {
    List<String> settings = Reporter.labels(variants.stream().map(Variant::setting).toList());
    return settings.stream()
        .distinct()
        .map(
            setting ->
                new Benchmark(
                    setting,
                    subjects,
                    costs,
                    runs.stream()
                        .filter(run -> run.score().status().counts())
                        .filter(run -> settings.get(run.score().variant()).equals(setting))
                        .toList()))
        .toList();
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
    List<String> header =
        row(
            "class",
            "items",
            "instances",
            "bins",
            "reference",
            "bound",
            "proved",
            "proved %",
            "seconds",
            "fill %",
            "layouts");
    if (!costs.isEmpty()) {
      header.add(
          (subjects.stream().allMatch(subject -> Subject.VALUE.equals(subject.measure()))
                  ? "value"
                  : "cost")
              + " over reference %");
    }
    return new Table(title + ": means over the seeds", 0, header, rows);
  }

  private List<String> means(List<String> row, Collection<Integer> instances) {
    double proved = sum(instances, run -> run.score().optimal() ? 1 : 0);
    boolean known = instances.stream().allMatch(i -> subjects.get(i).reference() != null);
    row.addAll(
        row(
            instances.size(),
            fixed(sum(instances, run -> run.score().bins()), 1),
            known
                ? instances.stream()
                    .mapToLong(i -> requireNonNull(subjects.get(i).reference()))
                    .sum()
                : null,
            fixed(sum(instances, run -> run.score().lowerBound()), 1),
            fixed(proved, 1),
            fixed(100 * proved / Math.max(1, instances.size()), 1),
            fixed(sum(instances, run -> run.score().millis() / 1000.0), 2),
            fixed(100 * sum(instances, Run::fill) / Math.max(1, instances.size()), 2),
            fixed(sum(instances, Run::layouts), 1)));
    if (!costs.isEmpty()) {
      row.add(costOver(instances));
    }
    return row;
  }

  /** The mean over the instances, in percent; empty unless each has a reference above 0. */
  private String costOver(Collection<Integer> instances) {
    if (instances.isEmpty() || instances.stream().anyMatch(i -> referenceCost(i) == 0)) {
      return "";
    }
    double ratios =
        sum(instances, run -> run.cost().doubleValue() / referenceCost(run.score().instance()));
    return fixed(100 * (ratios / instances.size() - 1), 3);
  }

  private double referenceCost(int instance) {
    return costs.getOrDefault(subjects.get(instance).name(), BigDecimal.ZERO).doubleValue();
  }

  private double sum(Collection<Integer> instances, ToDoubleFunction<Run> figure) {
    return instances.stream()
        .mapToDouble(
            i -> requireNonNull(byInstance.get(i)).stream().mapToDouble(figure).average().orElse(0))
        .sum();
  }

  private Table differences() {
    List<List<String>> rows = new ArrayList<>();
    byInstance.forEach(
        (instance, runs) -> {
          Subject subject = subjects.get(instance);
          BigDecimal cost = costs.get(subject.name());
          Function<Run, String> figure =
              run -> cost == null ? String.valueOf(run.score().bins()) : run.cost().toPlainString();
          if (runs.stream().anyMatch(run -> run.against(subject.reference(), cost) != 0)) {
            rows.add(
                row(
                    subject.name(),
                    runs.stream().anyMatch(run -> run.against(subject.reference(), cost) < 0)
                            != runs.get(0).valued()
                        ? "below"
                        : "above",
                    cost == null ? subject.reference() : cost.toPlainString(),
                    runs.stream().map(figure).collect(Collectors.joining(" "))));
          }
        });
    return new Table(
        title + ": instances above or below the reference",
        2,
        row("instance", "", "reference", costs.isEmpty() ? "bins by seed" : "by seed"),
        rows);
  }
}
