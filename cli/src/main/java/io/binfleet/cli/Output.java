package io.binfleet.cli;

import static io.binfleet.report.Table.row;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Note;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.OrderSummary;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.report.Report;
import io.binfleet.report.Reporter;
import io.binfleet.report.Score;
import io.binfleet.report.Table;
import io.binfleet.report.Tables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints and writes a batch's results, which arrive in the order of their jobs. */
final class Output {
  private static final int MOST_LISTED = 12;
  private static final int MOST_TROUBLES = 20;

  /**
   * More instances than this are a set to compare on, unless they are the materials of cut lists.
   */
  private static final int MOST_ORDERS = 8;

  private static final int MOST_MATERIALS = 100;

  private final Submission submission;
  private final OutputArguments.Format format;
  private final Set<Tables> tables;
  private final @Nullable OutFolder folder;
  private final List<String> labels;

  /** Null where the results are compared, or printed for a program. */
  private final @Nullable OrderText orders;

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
    orders =
        format == OutputArguments.Format.TABLE && tables.isEmpty() && areOrders(submission)
            ? new OrderText()
            : null;
  }

  /** Whether a batch is a few orders with one algorithm, and no comparison. */
  private static boolean areOrders(Submission submission) {
    boolean lists = submission.supplies().stream().allMatch(Optional::isPresent);
    return submission.variants().size() == 1
        && submission.reference().equals("bound")
        && submission.jobs() <= (lists ? MOST_MATERIALS : MOST_ORDERS)
        && submission.subjects().stream().allMatch(subject -> subject.problemClass() == null);
  }

  /** Says how the files were read. What a summary on the same screen will say is not said twice. */
  void announce() {
    Set<String> later =
        !summaryOnScreen()
            ? Set.of()
            : submission.subjects().stream()
                .flatMap(subject -> Stream.ofNullable(subject.notes()).flatMap(List::stream))
                .map(Note::line)
                .collect(Collectors.toSet());
    submission.notices().stream().filter(notice -> !later.contains(notice)).forEach(Binfleet::say);
  }

  private boolean summaryOnScreen() {
    return orders != null
        && Boolean.getBoolean("binfleet.terminal.out")
        && Boolean.getBoolean("binfleet.terminal.err");
  }

  /** Whether every result is printed or written. */
  boolean showsResults() {
    return format != OutputArguments.Format.TABLE
        || folder != null
        || orders != null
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
      System.out.print(ResultCsv.header());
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
      System.out.print(ResultCsv.of(result));
    }
    if (orders != null) {
      orders.add(submission.plan(scores.size() - 1, result));
    } else if (submission.jobs() <= MOST_LISTED) {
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
              ResultCsv.plain(result.costBound())));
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
      answers.add(
          result.instance()
              + ", "
              + label
              + ": "
              + OrderSummary.of(submission.plan(instance, result)).answer());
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

  /** Prints the summaries or the comparison, and returns the exit status. */
  int finish(Report report) throws IOException {
    if (orders != null) {
      System.out.print(orders.text(folder == null ? null : folder.path()));
      if (summaryOnScreen()) {
        troubles.clear();
      }
    } else if (format == OutputArguments.Format.TABLE) {
      answers.forEach(answer -> System.out.println(InputException.printable(answer) + ".\n"));
      System.out.print(Table.text(chosen(report)));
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
}
