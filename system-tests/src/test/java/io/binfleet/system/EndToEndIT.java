package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.InstanceFiles;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.NamedInstance;
import io.binfleet.formats.input.Overrides;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.packing.LayoutChecker;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.JobOutcome;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.Wire;
import io.binfleet.report.Report;
import io.binfleet.report.Summary;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Four services, with two heuristic workers, as five processes on one broker. */
class EndToEndIT {
  private static Fleet fleet;
  private static Node aggregator;
  private static List<Node> heuristicWorkers;
  private static Api api;

  @BeforeAll
  static void start() throws IOException {
    fleet = Fleet.onAnyBroker("end-to-end");
    Node loader = fleet.start(Fleet.LOADER);
    aggregator = fleet.start(Fleet.AGGREGATOR);
    heuristicWorkers = List.of(fleet.start(Fleet.HEURISTIC), fleet.start(Fleet.HEURISTIC));
    Node evolution = fleet.start(Fleet.EVOLUTION);
    Stream.concat(Stream.of(loader, aggregator, evolution), heuristicWorkers.stream())
        .forEach(node -> node.api().awaitReady());
    api = new Api(loader.port(), aggregator.port());
  }

  @AfterAll
  static void stop() throws Exception {
    fleet.close();
  }

  @Test
  void aBatchComesBackCheckedAndComparedAndSurvivesARestart() throws Exception {
    byte[] file = Checkout.generate(5, 30, 6);
    String id =
        api.submit(
            "name=a.2bp&algorithm=fnf,lgfof,lns&timeLimit=200ms",
            file,
            "Content-Type",
            "application/x-www-form-urlencoded");
    List<Result> results = api.results(id);
    List<NamedInstance> instances =
        InstanceFiles.read(
            List.of(new Source("a.2bp", file)),
            null,
            Overrides.NONE,
            Limits.STANDARD,
            notice -> {});
    assertThat(results).hasSize(18).allMatch(result -> result.status() == Status.SOLVED);
    for (int job = 0; job < results.size(); job++) {
      assertThat(
              LayoutChecker.faults(
                  instances.get(job / 3).instance(), results.get(job).bins(), List.of()))
          .isEmpty();
    }
    String report = api.get("/api/batches/" + id + "/report").body();
    for (Summary summary : Json.read(report.getBytes(UTF_8), Report.class).algorithms()) {
      assertThat(summary.bins())
          .isEqualTo(
              results.stream()
                  .filter(r -> r.algorithm().equals(summary.algorithm()))
                  .mapToLong(Result::binsUsed)
                  .sum());
    }
    assertThat(api.get("/api/batches/" + id + "/events").body()).contains("\"state\":\"done\"");
    Api.eventually(() -> api.metric("binfleet_bins{algorithm=\"lns\"") > 0);
    assertThat(api.get("/q/metrics").body())
        .contains("binfleet_backlog", "binfleet_extra_bins", "binfleet_cg")
        .doesNotContain(id, "cl05_030");

    aggregator.close();
    aggregator.start();
    api.awaitReady();
    assertThat(api.get("/api/batches/" + id + "/report").body()).isEqualTo(report);
    assertThat(api.results(id)).isEqualTo(results);
  }

  @Test
  void bothHeuristicWorkersGetJobs() {
    Api.eventually(
        () -> {
          api.results(api.submit("algorithm=fnf,fff", Checkout.generate(1, 20, 16)));
          return heuristicWorkers.get(0).api().metric("binfleet_jobs_total") > 0
              && heuristicWorkers.get(1).api().metric("binfleet_jobs_total") > 0;
        });
  }

  @Test
  void badInputIsAProblemDocumentAndPublishesNothing() throws Exception {
    HttpResponse<String> response =
        api.post("name=bad.2bp", "1\n1\n1 1\n10 10\n5 wide\n".getBytes(UTF_8));
    assertThat(response.statusCode()).isEqualTo(400);
    assertThat(response.headers().firstValue("Content-Type"))
        .get()
        .asString()
        .startsWith("application/problem+json");
    assertThat(Api.json(response).get("detail").asText())
        .startsWith("bad.2bp, line 5: width \"wide\" is not a number");
    assertThat(api.get("/api/batches").body()).doesNotContain("cl01_001_01");
    assertThat(api.get("/api/batches/none").statusCode()).isEqualTo(404);
  }

  @Test
  void anInvalidLayoutAndADuplicateChangeNothing() throws Exception {
    String id = api.submit("algorithm=fff", Checkout.generate(3, 20, 1));
    List<Result> results = api.results(id);
    String honest = new String(Wire.encode(new JobOutcome(results.get(0), null)), UTF_8);
    double received = api.metric("binfleet_results_received_total");
    fleet.inject(
        Topic.RESULTS,
        id + "/0/overlap",
        honest.replaceAll("\"x\":\\d+,\"y\":\\d+", "\"x\":0,\"y\":0").getBytes(UTF_8));
    fleet.inject(
        Topic.RESULTS,
        id + "/0/again",
        honest.replaceAll("\"millis\":\\d+", "\"millis\":987").getBytes(UTF_8));
    Api.eventually(() -> api.metric("binfleet_results_received_total") >= received + 2);
    assertThat(api.metric("binfleet_invalid_layouts_total")).isEqualTo(1);
    assertThat(api.results(id)).isEqualTo(results);
    assertThat(api.status(id))
        .extracting(BatchStatus::finished, BatchStatus::failed)
        .containsExactly(1, 0);
  }
}
