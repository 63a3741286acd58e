package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an operator and a waiting user are told of the workers. */
@Tag("slow")
class FleetPageIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  private static List<String> lane(Api api, String name) throws IOException, InterruptedException {
    JsonNode lane =
        Api.json(api.get("/api/fleet"))
            .get("lanes")
            .valueStream()
            .filter(one -> one.get("name").asText().equals(name))
            .findFirst()
            .orElseThrow();
    return List.of(lane.get("waiting") + " waiting", lane.get("running") + " running");
  }

  @Test
  void missingBusyAndKilledWorkersAreShown(@TempDir Path folder) throws Exception {
    try (Browser browser = new Browser(folder);
        Fleet fleet = Fleet.onOwnBroker("fleet-page")) {
      Node loader = fleet.start(Fleet.LOADER);
      Node aggregator = fleet.start(Fleet.AGGREGATOR);
      fleet.start(Fleet.HEURISTIC);
      loader.api().awaitReady();
      Api api = new Api(loader.port(), aggregator.port()).awaitReady();
      Files.write(folder.resolve("a.2bp"), Checkout.generate(5, 20, 150));
      String server = fleet.gateway(List.of(loader), List.of(aggregator)).url();
      Process run =
          Checkout.binfleet(
                  folder,
                  "run",
                  "a.2bp",
                  "--algorithm=fff,lns",
                  "--time-limit=10ms",
                  "--server=" + server)
              .start();
      try {
        Api.eventually(
            () ->
                Files.readString(folder.resolve("err.txt")).contains("no evolution worker is up"));
        String id = Api.json(api.get("/api/batches")).at("/0/id").asText();
        Api.eventually(() -> List.of(WorkerKind.EVOLUTION).equals(api.status(id).missingWorkers()));
        assertThat(lane(api, "evolution-bulk")).containsExactly("150 waiting", "0 running");
        browser.open(api.url() + "/#/batch/" + id);
        browser.awaitText("This batch waits because no evolution worker is up");
        browser.click("Fleet");
        browser.awaitText("Jobs wait because no evolution worker is up");

        fleet.start(Fleet.EVOLUTION, "BINFLEET_JOBS=1");
        Node victim = fleet.start(Fleet.EVOLUTION, "BINFLEET_JOBS=1");
        Checkout.Outcome outcome = Checkout.await(folder, run);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.err()).containsOnlyOnce("no evolution worker is up");
        assertThat(api.status(id).missingWorkers()).isNull();
        showAKilledWorker(fleet, api, browser, victim);
      } finally {
        run.destroyForcibly();
      }
    }
  }

  private static void showAKilledWorker(Fleet fleet, Api api, Browser browser, Node victim)
      throws Exception {
    fleet.inject(Topic.JOBS_HEURISTIC_QUICK, MARKUP, "damaged".getBytes(UTF_8));
    String id =
        api.submit("timeLimit=1h&threads=1&balance=centroid", Checkout.generate(10, 200, 5));
    Api.eventually(() -> lane(api, "evolution-long").equals(List.of("3 waiting", "2 running")));
    // The page links to both jobs, so both need a packing before one of them loses its worker.
    Api.eventually(
        () -> Api.json(api.get("/api/batches/" + id + "/activity")).path("running").size() == 2);
    victim.close();
    browser.awaitText("lost, silent for");
    browser.awaitText("to be run again");
    browser.awaitText(MARKUP);
    browser.awaitText("the key names no job");
    browser.find("svg[aria-label='Jobs a second'] path");
    browser.photograph("fleet");
    assertThat(browser.count("table[aria-label=Workers] tbody tr")).isEqualTo(3);
    assertThat(browser.count("img")).isZero();
    assertThat(browser.errors()).isEmpty();
    assertThat(lane(api, "evolution-long")).containsExactly("4 waiting", "1 running");
    JsonNode status = Api.json(api.get("/api/fleet"));
    assertThat(status.findValuesAsText("state")).containsExactlyInAnyOrder("up", "up", "lost");
    assertThat(status.findValuesAsText("version"))
        .allMatch(version -> version.matches("\\d+\\.\\d+.*"));
    assertThat(status.findValue("oldestWaitMillis").asLong()).isPositive();
    assertThat(
            status
                .get("throughput")
                .valueStream()
                .mapToDouble(rate -> 5 * rate.get("evolution").asDouble())
                .sum())
        .isCloseTo(150, within(0.01));
    browser.clickOn("table[aria-label=Workers] a");
    browser.awaitText("best so far");
  }
}
