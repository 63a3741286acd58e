package io.binfleet.report.table;

import static io.binfleet.report.table.Table.fixed;
import static io.binfleet.report.table.Table.row;
import static java.util.Objects.requireNonNull;

import io.binfleet.formats.result.Parameters;
import io.binfleet.packing.number.Decimals;
import io.binfleet.report.Report;
import io.binfleet.report.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * The tables of a report. Those up to {@link #SWEEP} have each run, and the others pool the seeds.
 */
public enum Tables {
  TOTALS,
  BINS,
  CG,
  PROVED,
  EXTRA,
  TIME,
  SUPERIORITY,
  SWEEP,
  POOLED,
  MEANS,
  TESTS,
  RANKS;

  /** The name in options and file names. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** This table of a report. It has no rows where the report has nothing for it. */
  public Table of(Report report) {
    Table table = plain(report);
    String measures = measures(report);
    String remark =
        switch (this) {
          case BINS, EXTRA, SWEEP, MEANS -> "; what decides is " + measures;
          case TESTS, RANKS -> "; by " + measures;
          default -> "";
        };
    return measures.isEmpty()
        ? table
        : new Table(table.title() + remark, table.labels(), table.header(), table.rows());
  }

  /** What instances are compared by in place of their bins; empty if none is. */
  private static String measures(Report report) {
    boolean costs = report.algorithms().stream().anyMatch(s -> s.cost() != null);
    boolean values = report.algorithms().stream().anyMatch(s -> s.value() != null);
    return costs ? (values ? "cost or value" : "cost") : (values ? "value" : "");
  }

  private Table plain(Report report) {
    return switch (this) {
      case TOTALS -> totals(report);
      case BINS -> byGroup(report, "Bins by class and size", true, s -> String.valueOf(s.bins()));
      case CG -> byGroup(report, "cg by class and size", false, s -> fixed(s.cg(), 1));
      case PROVED ->
          byGroup(
              report,
              "Instances proved optimal, by class and size",
              false,
              s -> String.valueOf(s.proved()));
      case EXTRA -> extra(report);
      case TIME -> time(report);
      case SUPERIORITY -> superiority(report);
      case SWEEP -> sweep(report);
      case POOLED -> PooledTables.totals(report);
      case MEANS -> PooledTables.byGroup(report);
      case TESTS -> PooledTables.tests(report);
      case RANKS -> PooledTables.ranks(report);
    };
  }

  private static String origin(Report report) {
    return switch (report.reference()) {
      case "file" ->
          report.comparison() == null
                  || report.comparison().referenced() == report.comparison().instances()
              ? "the reference"
              : "the reference, or else the best lower bound";
      case "area" -> "the area bound";
      default -> "the best lower bound";
    };
  }

  private static Table totals(Report report) {
    boolean troubled =
        report.algorithms().stream().anyMatch(s -> s.partial() + s.failed() + s.cancelled() > 0);
    List<String> header =
        row(
            "algorithm",
            "instances",
            "bins",
            "+0",
            "+1",
            "+2",
            "+3",
            "more",
            "proved %",
            "cg",
            "offset",
            "seconds");
    boolean costs = report.algorithms().stream().anyMatch(s -> s.cost() != null);
    boolean values = report.algorithms().stream().anyMatch(s -> s.value() != null);
    header.addAll(costs ? row("cost") : List.of());
    header.addAll(values ? row("value") : List.of());
    header.addAll(troubled ? row("partial", "failed", "cancelled") : List.of());
    List<List<String>> rows = new ArrayList<>();
    for (Summary s : report.algorithms()) {
      List<String> row = row(s.label(), s.instances(), s.bins());
      row.addAll(row(s.extraBins().toArray()));
      row.addAll(
          row(
              fixed(100 * s.provedShare(), 1),
              fixed(s.cg(), 1),
              fixed(s.centroidOffset(), 4),
              fixed(s.millis() / 1000.0, 2)));
      row.addAll(costs ? row(s.cost() == null ? null : s.cost().toPlainString()) : List.of());
      row.addAll(
          values
              ? row(s.value() == null ? null : Decimals.of(s.value()).toPlainString())
              : List.of());
      row.addAll(troubled ? row(s.partial(), s.failed(), s.cancelled()) : List.of());
      rows.add(row);
    }
    long reference = report.groups().stream().mapToLong(Report.Group::reference).sum();
    return new Table(
        "Totals, with instances by their extra bins over "
            + origin(report)
            + " ("
            + reference
            + " in all)",
        1,
        header,
        rows);
  }

  private static Table byGroup(
      Report report, String title, boolean bounds, Function<Summary, String> cell) {
    boolean file = bounds && report.reference().equals("file");
    List<String> header = row("class", "items", "instances");
    header.addAll(bounds ? row("area", "bound") : List.of());
    header.addAll(file ? row("reference") : List.of());
    List<Map<List<String>, String>> columns = new ArrayList<>();
    for (Summary summary : report.algorithms()) {
      header.add(summary.label());
      Map<List<String>, String> column =
          new HashMap<>(Map.of(row("all", "all"), cell.apply(summary)));
      requireNonNull(summary.byGroup())
          .forEach(s -> column.put(row(s.problemClass(), s.items()), cell.apply(s)));
      requireNonNull(summary.byClass())
          .forEach(s -> column.put(row(s.problemClass(), "all"), cell.apply(s)));
      columns.add(column);
    }
    List<List<String>> rows = new ArrayList<>();
    groupsByRow(report.groups())
        .forEach(
            (key, groups) -> {
              List<String> row = row(key.get(0), key.get(1), sum(groups, Report.Group::instances));
              row.addAll(
                  bounds
                      ? row(
                          sum(groups, Report.Group::areaBound),
                          sum(groups, Report.Group::lowerBound))
                      : List.of());
              row.addAll(file ? row(sum(groups, Report.Group::reference)) : List.of());
              columns.forEach(column -> row.add(column.getOrDefault(key, "")));
              rows.add(row);
            });
    return new Table(title, 0, header, rows);
  }

  /** Each group, a subtotal after each class of several sizes, and the total. */
  static Map<List<String>, List<Report.Group>> groupsByRow(List<Report.Group> all) {
    Map<String, List<Report.Group>> classes = new LinkedHashMap<>();
    all.forEach(
        g ->
            classes
                .computeIfAbsent(Objects.toString(g.problemClass(), ""), c -> new ArrayList<>())
                .add(g));
    Map<List<String>, List<Report.Group>> rows = new LinkedHashMap<>();
    classes.forEach(
        (name, groups) -> {
          groups.forEach(group -> rows.put(row(name, group.items()), List.of(group)));
          if (groups.size() > 1 && classes.size() > 1) {
            rows.put(row(name, "all"), groups);
          }
        });
    rows.put(row("all", "all"), all);
    return rows;
  }

  static long sum(List<Report.Group> groups, ToLongFunction<Report.Group> figure) {
    return groups.stream().mapToLong(figure).sum();
  }

  private static Table extra(Report report) {
    List<List<String>> rows = new ArrayList<>();
    for (Summary s : report.algorithms()) {
      List<String> row = row(s.label());
      s.extraBins().forEach(count -> row.add(fixed(100.0 * count / Math.max(1, s.instances()), 1)));
      rows.add(row);
    }
    return new Table(
        "Share of instances by extra bins over " + origin(report) + ", in %",
        1,
        row("algorithm", "+0", "+1", "+2", "+3", "more"),
        rows);
  }

  private static Table time(Report report) {
    List<String> header = row("items");
    Map<Integer, List<String>> rows = new TreeMap<>();
    report.groups().forEach(group -> rows.put(group.items(), row(group.items())));
    for (Summary summary : report.algorithms()) {
      header.add(summary.label());
      Map<Integer, String> means = new HashMap<>();
      requireNonNull(summary.bySize())
          .forEach(
              s ->
                  means.put(
                      requireNonNull(s.items()),
                      fixed((double) s.millis() / Math.max(1, s.instances()), 1)));
      rows.forEach((items, row) -> row.add(means.getOrDefault(items, "")));
    }
    return new Table("Mean run time by size, in ms", 0, header, List.copyOf(rows.values()));
  }

  private static Table superiority(Report report) {
    return new Table(
        "Superiority: a win is fewer bins (or less cost, or more value), or as many with a lower"
            + " cg",
        2,
        row(
            "algorithm",
            "against",
            "wins",
            "ties",
            "losses",
            "no worse %",
            "fewer bins",
            "more bins"),
        report.superiority().stream()
            .map(
                d ->
                    row(
                        d.algorithm(),
                        d.against(),
                        d.wins(),
                        d.ties(),
                        d.losses(),
                        fixed(
                            100.0
                                * (d.wins() + d.ties())
                                / Math.max(1, d.wins() + d.ties() + d.losses()),
                            1),
                        d.fewerBins(),
                        d.moreBins()))
            .toList());
  }

  private static Table sweep(Report report) {
    List<List<String>> rows = new ArrayList<>();
    for (Report.SweepCell c : report.sweep()) {
      Parameters p = c.parameters();
      rows.add(
          row(
              c.algorithm()
                  + (report.algorithms().stream()
                          .anyMatch(
                              run -> run.outside() != null && run.algorithm().equals(c.algorithm()))
                      ? " (outside)"
                      : ""),
              p == null ? null : p.population(),
              p == null ? null : p.generations(),
              c.runs(),
              fixed(c.mean(), 2),
              c.best(),
              c.worst(),
              c.spread(),
              fixed(c.deviation(), 2),
              fixed(c.meanCg(), 1),
              fixed(c.meanMillis() / 1000, 2)));
    }
    return new Table(
        "Sweep: total bins over the seeds",
        1,
        row(
            "algorithm",
            "population",
            "generations",
            "runs",
            "mean",
            "best",
            "worst",
            "spread",
            "deviation",
            "mean cg",
            "mean seconds"),
        rows);
  }
}
