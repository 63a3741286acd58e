package io.binfleet.cli.output;

import static io.binfleet.report.Table.row;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.plan.OrderSummary;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.result.Result;
import io.binfleet.report.Report;
import io.binfleet.report.Table;
import io.binfleet.report.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A comparison as tables in a terminal. */
final class ComparisonText {
  /** A batch with at most so many jobs has a row for each. */
  static final int MOST_LISTED = 12;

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
        + Table.text(chosen(report))
        + Stream.ofNullable(report.warnings())
            .flatMap(List::stream)
            .map(warning -> "\nWARNING: " + InputException.printable(warning) + "\n")
            .collect(Collectors.joining());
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
    if (report.groups().size() > 1 && listed.isEmpty() && report.sweep().isEmpty()) {
      usual.add(Tables.BINS.of(report));
    }
    usual.add(Tables.TOTALS.of(report));
    usual.add(Tables.SWEEP.of(report));
    return usual;
  }
}
