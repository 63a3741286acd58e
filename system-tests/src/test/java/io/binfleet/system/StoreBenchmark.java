package io.binfleet.system;

import static io.binfleet.system.FleetBenchmark.finish;
import static io.binfleet.system.FleetBenchmark.seconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.aggregator.engine.PostgresDatabase;
import io.binfleet.aggregator.engine.SqliteDatabase;
import io.binfleet.aggregator.store.Changes;
import io.binfleet.aggregator.store.Database;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Details;
import io.binfleet.protocol.Tuning;
import io.binfleet.protocol.job.JobId;
import io.binfleet.service.sql.Postgres;
import io.binfleet.testing.LocalPostgres;
import io.binfleet.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Measures the store. {@code scripts/fleet-benchmark} runs it; CI does not. */
class StoreBenchmark {
  private static final String CHECKED = "binfleet_results_checked_total";
  private static final int JOBS = 100_000;
  private static final int BATCHES = 100_000;

  private static double cpuSeconds(Node node) {
    return ProcessHandle.of(node.pid()).orElseThrow().info().totalCpuDuration().get().toMillis()
        / 1e3;
  }

  /** Since their start, and on Linux alone. */
  private static double dispatcherSeconds(List<Node> nodes) throws IOException {
    long nanos = 0;
    for (Node node : nodes) {
      try (Stream<Path> threads = Files.list(Path.of("/proc/" + node.pid() + "/task"))) {
        for (Path thread : threads.toList()) {
          if (Files.readString(thread.resolve("comm")).startsWith("binfleet-dispat")) {
            nanos += Long.parseLong(Files.readString(thread.resolve("schedstat")).split(" ")[0]);
          }
        }
      }
    }
    return nanos / 1e9;
  }

  @Test
  void sharedStore() throws Exception {
    try (LocalPostgres server = TestPostgres.startLocal("fsync=on");
        Fleet fleet = Fleet.onOwnBroker("shared-store-benchmark")) {
      String database = server.newDatabase();
      String[] settings = server.settings(database);
      List<Node> aggregators =
          List.of(fleet.start(Fleet.AGGREGATOR, settings), fleet.start(Fleet.AGGREGATOR, settings));
      Node loader = fleet.start(Fleet.LOADER, settings);
      Node worker = fleet.start(Fleet.HEURISTIC);
      List<Node> all =
          List.of(aggregators.get(0), aggregators.get(1), loader, worker, fleet.broker());
      all.subList(0, 4).forEach(node -> node.api().awaitReady());
      Api api = new Api(loader.port(), aggregators.get(0).port());
      double[] before = all.stream().mapToDouble(StoreBenchmark::cpuSeconds).toArray();
      double ofDatabase = server.cpuSeconds();
      double took = seconds(() -> solveAll(api));
      double first = aggregators.get(0).api().metric(CHECKED);
      double second = aggregators.get(1).api().metric(CHECKED);
      System.out.printf(
          "100,000 jobs in 200 batches: %.0f s; the aggregators checked %.0f and %.0f%n",
          took, first, second);
      assertThat(first + second).isEqualTo(JOBS);
      double[] millis = new double[all.size()];
      Arrays.setAll(millis, i -> 1000 * (cpuSeconds(all.get(i)) - before[i]) / JOBS);
      System.out.printf(
          "ms of a core for each job: aggregators %.2f, loader %.2f, worker %.2f, broker %.2f,"
              + " database %.2f; %s bytes in the database%n",
          millis[0] + millis[1],
          millis[2],
          millis[3],
          millis[4],
          1000 * (server.cpuSeconds() - ofDatabase) / JOBS,
          server.administer(database, "SELECT pg_database_size(current_database()) / " + JOBS));

      System.out.printf(
          "of which the dispatcher's thread: %.3f%n",
          1000 * dispatcherSeconds(all.subList(0, 3)) / JOBS);
      multiply(server, database);
      Node third = fleet.start(Fleet.AGGREGATOR, settings);
      System.out.printf(
          "a new replica, with %s results stored: ready after %.1f s, having checked %.0f%n",
          server.administer(database, "SELECT count(*) FROM result"),
          seconds(() -> third.api().awaitReady()),
          third.api().metric(CHECKED));
    }
  }

  private static Void solveAll(Api api) throws Exception {
    byte[] file = Checkout.generate(5, 60, 125);
    List<String> ids = new ArrayList<>();
    for (int batch = 0; batch < 200; batch++) {
      ids.add(api.submit("algorithm=fnf,fff,bfdh,lgfof", file));
    }
    for (String id : ids) {
      finish(api, id);
    }
    return null;
  }

  /** Adds nine copies of every batch, under other ids. */
  private static void multiply(TestPostgres server, String database) throws Exception {
    for (String table : List.of("batch", "subject", "instance", "score", "result", "record")) {
      String id = table.equals("batch") ? "id" : "batch";
      String others =
          server.administer(
              database,
              "SELECT string_agg(column_name, ', ') FROM information_schema.columns WHERE"
                  + " table_name = '%s' AND column_name NOT IN ('%s', 'rowid')"
                      .formatted(table, id));
      server.administer(
          database,
          "INSERT INTO %1$s (%2$s, %3$s) SELECT n || %2$s, %3$s FROM %1$s, generate_series(1, 9) n"
              .formatted(table, id, others));
    }
    server.administer(database, "CHECKPOINT");
  }

  @Test
  void search() throws Exception {
    try (LocalPostgres server = TestPostgres.startLocal();
        Fleet fleet = Fleet.onOwnBroker("search")) {
      String name = server.newDatabase();
      fill(new SqliteDatabase(fleet.folder().resolve("binfleet-store")));
      fill(new PostgresDatabase(new Postgres(server.source(name), () -> {}, server.url(name))));
      // As the server does by itself within a minute.
      server.administer(name, "VACUUM ANALYZE");
      try (Node aggregator = fleet.start(Fleet.AGGREGATOR)) {
        time("SQLite", aggregator.api().awaitReady());
      }
      time("PostgreSQL", fleet.start(Fleet.AGGREGATOR, server.settings(name)).api().awaitReady());
    }
  }

  private static String id(int number) {
    return "%020x".formatted(number * 2_654_435_761L % (1L << 32));
  }

  /** With batches of one job that has failed, since a list reads no result. */
  private static void fill(Database database) {
    try (database) {
      database.prepare();
      Variant fff = new Variant("fff", 0, null);
      Tuning tuning = new Tuning(Map.of("islands", 1, "genes", List.of()));
      Changes changes = new Changes();
      for (int i = 0; i < BATCHES; i++) {
        Map<String, String> tags = Map.of("shop", "north", "order", "SO-" + i);
        Batch batch =
            new Batch(
                id(i) + "-0123456789ab",
                i,
                "f".repeat(64),
                "Kitchen of customer " + i,
                1,
                List.of(fff),
                tuning,
                "bound",
                0,
                new Details(tags, Map.of("algorithm", List.of("fff")), 1, false, null, null),
                null);
        changes.batch(batch);
        changes.announced(batch.id(), i, true);
        changes.answered(batch.id());
        changes.result(
            batch, new JobId(batch.id(), 0, 0), Result.without("a", fff, "no"), false, null);
        if (i % 500 == 499) {
          changes.commit(database);
        }
      }
    }
  }

  private static void time(String engine, Api api) throws Exception {
    for (String request :
        List.of(
            "",
            "?q=KITCHEN",
            "?q=customer+77",
            "?q=nowhere",
            "?tag=order=SO-0",
            "?tag=shop=north",
            "?tag=shop=north&q=nowhere",
            "?state=running",
            "?state=cancelled",
            "?state=done&offset=9900",
            "/" + id(4711))) {
      double[] times = new double[60];
      for (int i = 0; i < times.length; i++) {
        times[i] =
            seconds(
                () -> assertThat(api.get("/api/batches" + request).statusCode()).isEqualTo(200));
      }
      Arrays.sort(times);
      System.out.printf(
          "%s, 100,000 batches, /api/batches%s: half within %.0f ms, 95%% within %.0f ms%n",
          engine, request, 1000 * times[times.length / 2], 1000 * times[times.length * 95 / 100]);
    }
  }
}
