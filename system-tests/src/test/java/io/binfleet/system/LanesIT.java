package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.Tuning;
import io.binfleet.protocol.Wire;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the lanes do when workers die, locks are lost and offsets expire. */
class LanesIT {
  private static final byte[] HARD = Checkout.generate(10, 400, 1);
  private static final String ONE_JOB = "BINFLEET_JOBS=1";

  /** A dead worker's job is delivered again soon, and the lanes' windows are small. */
  private static final String[] TIGHT = {
    "group.share.partition.max.record.locks=100",
    "group.share.min.record.lock.duration.ms=6000",
    "group.share.record.lock.duration.ms=6000"
  };

  private static double running(Node worker) throws IOException, InterruptedException {
    return worker.api().metric("binfleet_jobs_running");
  }

  private static void crashTwiceInMidJob(Node worker) throws IOException {
    for (int crash = 0; crash < 2; crash++) {
      Api.eventually(() -> running(worker) == 1);
      worker.crash();
    }
    Api.eventually(() -> running(worker) == 1);
  }

  @Test
  @Tag("campaign")
  void aLongJobWhoseWorkerDiedTwiceHoldsUpNoOtherBatch() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("suspect", TIGHT)) {
      Node first = fleet.start(Fleet.EVOLUTION, ONE_JOB);
      Api api = fleet.front();
      String hour = api.submit("timeLimit=1h&threads=1", HARD);
      crashTwiceInMidJob(first);
      byte[] few = Checkout.generate(1, 20, 10);
      byte[] many = Checkout.generate(1, 20, 400);
      String quick = api.submit("timeLimit=10ms", few);
      String bulk = api.submit("timeLimit=10ms", many);
      Node second = fleet.start(Fleet.EVOLUTION, ONE_JOB);
      Expected.of(few, "lns").check(api.results(quick));
      Expected.of(many, "lns").check(api.results(bulk));
      // Nor does it keep its own worker to itself for the hour.
      second.terminate();
      Expected.of(few, "lns").check(api.results(api.submit("timeLimit=10ms", few)));
      assertThat(api.status(hour).finished()).isZero();
    }
  }

  @Test
  @Tag("campaign")
  void theLowestDeliveryLimitDropsNoJob() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("delivery-limit", TIGHT)) {
      Node worker = fleet.start(Fleet.EVOLUTION, ONE_JOB);
      Api api = fleet.front();
      fleet
          .admin()
          .incrementalAlterConfigs(
              Map.of(
                  new ConfigResource(ConfigResource.Type.GROUP, "binfleet.jobs-evolution-long"),
                  List.of(
                      new AlterConfigOp(
                          new ConfigEntry("share.delivery.count.limit", "2"),
                          AlterConfigOp.OpType.SET))))
          .all()
          .get();
      String id = api.submit("timeLimit=25s&threads=1", HARD);
      // The lock runs out, and the same worker gets the job a second time while it still runs it.
      Api.eventually(() -> running(worker) == 1);
      worker.signal("STOP");
      Thread.sleep(8000);
      worker.signal("CONT");
      Thread.sleep(5000);
      crashTwiceInMidJob(worker);
      Expected.of(HARD, "lns").check(api.results(id));
    }
  }

  @Test
  @Tag("campaign")
  void aWorkerThatLosesItsLockStartsNoFurtherJob() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("lost-lock", TIGHT)) {
      Node first = fleet.start(Fleet.EVOLUTION, ONE_JOB);
      Api api = fleet.front();
      String id = api.submit("timeLimit=1h&threads=1", HARD);
      Api.eventually(() -> running(first) == 1);
      // While the first is paused its lock runs out, and the second takes its job.
      first.signal("STOP");
      Node second = fleet.start(Fleet.EVOLUTION, ONE_JOB);
      Api.eventually(() -> running(second) == 1);
      api.submit("timeLimit=1h&threads=1&seed=1,2", HARD);
      first.signal("CONT");
      requireOneJobEach(first, second);
      fleet.broker().close();
      Api.eventually(() -> first.api().get("/q/health/ready").statusCode() == 503);
      fleet.broker().start();
      first.api().awaitReady();
      requireOneJobEach(first, second);
      api.cancel(id);
      assertThat(api.results(id))
          .singleElement()
          .matches(result -> result.status() == Status.CANCELLED && !result.bins().isEmpty());
      // The slots are free again for the jobs that waited.
      Api.eventually(() -> first.api().metric("binfleet_jobs_total") == 1 && running(first) == 1);
    }
  }

  @Test
  @Tag("campaign")
  void anIsolatedJobThatIsAliveElsewhereIsNotFailedAsFatal() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("alive")) {
      Api api = fleet.front();
      String id = api.submit("algorithm=fff", HARD);
      String job = fleet.idInKeys(id) + "/0";
      // Another worker has died once in the job's isolation, and is now in the next.
      fleet.inject(Topic.ATTEMPTS, 1, job, "STARTED".getBytes(UTF_8), daysAgo(0));
      fleet.inject(Topic.ATTEMPTS, 1, job, "STARTED".getBytes(UTF_8), daysAgo(0));
      fleet.start(Fleet.HEURISTIC);
      Api.eventually(
          () -> {
            fleet.inject(Topic.ATTEMPTS, 1, job, "PULSE".getBytes(UTF_8), daysAgo(0));
            return api.status(id).ended();
          });
      Expected.of(HARD, "fff").check(api.results(id));
    }
  }

  private static void requireOneJobEach(Node first, Node second) {
    Awaitility.await()
        .during(Duration.ofSeconds(15))
        .atMost(Api.PATIENCE)
        .failFast(() -> running(first) > 1 || running(second) > 1)
        .until(() -> true);
  }

  @Test
  @Tag("campaign")
  void expiredOffsetsNeitherFillTheBacklogNorReplayHistory() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("expiry")) {
      List<Node> workers = List.of(fleet.start(Fleet.HEURISTIC), fleet.start(Fleet.EVOLUTION));
      Api api = fleet.front("BINFLEET_LIMIT_BACKLOG=50");
      byte[] file = Checkout.generate(1, 20, 20);
      String query = "algorithm=fff,lns&timeLimit=10ms";
      api.results(api.submit(query, file));
      workers.forEach(Node::terminate);
      Admin admin = fleet.admin();
      Api.eventually(() -> forgetOffsets(admin));
      // The marks of finished jobs are a courtesy, and must not be what prevents the replay.
      fleet.truncate("binfleet.attempts");
      // This would become a dead letter if the lane were read from its start.
      fleet.truncate("binfleet.jobs-heuristic-bulk");
      fleet.inject(Topic.JOBS_HEURISTIC_BULK, 0, "old/0", new byte[1], daysAgo(8));
      String id = api.submit(query, file);
      for (Node worker : workers) {
        worker.start();
      }
      List<Result> results = api.results(id);
      Expected.of(file, "fff,lns").check(results);
      for (Node worker : workers) {
        assertThat(worker.api().metric("binfleet_jobs_total")).isEqualTo(20);
        assertThat(worker.api().metric("binfleet_dead_letters_total")).isZero();
      }
    }
  }

  private static long daysAgo(int days) {
    return Instant.now().minus(Duration.ofDays(days)).toEpochMilli();
  }

  /** Does at once what Kafka does to a group that stays empty for a week. */
  private static boolean forgetOffsets(Admin admin)
      throws InterruptedException, ExecutionException {
    List<String> groups =
        List.of(
            "binfleet.jobs-heuristic-quick",
            "binfleet.jobs-heuristic-bulk",
            "binfleet.jobs-evolution-quick");
    admin.deleteConsumerGroups(groups.subList(0, 2));
    admin.deleteShareGroups(groups.subList(2, 3));
    return admin.listGroups().all().get().stream()
        .noneMatch(group -> groups.contains(group.groupId()));
  }

  @Test
  @Tag("slow")
  void aBatchWhoseJobsAreGoneEndsByCancellingOrByAge() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("gone")) {
      Api api = fleet.front();
      String id = api.submit("algorithm=lns", Checkout.generate(1, 20, 3));
      fleet.truncate("binfleet.jobs-evolution-quick");
      fleet.start(Fleet.EVOLUTION);
      api.cancel(id);
      assertThat(api.results(id)).hasSize(3);
      assertThat(api.delete("/api/batches/" + id).statusCode()).isEqualTo(204);

      // A batch of forty days ago, whose job Kafka no longer has, fails by itself.
      Tuning tuning = new Tuning(Map.of("islands", 1, "genes", List.of()));
      List<Variant> lns = List.of(new Variant("lns", 0, null));
      Batch old = new Batch("old-1", daysAgo(40), "", "a", 1, lns, tuning, "bound", 0);
      fleet.inject(Topic.BATCHES, old.id(), Wire.encode(old));
      Api later = fleet.start(Fleet.AGGREGATOR, "BINFLEET_STORE=second").api();
      assertThat(later.results("old"))
          .singleElement()
          .extracting(Result::error)
          .asString()
          .contains("BINFLEET_JOB_RETENTION_DAYS");
    }
  }
}
