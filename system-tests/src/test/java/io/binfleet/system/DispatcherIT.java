package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Status;
import java.io.IOException;
import java.util.Map;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Jobs go on flowing, and few are repeated, when the replica that dispatches them fails. */
@Tag("slow")
class DispatcherIT {
  private static final String TOOK_OFFICE = "This replica dispatches the jobs";
  private static final int JOBS = 250;

  /** One round of jobs for each of the two takeovers, with its reserve. */
  private static final int MOST_REPEATS = 10;

  @Test
  void aPausedDispatcherAndThenADeadOneAreReplaced() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("dispatcher")) {
      String brief = "KAFKA_SESSION_TIMEOUT_MS=6000";
      Node loader = fleet.start(Fleet.LOADER, brief);
      Node worker = fleet.start(Fleet.EVOLUTION, "BINFLEET_JOBS=1");
      Api.eventually(() -> terms(loader) == 1);
      Node aggregator = fleet.start(Fleet.AGGREGATOR, brief);
      loader.api().awaitReady();
      Api api = new Api(loader.port(), aggregator.port()).awaitReady();
      String id =
          api.submit(
              "timeLimit=60ms&threads=1&balance=centroid" + Checkout.seeds(JOBS),
              Checkout.generate(10, 100, 1));
      awaitMore(worker);

      loader.signal("STOP");
      Api.eventually(() -> terms(aggregator) == 1);
      awaitMore(worker);
      loader.signal("CONT");
      awaitMore(worker);
      assertThat(terms(loader)).isEqualTo(1);

      aggregator.close();
      Api.eventually(() -> terms(loader) == 2);
      awaitMore(worker);
      aggregator.start();
      assertThat(api.awaitReady().results(id))
          .hasSize(JOBS)
          .allMatch(result -> result.status() == Status.SOLVED);
      TopicPartition lane = new TopicPartition("binfleet.jobs-evolution-bulk", 0);
      assertThat(
              fleet
                  .admin()
                  .listOffsets(Map.of(lane, OffsetSpec.latest()))
                  .partitionResult(lane)
                  .get()
                  .offset())
          .as("the records in the lane")
          .isBetween((long) JOBS, (long) JOBS + MOST_REPEATS);
    }
  }

  private static long terms(Node node) throws IOException {
    return node.log().lines().filter(line -> line.contains(TOOK_OFFICE)).count();
  }

  /** Waits for more jobs than the worker can have had in hand. */
  private static void awaitMore(Node worker) throws IOException, InterruptedException {
    double before = worker.api().awaitReady().metric("binfleet_jobs_total");
    Api.eventually(() -> worker.api().metric("binfleet_jobs_total") >= before + 10);
  }
}
