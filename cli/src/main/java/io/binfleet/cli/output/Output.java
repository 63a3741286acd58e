package io.binfleet.cli.output;

import io.binfleet.cli.terminal.Terminal;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Note;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.Orders;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.plan.WorkshopPlans;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.packing.Unplaced;
import io.binfleet.protocol.job.Machine;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.report.Report;
import io.binfleet.report.Reporter;
import io.binfleet.report.Score;
import io.binfleet.report.Study;
import io.binfleet.report.table.Tables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints and writes a batch's results, which arrive in the order of their jobs. */
public final class Output {
  private static final int MOST_TROUBLES = 20;

  /** More orders than this are a set to compare on, unless they are a few dozen cut lists. */
  private static final int MOST_ORDERS = 8;

  private static final int MOST_MATERIALS = 100;

  private final Submission submission;
  private final OutputArguments.Format format;
  private final @Nullable OutFolder folder;
  private final @Nullable String totalBy;
  private final List<String> labels;
  private final ComparisonText comparison;

  /** Whether it prints a summary of each order, and no comparison or data for a program. */
  private final boolean summarises;

  /** Whether a result may depend on those after it, since their stock can run short. */
  private final boolean holds;

  private final List<Score> scores = new ArrayList<>();
  private final List<Result> held = new ArrayList<>();

  /** Of each instance, as far as anything needs them. */
  private final List<Result> best = new ArrayList<>();

  private final Set<String> troubles = new LinkedHashSet<>();

  Output(
      Submission submission,
      OutputArguments.Format format,
      Set<Tables> tables,
      @Nullable String totalBy,
      @Nullable OutFolder folder) {
    this.totalBy = totalBy;
    this.submission = submission;
    this.format = format;
    this.folder = folder;
    labels = Reporter.labels(submission.variants());
    comparison = new ComparisonText(tables);
    summarises =
        format == OutputArguments.Format.TABLE && tables.isEmpty() && areOrders(submission);
    holds = Orders.shareLimitedStock(submission.dossiers());
  }

  /** Whether a batch is a few orders with one algorithm, and no comparison. */
  private static boolean areOrders(Submission submission) {
    boolean lists = submission.dossiers().stream().allMatch(dossier -> dossier.supply() != null);
    return submission.variants().size() == 1
        && submission.reference().equals("bound")
        && (submission.orders() <= MOST_ORDERS || (lists && submission.jobs() <= MOST_MATERIALS))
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
    submission.notices().stream().filter(notice -> !later.contains(notice)).forEach(Terminal::say);
  }

  private boolean summaryOnScreen() {
    return summarises
        && Boolean.getBoolean("binfleet.terminal.out")
        && Boolean.getBoolean("binfleet.terminal.err");
  }

  /** Whether it needs every result. */
  public boolean showsResults() {
    return format == OutputArguments.Format.JSONL
        || format == OutputArguments.Format.CSV
        || keepsBest()
        || submission.jobs() <= ComparisonText.MOST_LISTED;
  }

  private boolean keepsBest() {
    return folder != null || summarises || holds;
  }

  /** Whether a result is that of the next job. */
  public boolean isNext(Result result) {
    return scores.size() < submission.jobs()
        && result.isOf(
            submission.subjects().get(scores.size() / labels.size()).name(),
            submission.variants().get(scores.size() % labels.size()));
  }

  /** Takes the next job's result. */
  public void add(Result whole) throws IOException {
    Result result = whole.withoutCourse();
    int job = scores.size();
    int instance = job / labels.size();
    scores.add(Score.of(instance, job % labels.size(), whole));
    if (keepsBest() && instance == best.size()) {
      best.add(result);
    } else if (keepsBest()) {
      best.set(instance, WorkshopPlans.better(best.get(instance), result));
    }
    if (holds) {
      held.add(result);
    } else {
      show(job, result);
    }
  }

  private void show(int job, Result result) throws IOException {
    if (format == OutputArguments.Format.JSONL || folder != null) {
      byte[] line = Json.write(result);
      if (folder != null) {
        folder.add(submission.plan(job / labels.size(), result), line);
      }
      if (format == OutputArguments.Format.JSONL) {
        System.out.write(line);
        System.out.write('\n');
      }
    }
    if (format == OutputArguments.Format.CSV) {
      System.out.print((job == 0 ? ResultCsv.header() : "") + ResultCsv.of(result));
    }
    if (submission.jobs() <= ComparisonText.MOST_LISTED) {
      comparison.add(submission.plan(job / labels.size(), result), labels.get(job % labels.size()));
    }
    if (result.cutShort() != null && (summarises || format != OutputArguments.Format.TABLE)) {
      troubles.add(
          "the time limit cut "
              + result.algorithm()
              + " short, so it did less than its settings ask; raise --time-limit, or leave it"
              + " out");
    }
    if (result.error() != null) {
      troubles.add(result.instance() + ": " + result.algorithm() + " failed: " + result.error());
    }
    if (!result.unplaced().isEmpty() && (result.value() == null || result.fits() != null)) {
      WorkshopPlan plan = submission.plan(job / labels.size(), result);
      for (Unplaced left : result.unplaced()) {
        String what =
            result.fits() == null
                ? ": left out " + left.quantity() + " of item " + InputException.quote(left.id())
                : "";
        troubles.add(result.instance() + what + ": " + plan.reason(left));
      }
    }
  }

  /** The scores of the results so far. */
  public List<Score> scores() {
    return scores;
  }

  /** The comparison of the results so far, as solved on this machine. */
  public Report report() {
    return Reporter.report(
            submission.reference(), submission.subjects(), submission.variants(), scores)
        .about(
            Study.of(
                Machine.VERSION,
                submission.options(),
                submission.variants(),
                List.of(Machine.HERE),
                submission.command()));
  }

  /** Prints the summaries or the comparison, and returns the exit status. */
  public int finish(Report compared) throws IOException {
    Orders orders =
        new Orders(
            submission.title(),
            IntStream.range(0, best.size())
                .mapToObj(i -> submission.plan(i, best.get(i)))
                .toList());
    for (int job = 0; job < held.size(); job++) {
      show(job, orders.warned(job / labels.size(), held.get(job)));
    }
    Report report = compared.warned(orders.shortages());
    if (summarises) {
      System.out.print(OrderText.of(orders, totalBy, folder == null ? null : folder.path()));
    } else if (format == OutputArguments.Format.TABLE) {
      System.out.print(comparison.text(report));
    } else if (format == OutputArguments.Format.LATEX) {
      System.out.print(comparison.latex(report));
    }
    System.out.flush();
    if (folder != null) {
      folder.finish(report, scores, orders, orders.summary(totalBy));
    }
    if (!summaryOnScreen()) {
      orders.shortages().forEach(shortage -> Terminal.say("warning: " + shortage));
      troubles.stream()
          .limit(MOST_TROUBLES)
          .forEach(trouble -> Terminal.say(InputException.printable(trouble)));
      if (troubles.size() > MOST_TROUBLES) {
        Terminal.say(
            "and " + (troubles.size() - MOST_TROUBLES) + " more; --format jsonl has them all");
      }
    }
    return !orders.overdrawn() && scores.stream().allMatch(score -> score.status() == Status.SOLVED)
        ? Terminal.SOLVED
        : Terminal.TROUBLE;
  }
}
