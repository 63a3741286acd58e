package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.Tuning;
import io.binfleet.protocol.job.AttemptMark;
import io.binfleet.protocol.wire.Wire;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the fleet does when Kafka has forgotten its offsets, or its jobs. */
@Tag("slow")
class ExpiryIT {
  @Test
  void expiredOffsetsNeitherFillTheBacklogNorReplayHistory() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("expiry")) {
      Node heuristic = fleet.start(Fleet.HEURISTIC);
      Api api = fleet.front("BINFLEET_LIMIT_BACKLOG=50");
      byte[] file = Checkout.generate(1, 20, 20);
      String query = "algorithm=fff,lns&timeLimit=10ms";
      String first = api.submit(query, file);
      Api.eventually(() -> api.status(first).finished() > 0);
      long whileOpen = System.currentTimeMillis();
      List<Node> workers = List.of(heuristic, fleet.start(Fleet.EVOLUTION));
      api.results(first);
      workers.forEach(Node::terminate);
      awaitSettledAfter(fleet, whileOpen);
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

  /** The dispatcher says within seconds that a batch is history, long before offsets expire. */
  private static void awaitSettledAfter(Fleet fleet, long millis) {
    fleet.awaitRecord(
        new TopicPartition("binfleet.attempts", AttemptMark.FOR_ALL),
        record ->
            Arrays.equals(record.value(), AttemptMark.SETTLED.bytes())
                && Long.parseLong(record.key()) > millis);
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
  void aBatchWhoseJobsReachNoWorkerEndsByCancellingOrByAge() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("gone")) {
      Api api = fleet.front();
      String id = api.submit("algorithm=lns", Checkout.generate(1, 20, 3));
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
