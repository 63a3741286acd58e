package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.InstanceFiles;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.NamedInstance;
import io.binfleet.formats.input.Overrides;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.ResultChecker;
import io.binfleet.formats.result.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Seeded faults against separate processes. CI runs a short form; {@code scripts/faults} a long
 * one.
 */
class FaultInjectionIT {
  private static final int FAULTS = Integer.getInteger("faults", 7);
  private static final int JOBS = Integer.getInteger("jobs", 1400);
  private static final int JOBS_AN_INSTANCE = 5;
  private static final String QUERY = "algorithm=fnf,fff,bfdh,lgfof,lns&timeLimit=20ms";
  private static final String[] WORKER = {"BINFLEET_JOBS=1", "BINFLEET_LOG_LEVEL=DEBUG"};
  private static final Pattern SOLVED = Pattern.compile("Job (\\S+) ended as solved");

  private final Random random = new Random(Long.getLong("seed", 1));
  private final Map<String, List<Node>> nodes = new HashMap<>();
  private final Map<String, Integer> tally = new TreeMap<>();
  private Fleet fleet;

  private enum Kind {
    KILL_WORKER,
    TERMINATE_WORKER,
    PAUSE_WORKER,
    ADD_OR_REMOVE_WORKER,
    KILL_LOADER,
    KILL_AGGREGATOR,
    RESTART_BROKER
  }

  @Test
  void everyJobEndsWithExactlyOneValidResult() throws Exception {
    try (Fleet started = Fleet.onOwnBroker("faults")) {
      fleet = started;
      for (String module :
          List.of(Fleet.LOADER, Fleet.AGGREGATOR, Fleet.HEURISTIC, Fleet.EVOLUTION)) {
        nodes.put(module, new ArrayList<>(List.of(fleet.start(module, WORKER))));
      }
      nodes.values().forEach(list -> list.get(0).api().awaitReady());
      Api api =
          new Api(nodes.get(Fleet.LOADER).get(0).port(), nodes.get(Fleet.AGGREGATOR).get(0).port());
      int instances = (JOBS + FAULTS * JOBS_AN_INSTANCE - 1) / (FAULTS * JOBS_AN_INSTANCE);
      byte[] file = Checkout.generate(5, 40, instances);
      List<Future<String>> batches = new ArrayList<>();
      ExecutorService submitter = Executors.newSingleThreadExecutor();
      for (int fault = 0; fault < FAULTS; fault++) {
        String key = "batch " + fault;
        batches.add(submitter.submit(() -> insist(api, file, key)));
        Kind kind =
            Kind.values()[
                fault < Kind.values().length ? fault : random.nextInt(Kind.values().length)];
        // The loader is hit while it publishes; the others once the jobs are under way.
        if (kind != Kind.KILL_LOADER) {
          batches.get(fault).get();
        }
        Thread.sleep(random.nextInt(kind == Kind.KILL_LOADER ? 200 : 1000));
        inject(kind);
      }
      submitter.shutdown();
      verify(api, batches, file, instances * JOBS_AN_INSTANCE);
    }
  }

  /** Sends a batch until it is accepted, always under the same key. */
  private static String insist(Api api, byte[] file, String key) throws Exception {
    Api.eventually(() -> api.post(QUERY, file, "Idempotency-Key", key).statusCode() == 202);
    AtomicReference<String> id = new AtomicReference<>();
    Api.eventually(
        () -> {
          id.set(Api.json(api.post(QUERY, file, "Idempotency-Key", key)).path("id").asText());
          return !id.get().isEmpty();
        });
    return id.get();
  }

  private void inject(Kind kind) throws Exception {
    tally.merge(kind.name(), 1, Integer::sum);
    String module = random.nextBoolean() ? Fleet.HEURISTIC : Fleet.EVOLUTION;
    List<Node> workers = nodes.get(module);
    Node worker = workers.get(random.nextInt(workers.size()));
    switch (kind) {
      case KILL_WORKER -> restart(worker, false);
      case TERMINATE_WORKER -> restart(worker, true);
      case PAUSE_WORKER -> {
        worker.signal("STOP");
        // Now and then for longer than the consumer group waits.
        Thread.sleep(random.nextInt(3) == 0 ? 11_000 : 2000);
        worker.signal("CONT");
      }
      case ADD_OR_REMOVE_WORKER -> {
        if (workers.size() == 1) {
          workers.add(fleet.start(module, WORKER));
        } else {
          workers.remove(worker);
          worker.terminate();
        }
      }
      case KILL_LOADER -> restart(nodes.get(Fleet.LOADER).get(0), false);
      case KILL_AGGREGATOR -> restart(nodes.get(Fleet.AGGREGATOR).get(0), false);
      case RESTART_BROKER -> restart(fleet.broker(), random.nextBoolean());
    }
  }

  private static void restart(Node node, boolean gently) throws IOException {
    if (gently) {
      node.terminate();
    }
    node.close();
    node.start();
  }

  private void verify(Api api, List<Future<String>> batches, byte[] file, int jobsEach)
      throws Exception {
    List<NamedInstance> instances =
        InstanceFiles.read(
            List.of(new Source("a.2bp", file)),
            null,
            Overrides.NONE,
            Limits.STANDARD,
            notice -> {});
    for (Future<String> batch : batches) {
      List<Result> results = api.results(batch.get());
      assertThat(results).hasSize(jobsEach).allMatch(result -> result.status() == Status.SOLVED);
      assertThat(results)
          .extracting(result -> result.instance() + result.algorithm())
          .doesNotHaveDuplicates();
      for (int job = 0; job < jobsEach; job++) {
        assertThat(
                ResultChecker.faults(
                    instances.get(job / JOBS_AN_INSTANCE).instance(), results.get(job)))
            .isEmpty();
      }
    }
    int jobs = jobsEach * batches.size();
    assertThat(Api.json(api.get("/api/batches?limit=1000"))).hasSize(batches.size());
    Api.eventually(() -> api.metric("binfleet_results{") == jobs);
    Map<String, Long> solvings =
        SOLVED
            .matcher(fleet.logs())
            .results()
            .collect(Collectors.groupingBy(found -> found.group(1), Collectors.counting()));
    long twice = solvings.values().stream().filter(count -> count > 1).count();
    System.out.printf(
        "%d jobs and %d faults %s: none lost, none counted twice, none invalid; %d solved twice"
            + " (%.2f%%)%n",
        jobs, FAULTS, tally, twice, 100.0 * twice / jobs);
    assertThat(solvings).hasSize(jobs);
    // A fault repeats the jobs that were in hand, so the short form's share is larger.
    assertThat(twice).isLessThan(Math.max(jobs, 10_000) / 50);
  }
}
