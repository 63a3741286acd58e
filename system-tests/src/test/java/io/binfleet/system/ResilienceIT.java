package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Folders;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.protocol.Topic;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the services do when a part of the fleet, or a message, is at fault. */
@Tag("slow")
class ResilienceIT {
  private static final byte[] HARD = Checkout.generate(10, 400, 1);
  private static final byte[] EASY = Checkout.generate(1, 20, 2);

  private static Fleet fleet;
  private static Node loader;
  private static Node aggregator;
  private static Node heuristic;
  private static Node evolution;
  private static Api api;

  @BeforeAll
  static void start() throws IOException {
    fleet = Fleet.onOwnBroker("resilience");
    loader = fleet.start(Fleet.LOADER, "BINFLEET_LIMIT_BACKLOG=60");
    aggregator = fleet.start(Fleet.AGGREGATOR);
    heuristic = fleet.start(Fleet.HEURISTIC);
    evolution =
        fleet.start(Fleet.EVOLUTION, "BINFLEET_JOBS=1", "BINFLEET_SHUTDOWN_GRACE_SECONDS=1");
    api = new Api(loader.port(), aggregator.port());
  }

  @BeforeEach
  void awaitReady() {
    Stream.of(loader, aggregator, heuristic, evolution).forEach(node -> node.api().awaitReady());
  }

  @AfterAll
  static void stop() throws Exception {
    fleet.close();
  }

  private static void awaitBestSoFar(String id) {
    Api.eventually(() -> Api.json(api.get("/api/batches/" + id + "/jobs/0")).has("best"));
  }

  @Test
  void aLongJobHoldsUpNoOtherIsHandedBackAndKeepsItsBestWhenCancelled() throws Exception {
    String id = api.submit("timeLimit=1h&seed=1,2", HARD);
    awaitBestSoFar(id);
    assertThat(api.results(api.submit("timeLimit=100ms", EASY))).hasSize(2);
    assertThat(api.delete("/api/batches/" + id).statusCode()).isEqualTo(409);
    evolution.terminate();
    assertThat(api.status(id).finished()).isZero();
    evolution.start();
    Api.eventually(() -> evolution.api().metric("binfleet_jobs_running") == 1);
    assertThat(api.delete("/api/submissions/" + id).statusCode()).isEqualTo(202);
    assertThat(api.results(id))
        .allMatch(result -> result.status() == Status.CANCELLED)
        .extracting(result -> result.bins().isEmpty())
        .containsExactlyInAnyOrder(true, false);
    assertThat(api.status(id).state()).isEqualTo("cancelled");
  }

  @Test
  void aJobThatIsHandedBackGoesOnWithTheTimeThatItHasLeft() throws Exception {
    String id = api.submit("timeLimit=6s&threads=1&balance=centroid", HARD);
    awaitBestSoFar(id);
    Result soFar =
        Json.convert(Api.json(api.get("/api/batches/" + id + "/jobs/0")).get("best"), Result.class);
    evolution.terminate();
    assertThat(evolution.log())
        .containsPattern(id + "\\S+ is handed back after \\d+ ms, and goes on");
    evolution.start();
    List<Result> results = api.results(id);
    Expected.of(HARD, "lns").check(results);
    assertThat(results.get(0).binsUsed()).isLessThanOrEqualTo(soFar.binsUsed());
    assertThat(results.get(0).millis()).as("both runs together").isGreaterThan(5000);
  }

  @Test
  void aBatchsPlanNamesTheInstancesThatItLacks() throws Exception {
    String id = api.submit("timeLimit=1h", Checkout.generate(10, 400, 2));
    awaitBestSoFar(id);
    api.cancel(id);
    api.results(id);
    assertThat(api.get("/api/batches/" + id + "/plan.csv").body().lines())
        .filteredOn(line -> line.startsWith("cl10_400_02"))
        .isNotEmpty()
        .allMatch(line -> line.contains("failed or were cancelled"));
    assertThat(api.get("/api/batches/" + id + "/plan.pdf").statusCode()).isEqualTo(200);
  }

  @Test
  void aKeyGivesTheSameBatchAfterARestartAndADeletedStoreTheSameReport() throws Exception {
    String id = api.submit("algorithm=fff,lns", EASY, "Idempotency-Key", "order 17");
    String gone = api.submit("algorithm=fff", EASY, "Idempotency-Key", "order 18");
    api.results(id);
    api.results(gone);
    String report = api.get("/api/batches/" + id + "/report").body();
    assertThat(api.delete("/api/batches/" + gone).statusCode()).isEqualTo(204);
    loader.close();
    aggregator.close();
    Folders.delete(fleet.folder().resolve("binfleet-store"));
    loader.start();
    aggregator.start();
    awaitReady();
    assertThat(api.submit("algorithm=fff,lns", EASY, "Idempotency-Key", "order 17")).isEqualTo(id);
    assertThat(api.post("algorithm=fnf", EASY, "Idempotency-Key", "order 17").statusCode())
        .isEqualTo(422);
    assertThat(api.get("/api/batches/" + id + "/report").body()).isEqualTo(report);
    assertThat(api.get("/api/batches/" + gone).statusCode()).isEqualTo(404);
    assertThat(api.results(api.submit("algorithm=fff", EASY, "Idempotency-Key", "order 18")))
        .hasSize(2);
  }

  @Test
  void whileTheBrokerIsAwaySubmissionsAreRefusedAndThenAllRecovers() throws Exception {
    String ended = api.submit("algorithm=fff", EASY);
    Expected.of(EASY, "fff").check(api.results(ended));
    fleet.broker().close();
    HttpResponse<String> refused = api.post("algorithm=fff", EASY);
    assertThat(refused.statusCode()).isEqualTo(503);
    assertThat(refused.headers().firstValue("Retry-After")).isPresent();
    assertThat(heuristic.api().get("/q/health/live").statusCode()).isEqualTo(200);
    Expected.of(EASY, "fff").check(api.results(ended), api.report(ended));
    assertThat(api.get("/api/fleet").statusCode()).isEqualTo(503);
    assertThat(api.get("/api/batches").headers().firstValue("Binfleet-Stale")).isPresent();
    for (Node node : List.of(loader, aggregator)) {
      assertThat(node.api().awaitReady().get("/q/health/ready").body())
          .contains("warning", "does not answer");
    }
    heuristic.api().awaitTrouble("does not answer");
    fleet.broker().start();
    awaitReady();
    Api.eventually(
        () ->
            !loader.api().get("/q/health/ready").body().contains("warning")
                && api.get("/api/fleet").statusCode() == 200);
    assertThat(api.results(api.submit("algorithm=fff,lns", EASY)))
        .allMatch(result -> result.status() == Status.SOLVED);
  }

  @Test
  void anUnreadableJobIsADeadLetterAndHoldsUpNothing() throws Exception {
    fleet.inject(Topic.JOBS_HEURISTIC_QUICK, "nobody/0", "binfleet/9 json\n{}".getBytes(UTF_8));
    fleet.inject(Topic.JOBS_HEURISTIC_QUICK, null, new byte[] {1, 2, 3});
    Api.eventually(() -> heuristic.api().metric("binfleet_dead_letters_total") == 2);
    assertThat(api.results(api.submit("algorithm=fff", Checkout.generate(1, 20, 16)))).hasSize(16);
  }

  @Test
  void aJobThatIsTooLargeForTheHeapFailsAndLeavesItsWorkerAlive() throws Exception {
    byte[] huge =
        "{\"bins\":[{\"width\":9,\"height\":9}],\"items\":[{\"width\":2,\"height\":3,\"quantity\":900000}]}"
            .getBytes(UTF_8);
    assertThat(api.results(api.submit("algorithm=ga&population=100000", huge)))
        .singleElement()
        .extracting(Result::error)
        .asString()
        .contains("needs more than the heap", "-Xmx");
    assertThat(evolution.alive()).isTrue();
  }

  @Test
  void aJobThatKillsItsWorkerEveryTimeEndsAsFailed() throws Exception {
    String id = api.submit("timeLimit=1h&threads=1", HARD);
    Api.eventually(
        () -> {
          if (evolution.api().metric("binfleet_jobs_running") > 0) {
            evolution.crash();
          }
          return api.status(id).ended();
        });
    assertThat(api.results(id))
        .singleElement()
        .extracting(Result::error)
        .asString()
        .contains("killed its worker");
  }

  @Test
  void islandsGiveOneResultWithFewerWorkersThanIslands() throws Exception {
    assertThat(
            api.results(api.submit("algorithm=lns,mho-moga,fff&islands=3&timeLimit=600ms", HARD)))
        .hasSize(3)
        .allMatch(result -> result.status() == Status.SOLVED);
    assertThat(api.results(api.submit("islands=3&timeLimit=1h", EASY)))
        .hasSize(2)
        .allMatch(Result::optimal);
  }

  @Test
  void aFullBacklogIsRefusedUntilItDrains() throws Exception {
    String id = api.submit("timeLimit=1h", Checkout.generate(10, 400, 40));
    byte[] more = Checkout.generate(1, 20, 30);
    HttpResponse<String> refused = api.post("algorithm=fff", more);
    assertThat(refused.statusCode()).isEqualTo(429);
    assertThat(refused.body()).contains("BINFLEET_LIMIT_BACKLOG");
    api.cancel(id);
    api.results(id);
    Api.eventually(() -> api.post("algorithm=fff", more).statusCode() == 202);
  }
}
