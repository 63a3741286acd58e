package io.binfleet.report.table;

import static io.binfleet.report.table.Table.fixed;
import static io.binfleet.report.table.Table.row;

import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.report.Comparison;
import io.binfleet.report.Pooled;
import io.binfleet.report.Report;
import io.binfleet.report.statistics.Friedman;
import io.binfleet.report.statistics.Spread;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a report's comparison. A report that has none gives them no rows. */
final class PooledTables {
  private static final Comparison NONE =
      new Comparison(
          0, 0, List.of(), List.of(), List.of(), List.of(), null, List.of(), List.of(), List.of());

  private PooledTables() {}

  private static Comparison of(Report report) {
    return Objects.requireNonNullElse(report.comparison(), NONE);
  }

  private static String scope(Report report) {
    int compared = of(report).instances();
    return compared == report.instances()
        ? WorkshopPlan.counted(compared, "instance")
        : compared + " of the " + report.instances() + " instances";
  }

  static Table totals(Report report) {
    List<String> header = row("algorithm", "seeds");
    List<List<String>> rows = new ArrayList<>();
    for (Pooled one : of(report).algorithms()) {
      Map<String, @Nullable Spread> totals = new LinkedHashMap<>();
      totals.put("bins", one.bins());
      totals.put("cost", one.cost());
      totals.put("value", one.value());
      List<String> row = row(one.label(), one.runs().size());
      totals.forEach(
          (name, spread) -> {
            if (spread != null) {
              String of = name.equals("bins") ? "" : " " + name;
              header.addAll(
                  rows.isEmpty()
                      ? row(
                          "mean " + name,
                          "best" + of,
                          "95% from" + (of.isEmpty() ? "" : " (" + name + ")"),
                          "to" + (of.isEmpty() ? "" : " (" + name + ")"))
                      : List.of());
              row.addAll(
                  row(
                      fixed(spread.mean(), 2),
                      fixed(spread.best(), of.isEmpty() ? 0 : 2),
                      limit(spread.low()),
                      limit(spread.high())));
            }
          });
      row.addAll(
          row(
              fixed(100 * one.provedShare(), 1),
              fixed(one.cg(), 1),
              one.outside() != null && one.millis() == 0 ? null : fixed(one.millis() / 1000, 2)));
      rows.add(row);
    }
    header.addAll(row("proved %", "cg", "seconds"));
    return new Table(
        "Totals of "
            + scope(report)
            + ", as means over the seeds with their 95% confidence intervals",
        1,
        header,
        rows);
  }

  private static String limit(@Nullable Double figure) {
    return figure == null ? "" : fixed(figure, 2);
  }

  static Table byGroup(Report report) {
    List<Pooled> algorithms = of(report).algorithms();
    List<String> header = row("class", "items", "instances", "bound");
    algorithms.forEach(one -> header.add(one.label()));
    List<List<String>> rows = new ArrayList<>();
    Tables.groupsByRow(of(report).groups())
        .forEach(
            (key, groups) -> {
              List<String> row =
                  row(
                      key.get(0),
                      key.get(1),
                      Tables.sum(groups, Report.Group::instances),
                      Tables.sum(groups, Report.Group::lowerBound));
              for (Pooled one : algorithms) {
                row.add(
                    fixed(
                        one.byGroup().stream()
                            .filter(
                                part ->
                                    groups.stream()
                                        .anyMatch(
                                            group ->
                                                Objects.equals(
                                                        group.problemClass(), part.problemClass())
                                                    && Objects.equals(group.items(), part.items())))
                            .mapToDouble(Pooled.Subtotal::bins)
                            .sum(),
                        1));
              }
              rows.add(row);
            });
    return new Table(
        "Mean bins by class and size, on " + scope(report),
        0,
        header,
        algorithms.isEmpty() ? List.of() : rows);
  }

  static Table tests(Report report) {
    Map<String, String> labels = new HashMap<>();
    of(report).algorithms().forEach(one -> labels.put(one.name(), one.label()));
    return new Table(
        "Wilcoxon's signed-rank test on the means of "
            + scope(report)
            + ", with Holm's correction; better means significantly so",
        3,
        row("a", "b", "better", "wins", "ties", "losses", "p", "p (Holm)"),
        Stream.ofNullable(report.tests())
            .flatMap(List::stream)
            .map(
                test ->
                    row(
                        labels.get(test.a()),
                        labels.get(test.b()),
                        labels.getOrDefault(test.better(), "neither"),
                        test.wins(),
                        test.ties(),
                        test.losses(),
                        chance(test.p()),
                        chance(test.pHolm())))
            .toList());
  }

  static Table ranks(Report report) {
    Friedman test = of(report).friedman();
    List<Double> ranks = test == null ? List.of() : test.meanRanks();
    return new Table(
        "Mean ranks on "
            + scope(report)
            + (test == null
                ? ""
                : "; Friedman's test gives chi-squared "
                    + fixed(test.chiSquared(), 2)
                    + " and p "
                    + chance(test.p())),
        1,
        row("algorithm", "mean rank"),
        IntStream.range(0, ranks.size())
            .boxed()
            .sorted(Comparator.comparing(ranks::get))
            .map(at -> row(of(report).algorithms().get(at).label(), fixed(ranks.get(at), 2)))
            .toList());
  }

  private static String chance(double p) {
    if (p == 0) {
      return "<1e-300";
    }
    return p >= 0.001 ? fixed(p, 4) : String.format(Locale.ROOT, "%.1e", p);
  }
}
