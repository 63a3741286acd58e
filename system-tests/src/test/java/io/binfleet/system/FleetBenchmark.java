package io.binfleet.system;

import static io.binfleet.system.Checkout.seeds;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.BatchStatus;
import io.binfleet.report.table.Benchmark;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Measures the fleet and prints the figures. {@code scripts/fleet-benchmark} runs it; CI does not.
 */
class FleetBenchmark {
  /** Few of these are ever proved, so most jobs take their whole limit. */
  private static byte[] hard(int count) {
    return Checkout.generate(10, 300, count);
  }

  static double seconds(Callable<?> work) throws Exception {
    long start = System.nanoTime();
    work.call();
    return (System.nanoTime() - start) / 1e9;
  }

  static BatchStatus finish(Api api, String id) throws Exception {
    Awaitility.await()
        .atMost(Duration.ofMinutes(20))
        .ignoreExceptions()
        .until(() -> api.status(id).ended());
    assertThat(api.status(id).failed()).isZero();
    return api.status(id);
  }

  @Test
  void fairness(@TempDir Path folder) throws Exception {
    try (Up up = new Up(folder, Map.of())) {
      Api api = up.api();
      String huge = api.submit("timeLimit=1s" + seeds(1000), hard(10));
      System.out.printf(
          "five one-second jobs behind 10,000: %.1f s%n",
          seconds(() -> finish(api, api.submit("timeLimit=1s" + seeds(5), hard(1)))));
      api.cancel(huge);
      System.out.printf(
          "cancelling the rest of the 10,000: %.1f s%n", seconds(() -> finish(api, huge)));
      String slow = api.submit("timeLimit=10m", hard(10));
      Api.eventually(() -> api.metric("binfleet_jobs_running") > 0);
      System.out.printf(
          "cancelling ten jobs of ten minutes: %.1f s%n",
          seconds(
              () ->
                  api.delete("/api/submissions/" + slow).statusCode() + finish(api, slow).state()));
      System.out.printf(
          "then 50 jobs of 100 ms: %.1f s%n",
          seconds(() -> finish(api, api.submit("timeLimit=100ms", hard(50)))));
      String cut = api.submit("algorithm=fff,lns&timeLimit=500ms", hard(40));
      Api.eventually(() -> api.status(cut).finished() > 50);
      up.kill();
      System.out.printf(
          "SIGKILL with up to 8 s of work left, up again, and the batch's end: %.1f s%n",
          seconds(
              () -> {
                up.start();
                return finish(api, cut);
              }));
    }
  }

  @Test
  void longJob() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("long-job")) {
      Node first = fleet.start(Fleet.EVOLUTION, "BINFLEET_JOBS=1");
      Api api = fleet.front();
      String id = api.submit("timeLimit=3m&threads=1", hard(1));
      Api.eventually(() -> first.api().metric("binfleet_jobs_running") == 1);
      Node second = fleet.start(Fleet.EVOLUTION, "BINFLEET_JOBS=1");
      finish(api, id);
      double solvings =
          first.api().metric("binfleet_jobs_total")
              + second.api().metric("binfleet_jobs_total")
              + second.api().metric("binfleet_jobs_running");
      System.out.printf(
          "a three-minute job with a worker joining: solved %.0f time(s)%n", solvings);
    }
  }

  @Test
  void workers() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("workers")) {
      Api api = fleet.front();
      for (int workers = 1; workers <= 2; workers++) {
        Node worker = fleet.start(Fleet.EVOLUTION, "BINFLEET_JOBS=1");
        Api.eventually(
            () ->
                finish(api, api.submit("timeLimit=200ms&threads=1", hard(4))).ended()
                    && worker.api().metric("binfleet_jobs_total") > 0);
        System.out.printf(
            "60 jobs of 500 ms on %d worker(s): %.1f s%n",
            workers,
            seconds(
                () ->
                    finish(api, api.submit("timeLimit=500ms&threads=1&gatherOffcuts", hard(60)))));
      }
    }
  }

  /** On every fifth JSON instance in the folder that {@code BINFLEET_ORDERS} names. */
  @Test
  @EnabledIfEnvironmentVariable(named = "BINFLEET_ORDERS", matches = ".+")
  void islands() throws Exception {
    List<Path> files;
    try (Stream<Path> all = Files.list(Path.of(System.getenv("BINFLEET_ORDERS")))) {
      files = all.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
    try (Fleet fleet = Fleet.onOwnBroker("islands")) {
      fleet.start(Fleet.EVOLUTION, "BINFLEET_JOBS=1");
      fleet.start(Fleet.EVOLUTION, "BINFLEET_JOBS=1").api().awaitReady();
      Api api = fleet.front();
      // Seed 0 only warms the workers up.
      for (int seed = 0; seed <= 3; seed++) {
        for (int islands = seed == 0 ? 2 : 1; islands <= 2; islands++) {
          String query =
              "guillotine=true&timeLimit=1s&threads=1&seed=" + seed + "&islands=" + islands;
          List<String> batches = new ArrayList<>();
          for (int i = 0; i < files.size(); i += 5) {
            batches.add(api.submit(query + "&name=order.json", Files.readAllBytes(files.get(i))));
            if (islands == 2 || batches.size() % 2 == 0) {
              finish(api, batches.get(batches.size() - 1));
            }
          }
          double fill = 0;
          for (String batch : batches) {
            fill += Benchmark.Run.of(0, 0, api.results(batch).get(0)).fill();
          }
          System.out.printf(
              "seed %d, %d island(s): fill %.2f%%%n", seed, islands, 100 * fill / batches.size());
        }
      }
    }
  }

  @Test
  void volume() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("volume")) {
      fleet.start(Fleet.HEURISTIC);
      Api api = fleet.front();
      byte[] file = Checkout.generate(5, 60, 500);
      for (int seeds : new int[] {1, 5, 50}) {
        System.out.printf(
            "%d heuristic jobs: %.1f s%n",
            2000 * seeds,
            seconds(
                () ->
                    finish(api, api.submit("algorithm=fnf,fff,bfdh,lgfof" + seeds(seeds), file))));
      }
    }
  }

  @Test
  void dashboard(@TempDir Path folder) throws Exception {
    StringBuilder classic = new StringBuilder();
    for (int group = 0; group < 50; group++) {
      classic.append(new String(Checkout.generate(1 + group / 5, 20 * (1 + group % 5), 10), UTF_8));
    }
    Files.writeString(folder.resolve("all.2bp"), classic);
    try (Browser browser = new Browser(folder);
        Up up = new Up(folder, Map.of())) {
      Path client = Files.createDirectory(folder.resolve("client"));
      Checkout.run(
          client,
          "run",
          "../all.2bp",
          "--algorithm",
          "fnf,fff,bfdh,lgfof,tp,ga,mho-moga,lns",
          "--time-limit",
          "30ms",
          "--server",
          up.api().url(),
          "--out",
          "out");
      String id = Api.json(up.api().get("/api/batches")).get(0).get("id").asText();
      System.out.printf(
          "report.html of 500 by 8: %.1f MB%n",
          Files.size(client.resolve("out/report.html")) / 1e6);
      Map<String, String> pages = new LinkedHashMap<>();
      pages.put("comparison of 500 by 8", "/batch/" + id + "/compare svg[aria-label=Superiority]");
      for (String bin : List.of("100,\"height\":100", "1,\"height\":3")) {
        String many =
            up.api()
                .submit(
                    "algorithm=fff",
                    ("{\"bins\":[{\"width\":"
                            + bin
                            + "}],\"items\":["
                            + ",{\"width\":1,\"height\":1}".repeat(10_000).substring(1)
                            + "]}")
                        .getBytes(UTF_8));
        pages.put(
            "10,000 items in " + up.api().results(many).get(0).binsUsed() + " bin(s)",
            "/batch/" + many + "/instance/0 .item");
      }
      browser.open(up.api().url());
      for (Map.Entry<String, String> page : pages.entrySet()) {
        String[] pathAndSelector = page.getValue().split(" ");
        System.out.printf(
            "%s: %.2f s%n",
            page.getKey(),
            seconds(
                () -> {
                  browser.open(up.api().url() + "/#" + pathAndSelector[0]);
                  return browser.find(pathAndSelector[1]).getRect();
                }));
      }
    }
  }
}
