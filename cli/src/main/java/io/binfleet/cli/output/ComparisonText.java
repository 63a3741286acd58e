package io.binfleet.cli.output;

import static io.binfleet.report.table.Table.row;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.plan.OrderSummary;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.result.Result;
import io.binfleet.report.Comparison;
import io.binfleet.report.Report;
import io.binfleet.report.table.LatexTable;
import io.binfleet.report.table.Table;
import io.binfleet.report.table.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A comparison as tables in a terminal. */
final class ComparisonText {
  /** A batch with at most so many jobs has a row for each. */
  static final int MOST_LISTED = 12;

  private static final int MOST_COLUMNS = 20;

  private final Set<Tables> tables;
  private final List<List<String>> listed = new ArrayList<>();
  private final List<String> answers = new ArrayList<>();
  private final List<List<String>> behind = new ArrayList<>();

  /** With no tables chosen, it takes those that suit the batch. */
  ComparisonText(Set<Tables> tables) {
    this.tables = tables;
  }

  /** Lists one job. */
  void add(WorkshopPlan plan, String label) {
    Result result = plan.result();
    listed.add(
        row(
            result.instance(),
            label,
            result.status().id(),
            result.binsUsed(),
            result.lowerBound(),
            result.optimal() ? "yes" : "no",
            result.cost().toPlainString(),
            result.millis(),
            ResultCsv.plain(result.costBound())));
    // The table of results has bins and cost, which are not what these orders ask for.
    if (result.value() != null) {
      answers.add(result.instance() + ", " + label + ": " + OrderSummary.of(plan).answer());
      if (result.fits() == null) {
        result
            .unplaced()
            .forEach(left -> behind.add(row(result.instance(), label, left.id(), left.quantity())));
      }
    }
  }

  String text(Report report) {
    return answers.stream()
            .map(answer -> InputException.printable(answer) + ".\n\n")
            .collect(Collectors.joining())
        + paragraph(
            "Significance",
            (tables.isEmpty() && report.instances() > 1) || tables.contains(Tables.TESTS)
                ? ofComparison(report, Comparison::findings)
                : List.of())
        + Table.text(chosen(report))
        + ofComparison(report, Comparison::caveats).stream()
            .map(caveat -> "\nNote: " + InputException.printable(caveat) + "\n")
            .collect(Collectors.joining())
        + Stream.ofNullable(report.warnings())
            .flatMap(List::stream)
            .map(warning -> "\nWARNING: " + InputException.printable(warning) + "\n")
            .collect(Collectors.joining());
  }

  /** The tables alone, and in comments how to read and to repeat them. */
  String latex(Report report) {
    Stream<Tables> wanted =
        tables.isEmpty()
            ? Stream.of(Tables.POOLED, Tables.MEANS, Tables.RANKS, Tables.TESTS)
            : tables.stream();
    return Stream.of(
                Stream.ofNullable(report.study())
                    .flatMap(
                        study ->
                            Stream.concat(
                                study.machines().stream(), Stream.ofNullable(study.command()))),
                ofComparison(report, Comparison::caveats).stream(),
                ofComparison(report, Comparison::findings).stream())
            .flatMap(lines -> lines)
            .map(line -> "% " + InputException.printable(line) + "\n")
            .collect(Collectors.joining())
        + LatexTable.of(wanted.map(table -> table.of(report)).toList());
  }

  private static List<String> ofComparison(Report report, Function<Comparison, List<String>> part) {
    return report.comparison() == null ? List.of() : part.apply(report.comparison());
  }

  private static String paragraph(String title, List<String> lines) {
    return lines.isEmpty()
        ? ""
        : lines.stream()
            .map(InputException::printable)
            .collect(Collectors.joining("\n  ", title + "\n  ", "\n\n"));
  }

  private List<Table> chosen(Report report) {
    if (!tables.isEmpty()) {
      return tables.stream().map(table -> table.of(report)).toList();
    }
    List<Table> usual = new ArrayList<>();
    usual.add(
        new Table(
            "Results",
            3,
            row(
                "instance",
                "algorithm",
                "status",
                "bins",
                "bound",
                "optimal",
                "cost",
                "ms",
                "cost bound"),
            listed));
    usual.add(
        new Table("Stays behind", 3, row("instance", "algorithm", "item", "quantity"), behind));
    Comparison compared = report.comparison();
    // The totals of single runs would be too many, or would cover different instances.
    if (compared != null
        && compared.instances() > 0
        && (compared.instances() < report.instances()
            || compared.algorithms().size() < report.algorithms().size())) {
      if (compared.groups().size() > 1
          && listed.isEmpty()
          && compared.algorithms().size() <= MOST_COLUMNS) {
        usual.add(Tables.MEANS.of(report));
      }
      usual.add(Tables.POOLED.of(report));
      return usual;
    }
    if (report.groups().size() > 1 && listed.isEmpty() && report.sweep().isEmpty()) {
      usual.add(Tables.BINS.of(report));
    }
    usual.add(Tables.TOTALS.of(report));
    usual.add(Tables.SWEEP.of(report));
    return usual;
  }
}
