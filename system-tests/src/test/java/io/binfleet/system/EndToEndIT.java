package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.JobOutcome;
import io.binfleet.protocol.wire.Wire;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Four services, with two heuristic workers, as five processes on one broker. {@code
 * -Dbrokers=3.9.1,4.2.1} runs it on those versions of Kafka instead.
 */
@ParameterizedClass(name = "on {0}")
@MethodSource("brokers")
class EndToEndIT {
  private static final String USUAL = "the usual broker";

  private static Fleet fleet;
  private static Node aggregator;
  private static List<Node> heuristicWorkers;
  private static Api api;

  @Parameter String broker;

  static Stream<String> brokers() {
    return Stream.of(System.getProperty("brokers", USUAL).split(","));
  }

  @BeforeParameterizedClassInvocation
  static void start(String broker) throws IOException, InterruptedException {
    fleet =
        broker.equals(USUAL)
            ? Fleet.onAnyBroker("end-to-end")
            : Fleet.onStockBrokers("end-to-end-" + broker, broker, 1);
    Node loader = fleet.start(Fleet.LOADER);
    aggregator = fleet.start(Fleet.AGGREGATOR);
    heuristicWorkers = List.of(fleet.start(Fleet.HEURISTIC), fleet.start(Fleet.HEURISTIC));
    Node evolution = fleet.start(Fleet.EVOLUTION);
    Stream.concat(Stream.of(loader, aggregator, evolution), heuristicWorkers.stream())
        .forEach(node -> node.api().awaitReady());
    api = new Api(loader.port(), aggregator.port());
  }

  @AfterParameterizedClassInvocation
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
    Expected.of(file, "fnf,lgfof,lns").check(results, api.report(id));
    String report = api.get("/api/batches/" + id + "/report").body();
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
  void cancellingKeepsTheBestOfALongJobThatHeldUpNoShortOne() throws Exception {
    String id = api.submit("timeLimit=1h&threads=1", Checkout.generate(10, 400, 1));
    Api.eventually(() -> Api.json(api.get("/api/batches/" + id + "/jobs/0")).has("best"));
    byte[] file = Checkout.generate(1, 20, 3);
    Expected.of(file, "lns").check(api.results(api.submit("timeLimit=100ms&islands=2", file)));
    api.cancel(id);
    assertThat(api.results(id))
        .singleElement()
        .matches(result -> result.status() == Status.CANCELLED && !result.bins().isEmpty());
    assertThat(api.delete("/api/batches/" + id).statusCode()).isEqualTo(204);
  }

  @Test
  void rollsValuesAndCountsAreSolvedOnIslandsAndComparedByTheirOwnMeasure() throws Exception {
    String options = "timeLimit=400ms&islands=2&seed=1,2";
    String roll =
        api.submit(options, Files.readAllBytes(Path.of(Checkout.example("banners.json"))));
    String truck = api.submit(options, Files.readAllBytes(Path.of(Checkout.example("truck.json"))));
    String count = api.submit(options + "&fit=20x69&bin=165x225&rotate=true", new byte[0]);
    assertThat(api.results(roll))
        .allMatch(result -> result.status() == Status.SOLVED && result.binsUsed() == 1);
    assertThat(api.report(roll).algorithms().get(0).cost())
        .isEqualByComparingTo(api.results(roll).get(0).cost());
    assertThat(api.results(truck))
        .allMatch(
            result ->
                result.status() == Status.SOLVED
                    && !result.unplaced().isEmpty()
                    && result.offCentre() <= 0.05 + 1e-9);
    assertThat(api.report(truck).algorithms().get(0).value())
        .isEqualTo(api.results(truck).get(0).value().doubleValue());
    assertThat(api.results(count))
        .allMatch(result -> result.fits() == 25 && result.unplaced().isEmpty());
  }

  @Test
  void eachServiceDescribesTheRoutesThatItServes() throws Exception {
    assertThat(new OpenApiDocument(api, "/api/submissions/openapi").routes())
        .containsExactly(
            "delete /api/submissions/{id}",
            "post /api/submissions",
            "post /api/submissions/preview");
    assertThat(new OpenApiDocument(api, "/q/openapi").routes())
        .contains("get /api/batches/{id}/results")
        .noneMatch(route -> route.contains("submissions"));
    assertThat(new OpenApiDocument(heuristicWorkers.get(0).api(), "/q/openapi").routes()).isEmpty();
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
    String batch = fleet.idInKeys(id);
    double received = api.metric("binfleet_results_received_total");
    fleet.inject(
        Topic.RESULTS,
        batch + "/0/overlap",
        honest.replaceAll("\"x\":\\d+,\"y\":\\d+", "\"x\":0,\"y\":0").getBytes(UTF_8));
    fleet.inject(
        Topic.RESULTS,
        batch + "/0/again",
        honest.replaceAll("\"millis\":\\d+", "\"millis\":987").getBytes(UTF_8));
    Api.eventually(() -> api.metric("binfleet_results_received_total") >= received + 2);
    assertThat(api.metric("binfleet_invalid_layouts_total")).isEqualTo(1);
    assertThat(api.results(id)).isEqualTo(results);
    assertThat(api.status(id))
        .extracting(BatchStatus::finished, BatchStatus::failed)
        .containsExactly(1, 0);
  }
}
