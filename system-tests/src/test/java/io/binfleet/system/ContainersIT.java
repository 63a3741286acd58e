package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.result.Result;
import io.binfleet.system.Engine.Container;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Two of each image, with the manifests' user, limits and settings, behind the nginx gateway. */
@EnabledIfSystemProperty(named = Engine.PROPERTY, matches = ".+")
class ContainersIT {
  private static final String TOKEN = "from-the-secret";
  private static final byte[] HARD = Checkout.generate(10, 300, 1);

  /** It is never proved, so it takes its whole time. */
  private static final String SLOW = "timeLimit=8s&threads=1&balance=centroid";

  private static final Map<String, List<Container>> REPLICAS = new HashMap<>();
  private static Manifests manifests;
  private static Engine engine;
  private static Api api;

  @BeforeAll
  static void start() throws Exception {
    manifests = Manifests.render("base");
    engine = new Engine();
    engine.runFromCompose("kafka");
    for (String service : Fleet.SERVICES) {
      REPLICAS.put(service, List.of(run(service, Map.of()), run(service, Map.of())));
    }
    api = engine.runFromCompose("gateway", "--publish", "127.0.0.1::80").api().withToken(TOKEN);
    for (String service : Fleet.SERVICES) {
      for (Container replica : REPLICAS.get(service)) {
        for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
          String path = manifests.container(service).at("/" + probe + "/httpGet/path").asText();
          Api.eventually(() -> replica.api().get(path).statusCode() == 200);
        }
      }
    }
  }

  @AfterAll
  static void stop() throws Exception {
    if (engine != null) {
      engine.close();
    }
  }

  /** There is one broker here, and volumes are in memory. The rest is as rendered. */
  private static Container run(String service, Map<String, String> changes, String... further)
      throws IOException, InterruptedException {
    Map<String, String> environment = new HashMap<>(manifests.environment(service, TOKEN));
    environment.putAll(Manifests.ONE_BROKER);
    environment.putAll(changes);
    List<String> options = new ArrayList<>(manifests.runOptions(service));
    Collections.addAll(options, "--publish", "127.0.0.1::8080");
    Collections.addAll(options, further);
    options.add(Engine.local(manifests.container(service).get("image").asText()));
    return engine.run(changes.isEmpty() ? service : "other-" + service, environment, options);
  }

  private static Stream<JsonNode> workers() {
    return Api.json(api.insist("GET", "/api/fleet", new byte[0])).get("workers").valueStream();
  }

  private static Container workerOf(String batch) {
    String name =
        Api.await(
            () ->
                workers()
                    .filter(worker -> worker.findValuesAsText("batch").contains(batch))
                    .map(worker -> worker.get("name").asText())
                    .findFirst());
    return new Container(name.replaceFirst("-8080$", ""));
  }

  private static void terminate(Container container) throws IOException, InterruptedException {
    Engine.call("kill", "--signal", "TERM", container.name());
  }

  private static int awaitEnd(Container container) throws IOException, InterruptedException {
    Api.eventually(() -> !container.running());
    return container.inspect().at("/State/ExitCode").asInt();
  }

  private static void restart(Container container) throws IOException, InterruptedException {
    Engine.call("start", container.name());
    container.api().awaitReady();
  }

  @Test
  void aBatchAndItsPdfComeThroughTheGatewayFromBothAggregators() throws Exception {
    byte[] file = Checkout.generate(5, 40, 6);
    String id = api.submit("algorithm=fnf,fff,lns&timeLimit=100ms", file);
    Expected.of(file, "fnf,fff,lns").check(api.results(id), api.report(id));
    assertThat(api.get("/api/batches/" + id + "/plan.pdf").body())
        .startsWith("%PDF")
        .contains("%%EOF");
    for (Container aggregator : REPLICAS.get(Fleet.AGGREGATOR)) {
      Api.eventually(
          () -> {
            Expected.of(file, "fnf,fff,lns").check(api.results(id));
            return aggregator.api().get("/q/metrics").body().contains("/{id}/results\"");
          });
    }
    assertThat(api.withToken("wrong").get("/api/batches").statusCode()).isEqualTo(401);
    assertThat(api.get("/js/modules/fleet.js").body()).contains("fleetView");
    Api.eventually(() -> workers().count() >= 4);
    assertThat(workers().filter(worker -> worker.get("kind").asText().equals("heuristic")))
        .as("a slot for the one core of their limit")
        .allMatch(worker -> worker.get("slots").asInt() == 1);
  }

  @Test
  void theJobOfAKilledWorkerIsSolvedByTheOther() throws Exception {
    String id = api.submit(SLOW, HARD);
    Container worker = workerOf(id);
    Engine.call("kill", worker.name());
    assertThat(api.status(id).finished()).isZero();
    Expected.of(HARD, "lns").check(api.results(id));
    restart(worker);
  }

  @Test
  void aTerminatedWorkerFinishesItsJobAndLeavesTheFleet() throws Exception {
    String id = api.submit(SLOW, HARD);
    Container worker = workerOf(id);
    terminate(worker);
    assertThat(awaitEnd(worker)).as("the status of SIGTERM").isEqualTo(143);
    Api.eventually(() -> api.status(id).ended());
    Expected.of(HARD, "lns").check(api.results(id));
    Api.eventually(() -> workers().noneMatch(one -> one.toString().contains(worker.name())));
    assertThat(worker.log()).doesNotContain("jobs in hand");
    restart(worker);
  }

  @Test
  void aTerminatedAggregatorIsNotReadyButStillAnswers() throws Exception {
    Container aggregator = REPLICAS.get(Fleet.AGGREGATOR).get(0);
    Api own = aggregator.api().withToken(TOKEN);
    terminate(aggregator);
    Api.eventually(() -> own.get("/q/health/ready").statusCode() == 503);
    assertThat(own.get("/api/batches").statusCode()).isEqualTo(200);
    assertThat(awaitEnd(aggregator)).isEqualTo(143);
    // A new one takes its place, as a new pod does.
    Container successor = run(Fleet.AGGREGATOR, Map.of());
    REPLICAS.put(Fleet.AGGREGATOR, List.of(successor, REPLICAS.get(Fleet.AGGREGATOR).get(1)));
    successor.api().awaitReady();
  }

  /** Its prefix gives this worker a fleet of its own, in which no larger one takes the job. */
  @Test
  void aJobThatIsTooLargeForTheMemoryLimitFailsOnceWithTheRemedy() throws Exception {
    Map<String, String> own = Map.of("BINFLEET_TOPIC_PREFIX", "small");
    Container worker = run(Fleet.EVOLUTION, own, "--memory", "512m", "--memory-swap", "512m");
    List<Container> front = List.of(run(Fleet.LOADER, own), run(Fleet.AGGREGATOR, own));
    Api small =
        new Api(front.get(0).api().awaitReady().loader(), front.get(1).api().loader())
            .withToken(TOKEN);
    String beside = small.submit("timeLimit=4s&threads=1&balance=centroid", HARD);
    Api.eventually(() -> worker.api().metric("binfleet_jobs_running") == 1);
    List<Result> results =
        small.results(
            small.submit("algorithm=ga&population=100000", Checkout.generate(5, 5000, 1)));
    assertThat(results.get(0).error()).contains("needs more than the heap", "memory limit");
    Expected.of(HARD, "lns").check(small.results(beside));
    Expected.of(HARD, "lns").check(small.results(small.submit("timeLimit=100ms", HARD)));
    assertThat(worker.running()).isTrue();
    assertThat(worker.log()).containsOnlyOnce("failed: the job needs more");
    Engine.call("kill", worker.name(), front.get(0).name(), front.get(1).name());
  }

  @Test
  void badSettingsGiveOneClearLineAndNoReadiness() throws Exception {
    Container noToken = run(Fleet.LOADER, Map.of("BINFLEET_TOKEN", ""));
    Container readOnly = run(Fleet.AGGREGATOR, Map.of("BINFLEET_STORE", "/service/store"));
    Container lost = run(Fleet.EVOLUTION, Map.of("KAFKA_BOOTSTRAP_SERVERS", "kafka:9999"));
    assertThat(List.of(awaitEnd(noToken), awaitEnd(readOnly))).doesNotContain(0);
    Api.eventually(() -> lost.log().contains("Not ready"));
    assertThat(lost.api().get("/q/health/ready").statusCode()).isEqualTo(503);
    assertThat(complaints(noToken))
        .singleElement()
        .asString()
        .contains("binfleet-token/token", "create the Secret");
    assertThat(complaints(readOnly))
        .singleElement()
        .asString()
        .contains("/service/store", "BINFLEET_STORE");
    assertThat(complaints(lost))
        .singleElement()
        .asString()
        .contains("kafka:9999", "KAFKA_BOOTSTRAP_SERVERS");
    Engine.call("kill", lost.name());
  }

  @Test
  void aFullStoreGivesOneClearLineAndNoReadiness() throws Exception {
    api.results(api.submit("algorithm=fff", Checkout.generate(5, 100, 300)));
    Container full =
        run(
            Fleet.AGGREGATOR,
            Map.of("BINFLEET_STORE", "/tiny"),
            "--tmpfs",
            "/tiny:size=400k,mode=1777");
    Api.eventually(() -> full.api().get("/q/health/ready").body().contains("disk is full"));
    assertThat(full.api().get("/q/health/ready").statusCode()).isEqualTo(503);
    assertThat(complaints(full))
        .singleElement()
        .asString()
        .contains("/tiny", "give its folder room");
    assertThat(
            full.api().metric("binfleet_backlog")
                + full.api().metric("binfleet_results_received_total"))
        .isZero();
    Engine.call("kill", full.name());
  }

  private static List<String> complaints(Container container)
      throws IOException, InterruptedException {
    return container.log().lines().filter(line -> !line.contains("\"level\":\"INFO\"")).toList();
  }
}
