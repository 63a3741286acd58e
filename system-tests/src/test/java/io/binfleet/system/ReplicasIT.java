package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Folders;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.report.Report;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewPartitions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Two loaders and two aggregators behind a gateway that alternates. No evolution worker runs. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReplicasIT {
  private static final String KEY = "Idempotency-Key";
  private static final ExecutorService THREADS = Executors.newCachedThreadPool();

  private static Fleet fleet;
  private static List<Node> loaders;
  private static List<Node> aggregators;
  private static Node worker;
  private static Api api;

  @BeforeAll
  static void start() throws IOException {
    fleet = Fleet.onOwnBroker("replicas");
    loaders =
        List.of(
            fleet.start(Fleet.LOADER),
            fleet.start(Fleet.LOADER, "BINFLEET_LIMIT_BATCH_BYTES=2000000"));
    aggregators =
        List.of(
            fleet.start(Fleet.AGGREGATOR, "BINFLEET_STORE=store-0"),
            fleet.start(Fleet.AGGREGATOR, "BINFLEET_STORE=store-1"));
    worker = fleet.start(Fleet.HEURISTIC);
    Stream.of(loaders, aggregators, List.of(worker))
        .flatMap(List::stream)
        .forEach(node -> node.api().awaitReady());
    api = fleet.gateway(loaders, aggregators);
  }

  @AfterAll
  static void stop() throws Exception {
    THREADS.shutdownNow();
    fleet.close();
  }

  private static Api replica(int number) {
    return aggregators.get(number).api();
  }

  /** Keeps the second aggregator from writing to its store, until this is closed. */
  private static Connection holdBack() throws Exception {
    Connection lock =
        DriverManager.getConnection("jdbc:sqlite:" + fleet.folder().resolve("store-1/results.db"));
    lock.createStatement().executeUpdate("PRAGMA busy_timeout = 30000; BEGIN IMMEDIATE");
    return lock;
  }

  /** Waits until so many requests wait for the second aggregator, beside the one that asks. */
  private static void awaitRequests(int count) {
    Api.eventually(() -> replica(1).metric("http_server_active_requests") > count);
  }

  private static void rebuildSecondStore() throws IOException {
    aggregators.get(1).close();
    Folders.delete(fleet.folder().resolve("store-1"));
    aggregators.get(1).start();
    replica(1).awaitReady();
  }

  @Test
  void aReplicaThatLagsGivesNoPartOfAnEndedBatchAsTheWhole() throws Exception {
    worker.signal("STOP");
    String id = api.submit("algorithm=fnf,fff", Checkout.generate(5, 20, 6));
    Api.eventually(() -> replica(1).get("/api/batches/" + id + "/instances/5").statusCode() == 200);
    List<String> paths =
        Stream.of("results", "report", "scores", "plan.csv", "jobs/11", "jobs/11/plan.csv")
            .map(route -> "/api/batches/" + id + "/" + route)
            .toList();
    List<Future<HttpResponse<String>>> answers = new ArrayList<>();
    try (Connection ignored = holdBack()) {
      worker.signal("CONT");
      replica(0).results(id);
      paths.forEach(path -> answers.add(THREADS.submit(() -> replica(1).get(path))));
      awaitRequests(paths.size());
    }
    for (int i = 0; i < paths.size(); i++) {
      assertThat(answers.get(i).get().body()).isEqualTo(replica(0).get(paths.get(i)).body());
    }
  }

  @Test
  void runGetsTheWholeBatchThoughEveryOtherAnswerLags(@TempDir Path folder) throws Exception {
    byte[] file = Checkout.generate(5, 20, 30);
    Files.write(folder.resolve("a.2bp"), file);
    worker.signal("STOP");
    Process run =
        Checkout.binfleet(
                folder, "run", "a.2bp", "--algorithm=fnf,fff", "--out=out", "--server=" + api.url())
            .start();
    Api.eventually(() -> Files.readString(folder.resolve("err.txt")).contains("has 60 jobs"));
    Api.eventually(() -> replica(1).metric("binfleet_backlog{worker=\"heuristic\"") >= 60);
    try (Connection ignored = holdBack()) {
      worker.signal("CONT");
      Api.eventually(() -> replica(0).metric("binfleet_backlog{worker=\"heuristic\"") == 0);
      awaitRequests(1);
    }
    assertThat(Checkout.await(folder, run).status()).isZero();
    Expected.of(file, "fnf,fff")
        .check(
            Files.readAllLines(folder.resolve("out/results.jsonl")).stream()
                .map(line -> Json.read(line.getBytes(UTF_8), Result.class))
                .toList(),
            Json.read(Files.readAllBytes(folder.resolve("out/report.json")), Report.class));
  }

  @Test
  void whatIsReadOfAnUnfinishedBatchSaysHowMuchItLacks() throws Exception {
    String id = api.submit("algorithm=fff,lns", Checkout.generate(5, 20, 2));
    Api.eventually(() -> api.status(id).finished() == 2);
    for (String route : List.of("results", "report", "scores", "plan.csv", "plan.pdf")) {
      HttpResponse<String> answer = api.get("/api/batches/" + id + "/" + route);
      assertThat(answer.headers().firstValue("Binfleet-Jobs")).as(route).contains("4");
      assertThat(answer.headers().firstValue("Binfleet-Finished")).as(route).contains("2");
    }
    JsonNode report = Api.json(api.get("/api/batches/" + id + "/report"));
    assertThat(List.of(report.path("finished").asInt(), report.path("jobs").asInt()))
        .containsExactly(2, 4);
    assertThat(api.get("/api/batches/" + id + "/plan.csv").headers().map().toString())
        .contains("unfinished");
  }

  @Test
  void aReplicaThatHasNotHeardFromKafkaYetGivesNoDeletedBatchForItsSuccessor() throws Exception {
    String id = api.submit("algorithm=fff", Checkout.generate(1, 20, 3), KEY, "succeeded");
    replica(1).results(id);
    aggregators.get(1).close();
    assertThat(replica(0).delete("/api/batches/" + id).statusCode()).isEqualTo(204);
    byte[] file = Checkout.generate(5, 20, 3);
    List<Result> results = replica(0).results(api.submit("algorithm=fff", file, KEY, "succeeded"));
    Future<Report> report;
    fleet.broker().signal("STOP");
    try {
      aggregators.get(1).start();
      Api.eventually(() -> replica(1).get("/q/health/live").statusCode() == 200);
      report = THREADS.submit(() -> replica(1).report(id));
      awaitRequests(1);
    } finally {
      fleet.broker().signal("CONT");
    }
    Expected.of(file, "fff").check(results, report.get());
    Stream.concat(loaders.stream(), aggregators.stream()).forEach(node -> node.api().awaitReady());
  }

  @Test
  void aKeyUsedAgainAfterADeletionGivesABatchThatSurvivesARebuild() throws Exception {
    // Many instances, so that their tombstones are read well after the second header.
    String first = api.submit("algorithm=fnf", Checkout.generate(1, 20, 600), KEY, "again");
    api.results(first);
    assertThat(api.delete("/api/batches/" + first).statusCode()).isEqualTo(204);
    byte[] file = Checkout.generate(3, 20, 3);
    String id = api.submit("algorithm=fff", file, KEY, "again");
    assertThat(id).isEqualTo(first);
    List<Result> results = api.results(id);
    rebuildSecondStore();
    assertThat(replica(1).get("/api/batches/" + id).statusCode()).isEqualTo(200);
    Expected.of(file, "fff").check(results, replica(1).report(id));
    assertThat(replica(1).results(id)).isEqualTo(results);
    assertThat(replica(1).metric("binfleet_invalid_layouts_total")).isZero();
  }

  @Test
  void aReplicaThatLagsDoesNotAnswerWithTheBatchThatWasDeleted() throws Exception {
    String id = api.submit("algorithm=fnf", Checkout.generate(1, 20, 2), KEY, "stale");
    replica(1).results(id);
    byte[] file = Checkout.generate(3, 20, 3);
    Future<Report> report;
    List<Result> results;
    try (Connection ignored = holdBack()) {
      assertThat(replica(0).delete("/api/batches/" + id).statusCode()).isEqualTo(204);
      results = replica(0).results(api.submit("algorithm=fff", file, KEY, "stale"));
      report = THREADS.submit(() -> replica(1).report(id));
      awaitRequests(1);
    }
    Expected.of(file, "fff").check(results, report.get());
  }

  @Test
  void ofTwoFilesSentUnderOneKeyAtOnceOneIsRefused() throws Exception {
    List<byte[]> files = List.of(Checkout.generate(1, 20, 2), Checkout.generate(3, 30, 2));
    for (int round = 0; round < 4; round++) {
      // Several keys at once, so that the loaders also publish them together.
      List<Callable<HttpResponse<String>>> posts = new ArrayList<>();
      for (int post = 0; post < 8; post++) {
        String key = "race " + round + "." + post / 2;
        int side = post % 2;
        posts.add(() -> loaders.get(side).api().post("algorithm=fff", files.get(side), KEY, key));
      }
      List<Future<HttpResponse<String>>> answers = THREADS.invokeAll(posts);
      for (int pair = 0; pair < posts.size(); pair += 2) {
        List<Integer> statuses =
            List.of(answers.get(pair).get().statusCode(), answers.get(pair + 1).get().statusCode());
        assertThat(statuses).containsExactlyInAnyOrder(202, 422);
        int winner = statuses.indexOf(202);
        String id = Api.json(answers.get(pair + winner).get()).get("id").asText();
        Expected.of(files.get(winner), "fff").check(api.results(id), api.report(id));
      }
    }
    assertThat(replica(0).metric("binfleet_invalid_layouts_total")).isZero();
  }

  @Test
  @Order(Integer.MAX_VALUE) // If it fails, the fleet is of no use to the other tests.
  void partitionsThatAreAddedAreRead() throws Exception {
    fleet
        .admin()
        .createPartitions(
            Map.of(
                "binfleet.results",
                NewPartitions.increaseTo(32),
                "binfleet.jobs-heuristic-quick",
                NewPartitions.increaseTo(12)))
        .all()
        .get();
    // The aggregators go on running, while those who write start anew.
    worker.terminate();
    worker.start();
    loaders.get(0).crash();
    loaders.get(0).api().awaitReady();
    byte[] file = Checkout.generate(5, 20, 10);
    for (int batch = 0; batch < 8; batch++) {
      String id = api.submit("algorithm=fnf,fff", file);
      Expected.of(file, "fnf,fff").check(api.results(id), api.report(id));
      assertThat(api.delete("/api/batches/" + id).statusCode()).isEqualTo(204);
    }
  }

  @Test
  void cancellingEndsABatchWithNoWorkerAndAlikeOnEveryReplica() throws Exception {
    String id = api.submit("algorithm=lns,mho-moga&islands=2", Checkout.generate(5, 20, 3));
    assertThat(api.delete("/api/submissions/" + id).statusCode()).isEqualTo(202);
    List<Result> results = replica(0).results(id);
    assertThat(results).hasSize(6).allMatch(result -> result.status() == Status.CANCELLED);
    assertThat(results.get(5).instance()).isEqualTo("cl05_020_03");
    rebuildSecondStore();
    assertThat(replica(1).status(id)).isEqualTo(replica(0).status(id));
    assertThat(replica(1).status(id).state()).isEqualTo("cancelled");
    assertThat(replica(1).results(id)).isEqualTo(results);
    assertThat(api.delete("/api/batches/" + id).statusCode()).isEqualTo(204);
  }

  @Test
  void resultsThatAreDeletedWhileTheyAreReadAreWholeOrBreakOff() throws Exception {
    // Far more than the sockets hold, so that the aggregator is likely to be writing still.
    String id = api.submit("algorithm=fnf" + Checkout.seeds(200), Checkout.generate(5, 2000, 1));
    Api.eventually(() -> replica(0).status(id).ended());
    try (InputStream results =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .build()
            .send(
                HttpRequest.newBuilder(
                        URI.create(replica(0).url() + "/api/batches/" + id + "/results"))
                    .build(),
                HttpResponse.BodyHandlers.ofInputStream())
            .body()) {
      assertThat(replica(0).delete("/api/batches/" + id).statusCode()).isEqualTo(204);
      // The aggregator may also have read them all before the deletion.
      try {
        assertThat(new String(results.readAllBytes(), UTF_8).lines().count()).isEqualTo(200);
      } catch (IOException e) {
        assertThat(replica(0).get("/api/batches/" + id).statusCode()).isEqualTo(404);
      }
    }
  }

  @Test
  void aBatchIsMeasuredByItsInstancesOnceAndOneTooLargeIsRefusedByName() throws Exception {
    Api limited = loaders.get(1).api();
    // Were each job to carry its instance, this would be five times the loader's limit.
    byte[] file = Checkout.generate(5, 2000, 2);
    Expected.of(file, "fnf" + ",fnf".repeat(99))
        .check(api.results(limited.submit("algorithm=fnf" + Checkout.seeds(100), file)));
    HttpResponse<String> refused = limited.post("algorithm=fnf", Checkout.generate(5, 1000, 100));
    assertThat(refused.statusCode()).isEqualTo(413);
    assertThat(refused.body()).contains("BINFLEET_LIMIT_BATCH_BYTES", "split");
  }
}
