package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.testing.LocalPostgres;
import io.binfleet.testing.TestPostgres;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * The life of one fleet of two loaders and two aggregators: it moves to PostgreSQL, meets its
 * faults, and is restored from a dump. No evolution worker runs.
 */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SharedStoreIT {
  private static final String KEY = "Idempotency-Key";
  private static final String CHECKED = "binfleet_results_checked_total";
  private static final String ALGORITHMS = "fnf,fff";
  private static final String QUERY = "algorithm=" + ALGORITHMS;
  private static final byte[] FILE = Checkout.generate(5, 20, 5);
  private static final Expected EXPECTED = Expected.of(FILE, ALGORITHMS);

  private static LocalPostgres server;
  private static String database;
  private static Fleet fleet;
  private static List<Node> loaders;
  private static List<Node> aggregators;
  private static Node worker;
  private static Api api;

  @BeforeAll
  static void start() throws Exception {
    server = TestPostgres.startLocal();
    database = server.newDatabase();
    fleet = Fleet.onOwnBroker("shared-store");
    loaders = List.of(fleet.start(Fleet.LOADER), fleet.start(Fleet.LOADER));
    aggregators =
        List.of(
            fleet.start(Fleet.AGGREGATOR, "BINFLEET_STORE=store-0"),
            fleet.start(Fleet.AGGREGATOR, "BINFLEET_STORE=store-1"));
    worker = fleet.start(Fleet.HEURISTIC);
    awaitReady();
    api = fleet.gateway(loaders, aggregators);
  }

  @AfterAll
  static void stop() throws Exception {
    if (server != null) {
      try (LocalPostgres closed = server) {
        fleet.close();
      }
      assertThat(fleet.logs()).doesNotContain(TestPostgres.PASSWORD, "dead letter");
    }
  }

  private static void awaitReady() {
    Stream.concat(loaders.stream(), aggregators.stream()).forEach(node -> node.api().awaitReady());
  }

  private static Api replica(int number) {
    return aggregators.get(number).api();
  }

  private static String submit(String key) {
    HttpResponse<String> answer = api.insist("POST", "/api/submissions?" + QUERY, FILE, KEY, key);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
    return Api.json(answer).get("id").asText();
  }

  /** Enough for every partition to be likely to get one. */
  private static List<String> submitMany(String key) {
    return Stream.iterate(0, i -> i + 1).limit(24).map(i -> submit(key + i)).toList();
  }

  private static void requireWhole(Api from, List<String> ids) throws Exception {
    for (String id : ids) {
      EXPECTED.check(from.results(id), from.report(id));
    }
  }

  private static void awaitTwoShares() {
    Api.eventually(
        () -> {
          ConsumerGroupDescription group =
              fleet
                  .admin()
                  .describeConsumerGroups(List.of("binfleet.results"))
                  .all()
                  .get()
                  .get("binfleet.results");
          return group.members().stream()
              .map(member -> member.assignment().topicPartitions().size())
              .toList()
              .equals(List.of(4, 4));
        });
  }

  private static long lines(Node node, String words) throws IOException {
    return node.log().lines().filter(line -> line.contains(words)).count();
  }

  @Test
  @Order(1)
  void aFleetMovesOverOneReplicaAtATimeAndAnnouncesEachBatchOnce() throws Exception {
    Partner partner = fleet.partner();
    List<String> ids = new ArrayList<>(List.of(submit("before")));
    for (Node node :
        List.of(aggregators.get(0), loaders.get(0), aggregators.get(1), loaders.get(1))) {
      requireWhole(api, ids);
      partner.await("", ids.size());
      node.terminate();
      node.start(server.settings(database));
      ids.add(submit("during " + ids.size()));
      requireWhole(api, ids);
      node.api().awaitReady();
    }
    requireWhole(replica(0), ids);
    requireWhole(replica(1), ids);
    for (Node loader : loaders) {
      assertThat(loader.api().submit(QUERY, FILE, KEY, "before")).isEqualTo(ids.get(0));
      assertThat(loader.api().post("algorithm=tp", FILE, KEY, "before").statusCode())
          .isEqualTo(422);
    }
    assertThat(partner.await("", ids.size())).hasSize(ids.size());
    assertThat(replica(1).metric(CHECKED)).as("history").isLessThan(3 * EXPECTED.jobs());
  }

  @Test
  @Order(2)
  void theReplicasShareTheCheckingAndEachCountsTheWholeFleet() throws Exception {
    awaitTwoShares();
    String received = "binfleet_results_received_total";
    double[] checked = {replica(0).metric(CHECKED), replica(1).metric(CHECKED)};
    double counted = replica(1).metric(received);
    List<String> ids = submitMany("shared ");
    requireWhole(api, ids);
    double first = replica(0).metric(CHECKED) - checked[0];
    double second = replica(1).metric(CHECKED) - checked[1];
    assertThat(List.of(first, second)).allMatch(count -> count > 0);
    assertThat(first + second).isEqualTo(ids.size() * EXPECTED.jobs());
    Api.eventually(() -> replica(1).metric(received) == counted + first + second);
  }

  @Test
  @Order(3)
  void aDeletedBatchFreesItsKeyOnEveryLoader() throws Exception {
    for (Node loader : loaders) {
      String id = loader.api().submit("algorithm=tp", FILE, KEY, "again");
      api.results(id);
      assertThat(api.delete("/api/batches/" + id).statusCode()).isEqualTo(204);
      requireWhole(api, List.of(loader.api().submit(QUERY, FILE, KEY, "again")));
      assertThat(api.delete("/api/batches/" + id).statusCode()).isEqualTo(204);
    }
  }

  @Test
  @Order(4)
  void aPausedReplicaIsReplacedAndChangesNothingWhenItWakes() throws Exception {
    awaitTwoShares();
    worker.signal("STOP");
    List<String> ids = submitMany("paused ");
    String tally = "SELECT sum(received) FROM tally";
    int before = Integer.parseInt(server.administer(database, tally));
    worker.signal("CONT");
    aggregators.get(0).signal("STOP");
    List<List<Result>> results = new ArrayList<>();
    try {
      for (String id : ids) {
        results.add(replica(1).results(id));
      }
    } finally {
      aggregators.get(0).signal("CONT");
    }
    awaitTwoShares();
    for (int i = 0; i < ids.size(); i++) {
      assertThat(replica(0).results(ids.get(i))).isEqualTo(results.get(i));
    }
    assertThat(server.administer(database, tally))
        .isEqualTo("" + (before + ids.size() * EXPECTED.jobs()));
  }

  @Test
  @Order(5)
  void aDatabaseThatIsDownOrReadOnlyIsOneLineAndLosesNothing() throws Exception {
    worker.signal("STOP");
    String waiting = submit("outage");
    server.kill();
    worker.signal("CONT");
    for (Node node : List.of(aggregators.get(0), aggregators.get(1), loaders.get(0))) {
      node.api().awaitTrouble("cannot be reached", "BINFLEET_DATABASE_URL");
    }
    HttpResponse<String> refused = api.get("/api/batches");
    assertThat(refused.statusCode()).isEqualTo(503);
    assertThat(refused.body()).contains("cannot be reached");
    assertThat(api.post(QUERY, FILE).statusCode()).isEqualTo(503);
    assertThat(replica(0).get("/q/metrics").body()).contains("binfleet_backlog");
    server.restart();
    requireWhole(api, List.of(waiting));
    awaitReady();
    assertThat(lines(aggregators.get(1), "cannot be reached")).isEqualTo(1);

    readOnly("on");
    server.administer(
        "postgres",
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = 'packer'");
    replica(0).awaitTrouble("is read-only");
    String later = submit("read-only");
    readOnly("off");
    requireWhole(api, List.of(later));
    awaitReady();
    assertThat(fleet.logs()).doesNotContain("\tat io.binfleet.service.sql", "io.agroal");
  }

  private static void readOnly(String state) throws Exception {
    server.administer(
        "postgres", "ALTER DATABASE " + database + " SET default_transaction_read_only = " + state);
  }

  @Test
  @Order(6)
  void aDumpServesItsBatchesBesideAnEmptyKafka() throws Exception {
    String ended = submit("kept");
    Map<String, String> pages = new LinkedHashMap<>();
    api.results(ended);
    for (String route : List.of("", "/results", "/report", "/report.html", "/plan.csv")) {
      pages.put("/api/batches/" + ended + route, api.get("/api/batches/" + ended + route).body());
    }
    String half = api.submit("algorithm=fff,lns", FILE);
    Api.eventually(() -> api.status(half).finished() == 5);
    Path dump = fleet.folder().resolve("binfleet.dump");
    server.client("pg_dump", "--format=custom", "--file=" + dump, database);
    fleet.close();
    server.administer("postgres", "DROP DATABASE " + database + " WITH (FORCE)");

    String restored = server.newDatabase();
    server.client("pg_restore", "--no-owner", "--dbname=" + restored, dump.toString());
    Files.delete(dump);
    try (Fleet anew = Fleet.onOwnBroker("restored-store")) {
      // The password is wrong at first, and the new topics have fewer partitions.
      server.administer("postgres", "ALTER ROLE packer PASSWORD 'another'");
      String[] settings =
          Stream.concat(Stream.of(server.settings(restored)), Stream.of("BINFLEET_PARTITIONS=1"))
              .toArray(String[]::new);
      Node loader = anew.start(Fleet.LOADER, settings);
      Node aggregator = anew.start(Fleet.AGGREGATOR, settings);
      anew.start(Fleet.HEURISTIC, settings);
      loader.api().awaitTrouble("refuses the login", "BINFLEET_DATABASE_PASSWORD");
      aggregator.api().awaitTrouble("refuses the login", "BINFLEET_DATABASE_PASSWORD");
      server.administer("postgres", "ALTER ROLE packer PASSWORD '" + TestPostgres.PASSWORD + "'");
      Api back = new Api(loader.api().awaitReady().loader(), aggregator.port()).awaitReady();
      requireRestored(back, pages, ended, half);
      assertThat(anew.partner().await(half).json().get("failed").asInt()).isEqualTo(5);
      assertThat(lines(aggregator, "refuses the login")).isEqualTo(1);
      assertThat(anew.logs()).doesNotContain(TestPostgres.PASSWORD);
    }
  }

  private static void requireRestored(
      Api back, Map<String, String> pages, String ended, String half) throws Exception {
    for (Map.Entry<String, String> page : pages.entrySet()) {
      assertThat(back.get(page.getKey()).body()).isEqualTo(page.getValue());
    }
    assertThat(back.results(half))
        .hasSize(10)
        .allSatisfy(
            result -> {
              if (result.algorithm().equals("lns")) {
                assertThat(result.error()).contains("backup", "submit the batch again");
              } else {
                assertThat(result.status()).isEqualTo(Status.SOLVED);
              }
            });
    assertThat(back.post("algorithm=tp", FILE, KEY, "kept").statusCode()).isEqualTo(422);
    assertThat(back.delete("/api/batches/" + ended).statusCode()).isEqualTo(204);
    assertThat(back.get("/api/batches/" + ended).statusCode()).isEqualTo(404);
    requireWhole(back, List.of(back.submit(QUERY, FILE, KEY, "kept")));
  }
}
