package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.Topic;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewPartitions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * What docs/guarantees.md promises of the lanes, also when workers die, locks are lost and offsets
 * expire. The tests share a broker, a loader and an aggregator, and each brings its own workers.
 */
@Tag("slow")
class LanesIT {
  private static final byte[] HARD = Checkout.generate(10, 400, 1);
  private static final byte[] FEW = Checkout.generate(1, 20, 10);
  private static final String HOUR = "timeLimit=1h&threads=1";
  private static final String BRIEF = "timeLimit=10ms";
  private static final String ONE_JOB = "BINFLEET_JOBS=1";

  private static Fleet fleet;
  private static Api api;
  private final List<Node> workers = new ArrayList<>();

  /** A dead worker's job is delivered again soon, and the lanes' windows are small. */
  @BeforeAll
  static void start() throws IOException {
    fleet =
        Fleet.onOwnBroker(
            "lanes",
            "group.share.partition.max.record.locks=100",
            "group.share.min.record.lock.duration.ms=6000",
            "group.share.record.lock.duration.ms=6000",
            "group.share.delivery.count.limit=2");
    api = fleet.front();
  }

  @AfterEach
  void endAllBatches() throws Exception {
    for (JsonNode batch : Api.json(api.insist("GET", "/api/batches", new byte[0]))) {
      api.cancel(batch.get("id").asText());
      Api.eventually(() -> api.status(batch.get("id").asText()).ended());
    }
    workers.forEach(Node::terminate);
  }

  @AfterAll
  static void stop() throws Exception {
    fleet.close();
  }

  private Node worker(String module, String... settings) throws IOException {
    workers.add(fleet.start(module, settings));
    return workers.get(workers.size() - 1);
  }

  private static double running(Node worker) throws IOException, InterruptedException {
    return worker.api().metric("binfleet_jobs_running");
  }

  @Test
  void aSmallBatchOvertakesALargeOneWhoseJobsStartInOrder() throws Exception {
    // Each of the large batches is minutes of work, and is waiting before any worker starts.
    byte[] many = Checkout.generate(10, 400, 250);
    String searches = api.submit("timeLimit=1s&threads=1&balance=centroid", many);
    String heuristics = api.submit("algorithm=uts" + Checkout.seeds(4), many);
    worker(Fleet.EVOLUTION, ONE_JOB);
    worker(Fleet.HEURISTIC, ONE_JOB, "BINFLEET_SHUTDOWN_GRACE_SECONDS=0");
    Api.eventually(() -> api.status(searches).finished() >= 3);
    Api.eventually(() -> running(workers.get(1)) == 1);
    Expected.of(FEW, "fff,lns").check(api.results(api.submit("algorithm=fff,lns&" + BRIEF, FEW)));
    assertThat(List.of(api.status(searches), api.status(heuristics))).noneMatch(BatchStatus::ended);
    api.cancel(searches);
    // One further job waits in hand, and the two may change places.
    List<Result> results = api.results(searches);
    long solved = results.stream().filter(result -> result.status() == Status.SOLVED).count();
    assertThat(results.subList((int) solved + 1, results.size()))
        .isNotEmpty()
        .noneMatch(result -> result.status() == Status.SOLVED);
    // The jobs that are left are swept, and the next large batch is solved behind them.
    byte[] next = Checkout.generate(1, 20, 201);
    api.cancel(heuristics);
    Expected.of(next, "lns").check(api.results(api.submit("timeLimit=1ms", next)));
  }

  @Test
  void aTerminatedWorkerFinishesItsShortJobAndHandsBackItsLongOne() throws Exception {
    Node first = worker(Fleet.EVOLUTION, ONE_JOB, "BINFLEET_SHUTDOWN_GRACE_SECONDS=6");
    String hours = api.submit(HOUR + "&seed=1,2", HARD);
    Api.eventually(() -> running(first) == 1);
    String seconds = api.submit("timeLimit=3s&threads=1&balance=centroid&seed=1,2,3", HARD);
    Api.eventually(() -> running(first) >= 2);
    assertThat(running(first)).as("one short job and one long one").isEqualTo(2);
    int before = api.status(seconds).finished();
    first.terminate();
    Api.eventually(() -> api.status(seconds).finished() > before);
    assertThat(api.status(hours).finished()).isZero();
    api.cancel(seconds);
    Node second = worker(Fleet.EVOLUTION, "BINFLEET_JOBS=2");
    assertThat(api.results(seconds)).anyMatch(result -> result.status() == Status.SOLVED);
    Api.eventually(() -> running(second) == 2);
    api.cancel(hours);
    assertThat(api.results(hours)).hasSize(2).allMatch(result -> !result.bins().isEmpty());
  }

  /** The broker drops a record at its third delivery, and this job has three workers. */
  @Test
  void aLongJobWhoseWorkerDiedTwiceIsNotDroppedAndHoldsUpNoOtherBatch() throws Exception {
    Node first = worker(Fleet.EVOLUTION, ONE_JOB);
    String hour = api.submit(HOUR, HARD);
    for (int crash = 0; crash < 2; crash++) {
      Api.eventually(() -> running(first) == 1);
      first.crash();
    }
    Api.eventually(() -> running(first) == 1);
    // More than the lane's window, while the first worker takes nothing beside its suspect.
    byte[] many = Checkout.generate(1, 20, 250);
    String quick = api.submit(BRIEF, FEW);
    String bulk = api.submit(BRIEF, many);
    Node second = worker(Fleet.EVOLUTION, ONE_JOB);
    Expected.of(FEW, "lns").check(api.results(quick));
    Expected.of(many, "lns").check(api.results(bulk));
    // Nor does it keep its own worker to itself for the hour.
    second.terminate();
    Expected.of(FEW, "lns").check(api.results(api.submit(BRIEF, FEW)));
    assertThat(api.status(hour).finished()).isZero();
  }

  /** The first job outlasts as many locks as the broker gives a record. */
  @Test
  void aJobThatWaitsBehindALongOneIsNotDropped() throws Exception {
    String first = api.submit("timeLimit=18s&threads=1&balance=centroid", HARD);
    String waiting = api.submit(HOUR, HARD);
    worker(Fleet.EVOLUTION, ONE_JOB);
    Expected.of(HARD, "lns").check(api.results(first));
    Api.eventually(() -> Api.json(api.get("/api/batches/" + waiting + "/jobs/0")).has("best"));
  }

  @Test
  void aWorkerThatLosesItsLockStartsNoFurtherLongJob() throws Exception {
    Node first = worker(Fleet.EVOLUTION, ONE_JOB);
    String id = api.submit(HOUR, HARD);
    Api.eventually(() -> running(first) == 1);
    // While the first is paused its lock runs out, and the second takes its job.
    first.signal("STOP");
    Node second = worker(Fleet.EVOLUTION, ONE_JOB);
    Api.eventually(() -> running(second) == 1);
    String further = api.submit(HOUR + "&seed=1,2", HARD);
    first.signal("CONT");
    requireOneJobEach(further);
    fleet.broker().close();
    first.api().awaitTrouble("does not answer");
    fleet.broker().start();
    requireOneJobEach(further);
    api.cancel(id);
    assertThat(api.results(id))
        .singleElement()
        .matches(result -> result.status() == Status.CANCELLED && !result.bins().isEmpty());
    // The slots are free again for the jobs that waited. After the broker's crash, both may have
    // the same one.
    Api.eventually(
        () ->
            !Api.json(api.get("/api/batches/" + further + "/activity")).path("running").isEmpty()
                && running(first) + running(second) == 2);
  }

  /** A short job passes first, during which each worker renews its lock and could do wrong. */
  private void requireOneJobEach(String waiting) throws Exception {
    workers.forEach(worker -> worker.api().awaitReady());
    String path = "/api/submissions?timeLimit=4s&threads=1&balance=centroid";
    String id = Api.json(api.insist("POST", path, HARD)).get("id").asText();
    Expected.of(HARD, "lns").check(api.results(id));
    for (Node worker : workers) {
      Api.eventually(() -> running(worker) == 1);
    }
    assertThat(Api.json(api.get("/api/batches/" + waiting + "/activity")).get("running")).isEmpty();
  }

  @Test
  void anIsolatedJobThatIsAliveElsewhereIsNotFailedAsFatal() throws Exception {
    String id = api.submit("algorithm=fff", HARD);
    String job = fleet.idInKeys(id) + "/0";
    // Another worker has died once in the job's isolation, and is now in the next.
    fleet.inject(Topic.ATTEMPTS, 1, job, "STARTED".getBytes(UTF_8), daysAgo(0));
    fleet.inject(Topic.ATTEMPTS, 1, job, "STARTED".getBytes(UTF_8), daysAgo(0));
    worker(Fleet.HEURISTIC);
    Api.eventually(
        () -> {
          fleet.inject(Topic.ATTEMPTS, 1, job, "PULSE".getBytes(UTF_8), daysAgo(0));
          return api.status(id).ended();
        });
    Expected.of(HARD, "fff").check(api.results(id));
  }

  @Test
  void anIslandHearsOnItsOwnPartitionThatItsJobIsDecided() throws Exception {
    fleet
        .admin()
        .createPartitions(Map.of("binfleet.progress", NewPartitions.increaseTo(2)))
        .all()
        .get();
    Node worker = worker(Fleet.EVOLUTION, "BINFLEET_JOBS=2");
    String id = api.submit(HOUR + "&islands=2", HARD);
    Api.eventually(() -> running(worker) == 2);
    Api.eventually(() -> Api.json(api.get("/api/batches/" + id + "/jobs/0")).has("best"));
    fleet.inject(Topic.PROGRESS, 1, fleet.idInKeys(id) + "/0", null, daysAgo(0));
    Api.eventually(() -> running(worker) == 0);
    assertThat(api.status(id).finished()).as("results of the islands that stopped").isZero();
  }

  private static long daysAgo(int days) {
    return Instant.now().minus(Duration.ofDays(days)).toEpochMilli();
  }
}
