package io.binfleet.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.json.Gzip;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.BatchSummary;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.formats.plan.OrderSummary;
import io.binfleet.formats.plan.Title;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.result.AlgorithmNames;
import io.binfleet.formats.result.Subject;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * {@code report.html}: the dashboard's own page with its scripts and a batch's data inside it, so
 * that it opens offline. Data go in as gzipped base64, where no text can end an element.
 */
public final class HtmlReport {
  private final OutputStream out;
  private final OfflinePage page;
  private final Title title;
  private final Map<String, List<String>> options;
  private int instances;

  /** Starts the page of a batch that was given these options. */
  public HtmlReport(OutputStream out, Title title, Map<String, List<String>> options)
      throws IOException {
    this.out = out;
    this.title = title;
    this.options = options;
    page = new OfflinePage(Json.write(List.of(title, options)));
    write(page.beforeData());
  }

  /** Adds the next instance with the plan of each variant. */
  public void add(List<WorkshopPlan> plans) throws IOException {
    Dossier dossier = plans.get(0).dossier();
    List<Object> all =
        new ArrayList<>(
            List.of(
                InstanceJson.of(dossier.instance(), null, dossier.marks(), dossier.bands(), null)));
    List<@Nullable OrderSummary> summaries = new ArrayList<>();
    for (WorkshopPlan plan : plans) {
      all.add(plan.result());
      summaries.add(plan.result().hasPacking() ? OrderSummary.of(plan) : null);
    }
    all.add(summaries);
    embed("data-" + instances++, all);
  }

  /** Ends the page. The stream stays open. */
  public void finish(Report report, Scores scores, BatchSummary summary) throws IOException {
    Map<String, Object> batch = new TreeMap<>();
    batch.put("id", "report");
    batch.put("title", title.text());
    batch.put("tags", title.tags());
    batch.put("options", options);
    batch.put("instances", instances);
    batch.put("orders", scores.instances().stream().map(Subject::order).distinct().count());
    batch.put("jobs", scores.scores().size());
    batch.put("finished", scores.scores().size());
    batch.put("partial", report.algorithms().stream().mapToInt(Summary::partial).sum());
    batch.put(
        "algorithms", report.algorithms().stream().map(Summary::algorithm).distinct().toList());
    batch.put("shortages", summary.shortages());
    embed(
        "data",
        new TreeMap<>(
            Map.of(
                "batch",
                batch,
                "report",
                report,
                "scores",
                scores,
                "summary",
                summary,
                "names",
                AlgorithmNames.byId())));
    write(page.afterData());
  }

  private void embed(String id, Object data) throws IOException {
    write("<script type=\"application/gzip\" id=\"" + id + "\">");
    out.write(
        Base64.getEncoder().encode(Gzip.pack(Json.write(data), Deflater.DEFAULT_COMPRESSION)));
    write("</script>\n");
  }

  private void write(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }
}
