package io.binfleet.cli.output;

import io.binfleet.cli.terminal.Terminal;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.BatchSummary;
import io.binfleet.formats.plan.Orders;
import io.binfleet.formats.plan.StockAfter;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.report.HtmlReport;
import io.binfleet.report.Report;
import io.binfleet.report.Score;
import io.binfleet.report.Scores;
import io.binfleet.report.table.LatexTable;
import io.binfleet.report.table.Table;
import io.binfleet.report.table.Tables;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files under {@code --out}. */
final class OutFolder {
  private final Path folder;
  private final OutputStream results;

  private final Submission submission;
  private final PlanFiles planFiles;
  private final OutputStream page;
  private final HtmlReport html;
  private final List<WorkshopPlan> ofInstance = new ArrayList<>();

  OutFolder(Path folder, Submission submission, PlanFiles planFiles) throws IOException {
    this.submission = submission;
    this.planFiles = planFiles;
    this.folder = Files.createDirectories(folder);
    results = new BufferedOutputStream(Files.newOutputStream(folder.resolve("results.jsonl")));
    page = new BufferedOutputStream(Files.newOutputStream(folder.resolve("report.html")));
    html = new HtmlReport(page, submission.title(), submission.options());
  }

  Path path() {
    return folder;
  }

  /** Takes the next job's plan, and its result as a line of JSON. */
  void add(WorkshopPlan plan, byte[] line) throws IOException {
    ofInstance.add(plan);
    if (ofInstance.size() == submission.variants().size()) {
      html.add(ofInstance);
      ofInstance.clear();
    }
    results.write(line);
    results.write('\n');
  }

  void finish(Report report, List<Score> scores, Orders orders, BatchSummary summary)
      throws IOException {
    results.close();
    Files.writeString(folder.resolve("report.json"), Json.pretty(report));

    html.finish(report, Scores.of(submission.subjects(), submission.variants(), scores), summary);
    page.close();
    Path tables = Files.createDirectories(folder.resolve("tables"));
    for (Tables table : Tables.values()) {
      Table filled = table.of(report);
      Files.write(tables.resolve(table.id() + ".csv"), SpreadsheetCsv.file(filled.withHeader()));
      Files.writeString(tables.resolve(table.id() + ".tex"), LatexTable.of(List.of(filled)));
    }
    Files.write(folder.resolve(StockAfter.FILE_NAME), orders.stockAfter());
    planFiles.write(
        summary, orders.plans().stream().filter(plan -> plan.result().hasPacking()).toList());
    Terminal.say(
        "the folder " + folder + " has the results, the report, the plans and the remaining stock");
  }
}
