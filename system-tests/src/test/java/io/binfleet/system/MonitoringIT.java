package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Folders;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.JobOutcome;
import io.binfleet.protocol.wire.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** KEDA's queries, Grafana's and the alerts, under a real Prometheus. */
@Tag("slow")
class MonitoringIT {
  private static final byte[] FILE = Checkout.generate(5, 40, 6);
  private static final String FIRING = "ALERTS{alertstate=\"firing\"}";

  private static Manifests manifests;

  @BeforeAll
  static void render() throws IOException, InterruptedException {
    Checkout.onPath("prometheus");
    manifests = Manifests.render("overlays/full");
  }

  private static Prometheus scrape(Fleet fleet, Node... nodes) throws IOException {
    return Prometheus.start(
        fleet,
        manifests.named("PrometheusRule", "binfleet").get("spec"),
        manifests.named("PodMonitor", "binfleet").at("/spec/podMetricsEndpoints/0/path").asText(),
        Stream.of(nodes).map(Node::port).toList());
  }

  private static String kedaQuery(String worker) {
    return manifests.named("ScaledObject", worker).at("/spec/triggers/0/metadata/query").asText();
  }

  @Test
  void kedaSeesEveryIslandAndGrafanaTheFirstBurst() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("monitoring")) {
      String[] logs = {"BINFLEET_LOG_JSON=true", "BINFLEET_LOG_LEVEL=DEBUG"};
      Node loader = fleet.start(Fleet.LOADER);
      Node aggregator = fleet.start(Fleet.AGGREGATOR);
      Node heuristic = fleet.start(Fleet.HEURISTIC, logs);
      Node evolution = fleet.start(Fleet.EVOLUTION, logs);
      heuristic.close();
      evolution.close();
      Prometheus prometheus = scrape(fleet, loader, aggregator, heuristic, evolution);
      loader.api().awaitReady();
      Api api = new Api(loader.port(), aggregator.port()).awaitReady();
      String id = api.submit("algorithm=fnf,fff,lns&timeLimit=100ms", FILE);
      byte[] one = Checkout.generate(5, 40, 1);
      api.submit("timeLimit=10ms&islands=8", one);
      // The genetic algorithm is not spread over islands.
      String mixed = api.submit("algorithm=ga,lns&timeLimit=10ms&islands=3", one);
      Api.eventually(() -> prometheus.values(kedaQuery(Fleet.HEURISTIC)).equals(List.of(12.0)));
      Api.eventually(
          () -> prometheus.values(kedaQuery(Fleet.EVOLUTION)).equals(List.of(6.0 + 8 + 1 + 3)));

      heuristic.start();
      evolution.start();
      Expected.of(FILE, "fnf,fff,lns").check(api.results(id));
      api.results(mixed);
      Api.eventually(() -> prometheus.values(kedaQuery(Fleet.EVOLUTION)).equals(List.of(0.0)));
      List<String> queries =
          Json.read(
                  Files.readAllBytes(Manifests.DEPLOY.resolve("monitoring/dashboard.json")),
                  JsonNode.class)
              .findValuesAsText("expr");
      assertThat(queries).hasSizeGreaterThan(5);
      Api.eventually(
          () -> prometheus.values("count((" + queries.get(0) + ") > 0)").equals(List.of(4.0)));
      assertThat(heuristic.api().get("/q/metrics").body())
          .contains("binfleet_jobs_total{algorithm=\"uts\",outcome=\"failed\"} 0.0")
          .contains("binfleet_solve_seconds_count{algorithm=\"uts\"} 0.0");
      for (String query : queries) {
        Api.eventually(
            () -> {
              api.submit("algorithm=fff", FILE);
              return prometheus.values(query).stream().anyMatch(Double::isFinite);
            });
      }
      assertThat(
              prometheus.values("binfleet_store_used_bytes > 0 and binfleet_store_free_bytes > 0"))
          .hasSize(1);
      assertThat(prometheus.values("binfleet_kafka_disk_used_ratio > 0 < 1")).hasSize(1);
      assertThat(prometheus.values(FIRING)).isEmpty();
      assertThat(
              fleet
                  .logs()
                  .lines()
                  .filter(line -> line.contains("ended as") && line.contains(id))
                  .map(line -> Json.read(line.getBytes(UTF_8), JsonNode.class).get("mdc")))
          .hasSize(18)
          .allMatch(context -> context.get("batch").asText().equals(id) && context.has("job"));
    }
  }

  @Test
  @Tag("campaign")
  void aRebuildAsksForNoWorkerAndRaisesNoOldAlert() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("rebuild")) {
      Node loader = fleet.start(Fleet.LOADER);
      Node aggregator = fleet.start(Fleet.AGGREGATOR, "BINFLEET_STORE=store");
      Node worker = fleet.start(Fleet.HEURISTIC);
      loader.api().awaitReady();
      Api api = new Api(loader.port(), aggregator.port()).awaitReady();
      String id = api.submit("algorithm=fnf,fff,bfdh,lgfof", Checkout.generate(5, 20, 2500));
      String failing = api.submit("", Checkout.generate(5, 20, 2));
      Api.eventually(() -> api.status(id).ended());
      fail(fleet, failing);
      Api.eventually(() -> api.status(failing).failed() == 2);
      assertThat(api.metric("binfleet_results_failed_total")).isEqualTo(2);
      worker.terminate();
      aggregator.terminate();
      Folders.delete(fleet.folder().resolve("store"));

      Prometheus prometheus = scrape(fleet, loader, aggregator);
      Api.eventually(() -> prometheus.values("sum(up)").equals(List.of(1.0)));
      aggregator.start();
      Api.eventually(() -> prometheus.values("sum(binfleet_results)").equals(List.of(10_002.0)));
      assertThat(
              prometheus.values(
                  "count_over_time((sum(binfleet_backlog) unless sum(binfleet_results) =="
                      + " 10002)[10m:1s])"))
          .as("scrapes during the rebuild")
          .isNotEmpty();
      for (String kind : List.of(Fleet.HEURISTIC, Fleet.EVOLUTION)) {
        assertThat(prometheus.values("max_over_time((" + kedaQuery(kind) + ")[10m:250ms])"))
            .containsExactly(0.0);
      }
      assertThat(prometheus.values("max(max_over_time(binfleet_backlog[10m]))"))
          .containsExactly(0.0);
      assertThat(prometheus.values("count_over_time(" + FIRING + "[10m])")).isEmpty();
      assertThat(
              api.metric("binfleet_results_failed_total")
                  + api.metric("binfleet_dead_letters_total"))
          .isZero();
      assertThat(Api.json(api.get("/api/fleet")).get("deadLetters")).hasSize(1);

      fail(fleet, api.submit("", Checkout.generate(5, 20, 2)));
      Api.eventually(() -> prometheus.values(FIRING).size() == 2);
    }
  }

  /** Ends a batch of two jobs with a worker's failure and with a result that cannot be read. */
  private static void fail(Fleet fleet, String id) throws Exception {
    String batch = fleet.idInKeys(id);
    fleet.inject(Topic.RESULTS, batch + "/0/a", Wire.encode(new JobOutcome(null, "it broke")));
    fleet.inject(Topic.RESULTS, batch + "/1/a", "damaged".getBytes(UTF_8));
  }
}
