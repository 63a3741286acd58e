package io.binfleet.report;

import io.binfleet.formats.json.Gzip;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.OrderSummary;
import io.binfleet.formats.result.AlgorithmNames;
import io.binfleet.packing.Instance;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * {@code report.html}: the dashboard's own page with its scripts and a batch's data inside it, so
 * that it opens offline. Data go in as gzipped base64, where no text can end an element.
 */
public final class HtmlReport {
  private final StringBuilder data = new StringBuilder();
  private int instances;

  /**
   * Adds the next instance, and its results as lines of JSON with their summaries, in the order of
   * the variants.
   */
  public void add(Instance instance, List<byte[]> results, List<@Nullable OrderSummary> summaries)
      throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    json.write('[');
    json.write(Json.write(InstanceJson.of(instance)));
    for (byte[] result : results) {
      json.write(',');
      json.write(result);
    }
    json.write(',');
    json.write(Json.write(summaries));
    json.write(']');
    embed("data-" + instances++, json.toByteArray());
  }

  /** The page. */
  public String finish(Report report, Scores scores) {
    int jobs = scores.scores().size();
    Map<String, Object> batch =
        Map.of(
            "id",
            "report",
            "title",
            scores.instances().get(0).name(),
            "instances",
            instances,
            "jobs",
            jobs,
            "finished",
            jobs,
            "algorithms",
            report.algorithms().stream().map(Summary::algorithm).distinct().toList());
    embed(
        "data",
        Json.write(
            Map.of(
                "batch",
                batch,
                "report",
                report,
                "scores",
                scores,
                "names",
                AlgorithmNames.byId())));
    return OfflinePage.around(data.toString());
  }

  private void embed(String id, byte[] json) {
    data.append("<script type=\"application/gzip\" id=\"")
        .append(id)
        .append("\">")
        .append(Base64.getEncoder().encodeToString(Gzip.pack(json, Deflater.DEFAULT_COMPRESSION)))
        .append("</script>\n");
  }
}
