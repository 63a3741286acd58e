package io.binfleet.cli;

import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.OrderSummary;
import io.binfleet.formats.plan.Plan;
import io.binfleet.formats.plan.StockAfter;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.report.HtmlReport;
import io.binfleet.report.Report;
import io.binfleet.report.Score;
import io.binfleet.report.Scores;
import io.binfleet.report.Tables;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The files under {@code --out}. */
final class OutFolder {
  private final Path folder;
  private final OutputStream results;

  private final Submission submission;
  private final PlanFiles planFiles;
  private final List<Result> best = new ArrayList<>();
  private final HtmlReport html = new HtmlReport();
  private final List<byte[]> ofInstance = new ArrayList<>();
  private final List<@Nullable OrderSummary> summaries = new ArrayList<>();
  private int added;

  OutFolder(Path folder, Submission submission, PlanFiles planFiles) throws IOException {
    this.submission = submission;
    this.planFiles = planFiles;
    this.folder = Files.createDirectories(folder);
    results = new BufferedOutputStream(Files.newOutputStream(folder.resolve("results.jsonl")));
  }

  Path path() {
    return folder;
  }

  /** Takes the next job's result, and its line of JSON. */
  void add(Result result, byte[] line) throws IOException {
    int instance = added++ / submission.variants().size();
    if (instance == best.size()) {
      best.add(result);
    }
    best.set(instance, Plan.better(best.get(instance), result));
    ofInstance.add(line);
    summaries.add(result.hasPacking() ? OrderSummary.of(submission.plan(instance, result)) : null);
    if (ofInstance.size() == submission.variants().size()) {
      html.add(submission.instances().get(instance), ofInstance, summaries);
      ofInstance.clear();
      summaries.clear();
    }
    results.write(line);
    results.write('\n');
  }

  void finish(Report report, List<Score> scores) throws IOException {
    results.close();
    Files.writeString(folder.resolve("report.json"), Json.pretty(report));
    Files.writeString(
        folder.resolve("report.html"),
        html.finish(report, Scores.of(submission.subjects(), submission.variants(), scores)));
    Path tables = Files.createDirectories(folder.resolve("tables"));
    for (Tables table : Tables.values()) {
      Files.write(
          tables.resolve(table.id() + ".csv"), SpreadsheetCsv.file(table.of(report).withHeader()));
    }
    StockAfter stock = new StockAfter();
    for (int i = 0; i < submission.instances().size(); i++) {
      stock.add(
          submission.instances().get(i),
          submission.subjects().get(i).unit(),
          submission.supplies().get(i).orElse(null),
          i < best.size() ? best.get(i).bins() : List.of());
    }
    Files.write(folder.resolve(StockAfter.FILE_NAME), stock.file(Binfleet::say));
    planFiles.write(
        IntStream.range(0, best.size())
            .filter(i -> best.get(i).hasPacking())
            .mapToObj(i -> submission.plan(i, best.get(i)))
            .toList());
    Binfleet.say(
        "the folder " + folder + " has the results, the report, the plans and the remaining stock");
  }
}
