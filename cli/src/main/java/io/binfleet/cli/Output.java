package io.binfleet.cli;

import static io.binfleet.report.Table.fixed;
import static io.binfleet.report.Table.row;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.Overview;
import io.binfleet.formats.plan.Plan;
import io.binfleet.formats.result.Parameters;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.formats.result.Status;
import io.binfleet.packing.Objective;
import io.binfleet.packing.Unplaced;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.report.Report;
import io.binfleet.report.Reporter;
import io.binfleet.report.Score;
import io.binfleet.report.Table;
import io.binfleet.report.Tables;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints and writes a batch's results, which arrive in the order of their jobs. */
final class Output {
  private static final int MOST_LISTED = 12;
  private static final int MOST_TROUBLES = 20;
  private static final List<String> CSV_HEADER =
      row(
          "instance",
          "algorithm",
          "status",
          "binsUsed",
          "lowerBound",
          "optimal",
          "cost",
          "cg",
          "centroidOffset",
          "seed",
          "population",
          "generations",
          "millis",
          "unplaced",
          "error",
          "costBound",
          "waste",
          "cutCount",
          "cutLength",
          "stages",
          "offCentre",
          "value",
          "valueBound",
          "fits",
          "mostFit");

  private final Submission submission;
  private final OutputArguments.Format format;
  private final Set<Tables> tables;
  private final @Nullable OutFolder folder;
  private final List<String> labels;
  private final List<Score> scores = new ArrayList<>();
  private final List<List<String>> listed = new ArrayList<>();
  private final List<String> answers = new ArrayList<>();
  private final List<List<String>> behind = new ArrayList<>();
  private final Set<String> troubles = new LinkedHashSet<>();

  Output(
      Submission submission,
      OutputArguments.Format format,
      Set<Tables> tables,
      @Nullable OutFolder folder) {
    this.submission = submission;
    this.format = format;
    this.tables = tables;
    this.folder = folder;
    labels = Reporter.labels(submission.variants());
  }

  /** Whether every result is printed or written. */
  boolean showsResults() {
    return format != OutputArguments.Format.TABLE
        || folder != null
        || submission.jobs() <= MOST_LISTED;
  }

  /** Whether a result is that of the next job. */
  boolean isNext(Result result) {
    return scores.size() < submission.jobs()
        && result.isOf(
            submission.subjects().get(scores.size() / labels.size()).name(),
            submission.variants().get(scores.size() % labels.size()));
  }

  /** Takes the next job's result. */
  void add(Result result) throws IOException {
    int variant = scores.size() % labels.size();
    if (scores.isEmpty() && format == OutputArguments.Format.CSV) {
      System.out.print(SpreadsheetCsv.of(List.of(CSV_HEADER)));
    }
    scores.add(Score.of(scores.size() / labels.size(), variant, result));
    if (format == OutputArguments.Format.JSONL || folder != null) {
      byte[] line = Json.write(result);
      if (folder != null) {
        folder.add(result, line);
      }
      if (format == OutputArguments.Format.JSONL) {
        System.out.write(line);
        System.out.write('\n');
      }
    }
    if (format == OutputArguments.Format.CSV) {
      System.out.print(SpreadsheetCsv.of(List.of(csvRow(result))));
    }
    if (submission.jobs() <= MOST_LISTED) {
      listed.add(
          row(
              result.instance(),
              labels.get(variant),
              result.status().id(),
              result.binsUsed(),
              result.lowerBound(),
              result.optimal() ? "yes" : "no",
              result.cost().toPlainString(),
              result.millis(),
              plain(result.costBound())));
      noteValue(result, labels.get(variant));
    }
    if (result.error() != null) {
      troubles.add(result.instance() + ": " + result.algorithm() + " failed: " + result.error());
    }
    if (result.value() == null || result.fits() != null) {
      result
          .unplaced()
          .forEach(
              left ->
                  troubles.add(
                      result.instance()
                          + (result.fits() == null
                              ? ": left out "
                                  + left.quantity()
                                  + " of item "
                                  + InputException.quote(left.id())
                              : "")
                          + ": "
                          + left.reason()));
    }
  }

  /** The table of results has bins and cost, which are not what these orders ask for. */
  private void noteValue(Result result, String label) {
    if (result.value() != null) {
      int instance = (scores.size() - 1) / labels.size();
      String answer =
          Overview.figures(
                  new Plan(
                      submission.subjects().get(instance),
                      submission.instances().get(instance),
                      result))
              .get(0);
      answers.add(
          result.fits() == null ? result.instance() + ", " + label + ". " + answer : answer);
      if (result.fits() == null) {
        result
            .unplaced()
            .forEach(left -> behind.add(row(result.instance(), label, left.id(), left.quantity())));
      }
    }
  }

  /** The scores of the results so far. */
  List<Score> scores() {
    return scores;
  }

  /** The comparison of the results so far. */
  Report report() {
    return Reporter.report(
        submission.reference(), submission.subjects(), submission.variants(), scores);
  }

  /** Prints the comparison and returns the exit status. */
  int finish(Report report) throws IOException {
    if (format == OutputArguments.Format.TABLE) {
      boolean counts =
          !answers.isEmpty() && submission.instances().get(0).objective() == Objective.COUNT;
      answers.forEach(
          answer -> System.out.println(InputException.printable(answer) + (counts ? "." : ".\n")));
      System.out.print(counts && tables.isEmpty() ? "" : Table.text(chosen(report)));
    }
    System.out.flush();
    if (folder != null) {
      folder.finish(report, scores);
    }
    troubles.stream()
        .limit(MOST_TROUBLES)
        .forEach(trouble -> Binfleet.say(InputException.printable(trouble)));
    if (troubles.size() > MOST_TROUBLES) {
      Binfleet.say(
          "and " + (troubles.size() - MOST_TROUBLES) + " more; --format jsonl has them all");
    }
    return scores.stream().allMatch(score -> score.status() == Status.SOLVED)
        ? Binfleet.SOLVED
        : Binfleet.TROUBLE;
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

  private static List<String> csvRow(Result r) {
    Parameters p = r.parameters();
    return row(
        r.instance(),
        r.algorithm(),
        r.status().id(),
        r.binsUsed(),
        r.lowerBound(),
        r.optimal(),
        r.cost().toPlainString(),
        fixed(r.cg(), 4),
        fixed(r.centroidOffset(), 6),
        r.seed(),
        p == null ? null : p.population(),
        p == null ? null : p.generations(),
        r.millis(),
        r.unplaced().stream().mapToLong(Unplaced::quantity).sum(),
        r.error(),
        plain(r.costBound()),
        r.waste() == null ? null : fixed(r.waste(), 6),
        r.cutCount(),
        plain(r.cutLength()),
        r.stages(),
        r.offCentre() == null ? null : fixed(r.offCentre(), 6),
        plain(r.value()),
        plain(r.valueBound()),
        r.fits(),
        r.mostFit());
  }

  private static @Nullable String plain(@Nullable BigDecimal number) {
    return number == null ? null : number.toPlainString();
  }
}
