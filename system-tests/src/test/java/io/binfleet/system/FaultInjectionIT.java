package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Folders;
import io.binfleet.testing.LocalPostgres;
import io.binfleet.testing.TestPostgres;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Seeded faults against the shape that we ship: three brokers, two loaders and two aggregators
 * behind a gateway that alternates. {@code scripts/faults} runs it.
 */
@Tag("campaign")
class FaultInjectionIT {
  private static final int FAULTS = Integer.getInteger("faults", Kind.values().length);
  private static final int JOBS = Integer.getInteger("jobs", 100 * FAULTS);
  private static final String[] WORKER = {"BINFLEET_JOBS=1", "BINFLEET_LOG_LEVEL=DEBUG"};
  private static final Pattern SOLVED = Pattern.compile("Job (\\S+) ended as solved");

  /** So many batches may be under way when the next fault comes. */
  private static final int OVERLAP = 3;

  private final Random random = new Random(Long.getLong("seed", 1));
  private final Map<String, List<Node>> nodes = new HashMap<>();
  private final Map<Kind, Integer> tally = new TreeMap<>();
  private Fleet fleet;
  private Partner partner;

  /** Null unless {@code -Dstore=postgres} is given. */
  private LocalPostgres database;

  private enum Kind {
    ADD_OR_REMOVE_WORKER,
    KILL_WORKER,
    TERMINATE_WORKER,
    PAUSE_WORKER,
    KILL_LOADER,
    KILL_AGGREGATOR,
    PAUSE_AGGREGATOR,
    /** Deletes an aggregator's own, or kills and restarts the shared one. */
    LOSE_STORE,
    KILL_BROKER,
    RESTART_BROKERS_IN_TURN,
    REUSE_KEY
  }

  @Test
  void everyJobEndsWithExactlyOneValidResultAndEveryReportIsWhole() throws Exception {
    ExecutorService clients = Executors.newCachedThreadPool();
    boolean shared = System.getProperty("store", "sqlite").equals("postgres");
    try (LocalPostgres server = shared ? TestPostgres.startLocal() : null;
        Fleet started =
            Fleet.onStockBrokers("faults", System.getProperty("broker", StockBrokers.NEWEST), 3)) {
      fleet = started;
      database = server;
      startServices();
      partner = fleet.partner();
      CheckingClient client =
          new CheckingClient(
              fleet.gateway(nodes.get(Fleet.LOADER), nodes.get(Fleet.AGGREGATOR)),
              (JOBS + FAULTS - 1) / FAULTS);
      List<Future<CheckingClient.Ended>> batches = new ArrayList<>();
      for (int fault = 0; fault < FAULTS; fault++) {
        Kind[] kinds = Kind.values();
        Kind kind = kinds[fault < kinds.length ? fault : random.nextInt(kinds.length)];
        String key = "batch " + fault;
        // Every second batch goes by message, and every second of those has no id of its own.
        Callable<CheckingClient.Ended> byHttp = () -> client.run(key);
        boolean withId = fault % 4 == 0;
        Callable<CheckingClient.Ended> usual =
            fault % 2 == 0 ? () -> client.runByMessage(partner, key, withId) : byHttp;
        batches.add(clients.submit(kind == Kind.REUSE_KEY ? () -> client.reuse(key) : usual));
        // A loader is hit while it publishes; the others once the jobs are under way.
        Thread.sleep(random.nextInt(kind == Kind.KILL_LOADER ? 200 : 2000));
        inject(kind);
        if (fault >= OVERLAP) {
          batches.get(fault - OVERLAP).get();
        }
      }
      verify(batches, client);
    } finally {
      clients.shutdownNow();
    }
  }

  private void startServices() throws Exception {
    String[] shared = database == null ? new String[0] : database.settings(database.newDatabase());
    nodes.put(
        Fleet.LOADER,
        List.of(fleet.start(Fleet.LOADER, shared), fleet.start(Fleet.LOADER, shared)));
    nodes.put(Fleet.AGGREGATOR, new ArrayList<>());
    for (String own : List.of("BINFLEET_STORE=store-0", "BINFLEET_STORE=store-1")) {
      nodes
          .get(Fleet.AGGREGATOR)
          .add(fleet.start(Fleet.AGGREGATOR, database == null ? new String[] {own} : shared));
    }
    for (String module : List.of(Fleet.HEURISTIC, Fleet.EVOLUTION)) {
      nodes.put(module, new ArrayList<>(List.of(fleet.start(module, WORKER))));
    }
    nodes.values().forEach(list -> list.forEach(node -> node.api().awaitReady()));
  }

  private void inject(Kind kind) throws Exception {
    tally.merge(kind, 1, Integer::sum);
    String module = random.nextBoolean() ? Fleet.HEURISTIC : Fleet.EVOLUTION;
    List<Node> workers = nodes.get(module);
    Node worker = any(workers);
    Node aggregator = any(nodes.get(Fleet.AGGREGATOR));
    switch (kind) {
      case KILL_WORKER -> worker.crash();
      case TERMINATE_WORKER -> {
        worker.terminate();
        worker.start();
      }
      // Now and then for longer than the consumer group waits.
      case PAUSE_WORKER -> pause(worker, random.nextInt(3) == 0 ? 11_000 : 2000);
      case ADD_OR_REMOVE_WORKER -> {
        if (workers.size() == 1) {
          workers.add(fleet.start(module, WORKER));
        } else {
          workers.remove(worker);
          worker.terminate();
        }
      }
      case KILL_LOADER -> any(nodes.get(Fleet.LOADER)).crash();
      case KILL_AGGREGATOR -> aggregator.crash();
      case PAUSE_AGGREGATOR -> pause(aggregator, random.nextInt(3) == 0 ? 12_000 : 4000);
      case LOSE_STORE -> loseStore(aggregator);
      case KILL_BROKER -> {
        awaitAllReplicas();
        any(fleet.brokers()).crash();
      }
      case RESTART_BROKERS_IN_TURN -> {
        for (Node broker : fleet.brokers()) {
          awaitAllReplicas();
          broker.terminate();
          broker.start();
        }
      }
      case REUSE_KEY -> {}
    }
  }

  private void loseStore(Node aggregator) throws IOException, InterruptedException {
    if (database == null) {
      aggregator.close();
      Folders.delete(
          fleet.folder().resolve("store-" + nodes.get(Fleet.AGGREGATOR).indexOf(aggregator)));
      aggregator.start();
    } else {
      database.kill();
      Thread.sleep(random.nextInt(4000));
      database.restart();
    }
  }

  private Node any(List<Node> some) {
    return some.get(random.nextInt(some.size()));
  }

  private static void pause(Node node, long millis) throws IOException, InterruptedException {
    node.signal("STOP");
    Thread.sleep(millis);
    node.signal("CONT");
  }

  /** Three replicas promise to survive the loss of one broker at a time. */
  private void awaitAllReplicas() {
    Api.eventually(fleet::fullyReplicated);
  }

  private void verify(List<Future<CheckingClient.Ended>> batches, CheckingClient client)
      throws Exception {
    for (Node aggregator : nodes.get(Fleet.AGGREGATOR)) {
      Api replica = aggregator.api().awaitReady();
      for (Future<CheckingClient.Ended> batch : batches) {
        assertThat(client.read(replica, batch.get().id())).isEqualTo(batch.get());
      }
      assertThat(Api.json(replica.insist("GET", "/api/batches?limit=1000", new byte[0])))
          .hasSize(batches.size());
      Api.eventually(() -> replica.metric("binfleet_results{") == client.jobsKept());
    }
    verifyAnswers(client);
    String logs = fleet.logs();
    assertThat(logs.lines().filter(line -> line.matches(".*(invalid layout|dead letter).*")))
        .isEmpty();
    Map<String, Long> solvings =
        SOLVED
            .matcher(logs)
            .results()
            .collect(Collectors.groupingBy(found -> found.group(1), Collectors.counting()));
    long twice = solvings.values().stream().filter(count -> count > 1).count();
    int jobs = client.jobsAccepted();
    System.out.printf(
        "%d jobs and %d faults %s: none lost, none counted twice, none invalid; %d reports checked;"
            + " %d solved twice (%.2f%%)%n",
        jobs, FAULTS, tally, client.reportsChecked(), twice, 100.0 * twice / jobs);
    assertThat(solvings.size()).isEqualTo(jobs);
    // A fault repeats the jobs that were in hand, so the short form's share is larger.
    assertThat(twice).isLessThan(Math.max(jobs, 20_000) / 100);
  }

  /** A repeat with another id would be one too many. */
  private void verifyAnswers(CheckingClient client) {
    List<Partner.Heard> answers = partner.await("", client.batchesAccepted());
    assertThat(answers.stream().map(Partner.Heard::id).distinct())
        .hasSize(client.batchesAccepted());
    assertThat(answers).allMatch(answer -> answer.type().equals(Partner.ENDED));
    System.out.printf(
        "%d batches, %d of them by message: each answered; %d answers repeated with the same"
            + " ce_id%n",
        client.batchesAccepted(),
        partner.heard("batch ").stream().map(Partner.Heard::id).distinct().count(),
        answers.size() - client.batchesAccepted());
  }
}
