package io.binfleet.system;

import static io.binfleet.system.Checkout.seeds;
import static io.binfleet.system.FleetBenchmark.finish;
import static io.binfleet.system.FleetBenchmark.seconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Measures how the fleet takes in many batches and large ones, some of it beside the last release.
 * {@code scripts/fleet-benchmark} runs it; CI does not.
 */
class IntakeBenchmark {
  private static final byte[] ONE = Checkout.generate(1, 20, 1);
  private static final int ROUNDS = 3;

  private static Map<String, Path> bothVersions() throws Exception {
    Map<String, Path> products = new LinkedHashMap<>();
    products.put("the release", Released.latest().root());
    products.put("this build", Checkout.PRODUCT);
    return products;
  }

  private static Void submitMany(Api api, String query, int batches, int clients) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(clients);
    try {
      Callable<Integer> one =
          () ->
              api.insist(
                      "POST",
                      "/api/submissions?" + query,
                      ONE,
                      "Idempotency-Key",
                      "" + UUID.randomUUID())
                  .statusCode();
      for (Future<Integer> sent : threads.invokeAll(Collections.nCopies(batches, one))) {
        assertThat(sent.get()).isEqualTo(202);
      }
      return null;
    } finally {
      threads.shutdownNow();
    }
  }

  /** The bytes that survive a full collection. */
  private static double liveMegabytes(Node node) throws Exception {
    String jcmd = Path.of(Checkout.JAVA).resolveSibling("jcmd").toString();
    MatchResult total =
        Pattern.compile("Total +\\d+ +(\\d+)")
            .matcher(Checkout.output(jcmd, "" + node.pid(), "GC.class_histogram"))
            .results()
            .findFirst()
            .orElseThrow();
    return Long.parseLong(total.group(1)) / 1e6;
  }

  @Test
  void smallBatches() throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<String, Path> version : bothVersions().entrySet()) {
        try (Fleet fleet = Fleet.onOwnBroker("small-batches")) {
          fleet.start(version.getValue(), Fleet.HEURISTIC);
          fleet.start(version.getValue(), Fleet.AGGREGATOR);
          Api api = fleet.start(version.getValue(), Fleet.LOADER).api().awaitReady();
          submitMany(api, "algorithm=fff", 200, 8);
          System.out.printf(
              "one-job batches a second from eight clients, %s: %.0f%n",
              version.getKey(), 400 / seconds(() -> submitMany(api, "algorithm=fff", 400, 8)));
        }
      }
    }
  }

  /** Both stacks are up and take turns, since a machine's speed drifts within minutes. */
  @Test
  void warmStack(@TempDir Path folder) throws Exception {
    Files.write(folder.resolve("all.2bp"), Checkout.generate(5, 60, 500));
    for (int round = 0; round < ROUNDS; round++) {
      try (Up old =
              new Up(Released.latest().root(), Files.createTempDirectory(folder, "old"), Map.of());
          Up now = new Up(Files.createTempDirectory(folder, "now"), Map.of())) {
        double[][] times = new double[2][6];
        for (int turn = 0; turn < 2 * times[0].length; turn++) {
          int side = (turn + turn / 2 + round) % 2;
          times[side][turn / 2] =
              side == 0
                  ? run(Released.latest().root(), old, folder)
                  : run(Checkout.PRODUCT, now, folder);
        }
        for (int side = 0; side < 2; side++) {
          System.out.printf(
              "2,000 heuristic jobs, %s: %.2f s cold, then on average %.2f s%n",
              side == 0 ? "the release" : "this build",
              times[side][0],
              Arrays.stream(times[side]).skip(1).average().orElseThrow());
        }
      }
    }
  }

  private static double run(Path product, Up stack, Path folder) throws Exception {
    ProcessBuilder run =
        Checkout.binfleet(
            product,
            folder,
            "run",
            "all.2bp",
            "--algorithm=fnf,fff,bfdh,lgfof",
            "--server=" + stack.api().url());
    return seconds(() -> assertThat(Checkout.await(folder, run.start()).status()).isZero());
  }

  @Test
  void cancelling() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("cancelling")) {
      Api api = fleet.front();
      String id = api.submit("timeLimit=1s" + seeds(1000), Checkout.generate(5, 60, 10));
      System.out.printf(
          "cancelling 10,000 waiting evolution jobs, with no worker: %.1f s%n",
          seconds(() -> api.delete("/api/submissions/" + id) + finish(api, id).state()));
      System.out.printf(
          "deleting that batch: %.1f s%n",
          seconds(() -> assertThat(api.delete("/api/batches/" + id).statusCode()).isEqualTo(204)));
      String behind = api.submit("timeLimit=10ms" + seeds(201), ONE);
      fleet.start(Fleet.EVOLUTION).api().awaitReady();
      System.out.printf(
          "a new worker's way through 201 jobs that came after them: %.1f s%n",
          seconds(() -> finish(api, behind)));
    }
  }

  @Test
  void largestBatch() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("largest-batch")) {
      Api api = fleet.front();
      byte[] file = Checkout.generate(5, 2000, 250);
      System.out.printf(
          "publishing 250,000 jobs on instances of 2,000 items: %.1f s%n",
          seconds(() -> api.submit("algorithm=fff" + seeds(1000), file)));
    }
  }

  @Test
  void upStart(@TempDir Path folder) throws Exception {
    for (int round = 0; round < 2 * ROUNDS; round++) {
      for (Map.Entry<String, Path> version : bothVersions().entrySet()) {
        Path data = Files.createTempDirectory(folder, "up");
        long start = System.nanoTime();
        try (Up up = new Up(version.getValue(), data, Map.of())) {
          System.out.printf(
              "up, %s: ready after %.1f s, in %d MB%n",
              version.getKey(), (System.nanoTime() - start) / 1e9, up.residentMegabytes());
        }
      }
    }
  }

  @Test
  void heap() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("heap")) {
      Node loader = fleet.start(Fleet.LOADER);
      List<Node> workers = List.of(fleet.start(Fleet.HEURISTIC), fleet.start(Fleet.EVOLUTION));
      Api api = new Api(loader.port(), fleet.start(Fleet.AGGREGATOR).port()).awaitReady();
      loader.api().awaitReady();
      int sent = 0;
      for (int batches : new int[] {10_000, 100_000}) {

        submitMany(api, "algorithm=fff", (batches - sent) / 20 * 19, 96);
        submitMany(api, "timeLimit=1ms", (batches - sent) / 20, 96);
        sent = batches;
        Api.eventually(() -> api.metric("binfleet_results{") == batches);

        System.out.printf(
            "live heap after %d finished batches: loader %.1f MB, heuristic worker %.1f MB,"
                + " evolution worker %.1f MB%n",
            batches,
            liveMegabytes(loader),
            liveMegabytes(workers.get(0)),
            liveMegabytes(workers.get(1)));
      }
    }
  }
}
