package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.json.Json;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A real Prometheus. */
record Prometheus(Api api) {
  /** Starts one with these alerts, which scrapes ports of this machine every second. */
  static Prometheus start(Fleet fleet, JsonNode rules, String path, List<Integer> ports)
      throws IOException {
    int port = Checkout.freePort();
    List<String> targets = ports.stream().map(one -> "127.0.0.1:" + one).toList();
    Map<String, Object> job =
        Map.of(
            "job_name",
            "binfleet",
            "metrics_path",
            path,
            "static_configs",
            List.of(Map.of("targets", targets, "labels", Map.of("namespace", "binfleet"))));
    Path config =
        Files.write(
            fleet.folder().resolve("prometheus.yml"),
            Json.write(
                Map.of(
                    "global", Map.of("scrape_interval", "1s", "evaluation_interval", "1s"),
                    "rule_files",
                        List.of(
                            Files.write(fleet.folder().resolve("rules.yml"), Json.write(rules))
                                .toString()),
                    "scrape_configs", List.of(job))));
    List<String> command =
        List.of(
            Checkout.onPath("prometheus").toString(),
            "--config.file=" + config,
            "--storage.tsdb.path=series-" + port,
            "--web.listen-address=127.0.0.1:" + port);
    return new Prometheus(fleet.run("prometheus", command, Map.of(), port).api());
  }

  /** The value of each series that a query gives. */
  List<Double> values(String query) throws IOException, InterruptedException {
    HttpResponse<String> response =
        api.get("/api/v1/query?query=" + URLEncoder.encode(query, UTF_8));
    if (response.statusCode() != 200) {
      throw new IOException(response.body());
    }
    return Api.json(response).findValues("value").stream()
        .map(sample -> Double.valueOf(sample.get(1).asText()))
        .toList();
  }
}
