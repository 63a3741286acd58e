package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Folders;
import io.binfleet.formats.result.Result;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.team.Role;
import io.binfleet.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What each release wrote, and its command, with today's services. */
@Tag("slow")
class UpgradeIT {
  private static final String KEY = "Idempotency-Key";
  private static final byte[] EASY = Checkout.generate(3, 20, 4);
  private static final byte[] HARD = Checkout.generate(10, 300, 24);

  /** Its instance and its results are too large for one record. */
  private static final byte[] LARGE = Checkout.generate(5, 40_000, 1);

  private record Ended(Object status, List<Result> results, Object totals) {
    static Ended of(Api api, String id) throws IOException, InterruptedException {
      List<Result> results = api.results(id);
      Report report = api.report(id);
      BatchStatus status = api.status(id);
      return new Ended(
          List.of(
              status.state(),
              status.jobs(),
              status.finished(),
              status.failed(),
              status.title(),
              status.instances(),
              status.algorithms(),
              status.created()),
          results,
          List.of(report.algorithms(), report.superiority()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDataFolderOfTheReleaseOpensWhole(Released old, @TempDir Path folder) throws Exception {
    Map<String, Ended> ended = new LinkedHashMap<>();
    String finished;
    String halfDone;
    String halfCancelled;
    try (Up release = new Up(old.root(), folder, Map.of("BINFLEET_JOBS", "1"))) {
      Api api = release.api();
      // This id is deleted and used again, which the keys of 0.1.0 do not tell apart.
      finished =
          api.submit("algorithm=fff,lns&timeLimit=1ms", Checkout.generate(3, 20, 40), KEY, "old");
      api.results(finished);
      api.delete("/api/batches/" + finished);
      api.submit("algorithm=fff,lns", EASY, KEY, "old");
      String cancelled = api.submit("timeLimit=1h&threads=1", HARD);
      Api.eventually(() -> api.metric("binfleet_jobs_running") > 0);
      api.cancel(cancelled);
      for (String id : List.of(finished, cancelled, api.submit("algorithm=fnf", LARGE))) {
        ended.put(id, Ended.of(api, id));
      }
      halfDone = api.submit("algorithm=fff,lns&timeLimit=400ms&threads=1&gatherOffcuts", HARD);
      halfCancelled = api.submit("timeLimit=1s", Checkout.generate(10, 50, 3000));
      Api.eventually(() -> api.status(halfDone).finished() > 26);
      assertThat(api.status(halfDone).ended()).isFalse();
      api.cancel(halfCancelled);
      release.kill();
    }
    for (boolean rebuilt : new boolean[] {false, true}) {
      if (rebuilt) {
        Folders.delete(folder.resolve("data/store"));
      }
      Path teams = TeamFile.write(folder, TeamFile.team("default", ""), TeamFile.team("north", ""));
      try (Up up = new Up(folder, Map.of("BINFLEET_TEAMS", teams.toString()))) {
        Api api = TeamFile.as(up.api(), "default", Role.MEMBER);
        Api other = TeamFile.as(api, "north", Role.MEMBER);
        assertThat(Api.json(other.get("/api/batches"))).isEmpty();
        assertThat(other.get("/api/batches/" + finished).statusCode()).isEqualTo(404);
        Expected.of(HARD, "fff,lns").check(api.results(halfDone), api.report(halfDone));
        assertThat(api.results(halfCancelled)).hasSize(3000);
        assertThat(api.status(halfCancelled).state()).isEqualTo("cancelled");
        for (Map.Entry<String, Ended> batch : ended.entrySet()) {
          assertThat(Ended.of(api, batch.getKey())).isEqualTo(batch.getValue());
        }
        assertThat(api.submit("algorithm=fff,lns", EASY, KEY, "old")).isEqualTo(finished);
        assertThat(api.post("algorithm=fnf", EASY, KEY, "old").statusCode()).isEqualTo(422);
        assertThat(Api.json(api.get("/api/batches"))).hasSize(5);
        assertThat(Api.json(api.get("/api/batches?q=CL03_")).findValuesAsText("id"))
            .containsExactly(finished);
        assertThat(api.get("/api/batches/" + finished + "/report.html").body())
            .endsWith("</html>\n");
        assertThat(api.metric("binfleet_dead_letters_total")).isZero();
        if (rebuilt) {
          assertThat(api.delete("/api/batches/" + finished).statusCode()).isEqualTo(204);
          Expected.of(EASY, "fnf")
              .check(api.results(api.submit("algorithm=fnf", EASY, KEY, "old")));
          requireNoHistoryIsAnnounced(
              up, ended.keySet(), old == Released.V0_1_0 ? List.of() : List.of(halfDone));
          requireReleasedCommandWorks(old, Files.createDirectory(folder.resolve("client")), api);
        }
      }
    }
  }

  /** One of the old batches has just been sent again, with the same id. */
  private static void requireNoHistoryIsAnnounced(
      Up up, Set<String> history, List<String> endedSince) throws InterruptedException {
    try (Partner partner = new Partner(up.broker(), "binfleet")) {
      Api.eventually(() -> history.stream().anyMatch(id -> !partner.heard(id).isEmpty()));
      endedSince.forEach(partner::await);
      assertThat(partner.all())
          .filteredOn(answer -> history.contains(answer.key()))
          .singleElement()
          .matches(answer -> answer.value().contains("[\"fnf\"]"));
    }
  }

  private static void requireReleasedCommandWorks(Released old, Path folder, Api api)
      throws Exception {
    Files.write(folder.resolve("a.2bp"), HARD);
    ProcessBuilder command =
        Checkout.binfleet(
            old.root(),
            folder,
            "run",
            "a.2bp",
            "--algorithm=fff,lns",
            "--time-limit=20ms",
            "--format=csv",
            "--server=" + api.url());
    command.environment().put("BINFLEET_TOKEN", TeamFile.token("north", Role.MEMBER));
    Checkout.Outcome outcome = Checkout.await(folder, command.start());
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.out().lines().filter(line -> line.contains(",solved,"))).hasSize(48);
  }

  @Test
  void jobsThatTheFirstReleaseCouldNotSolveWithoutShareGroupsAreSolved() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("stranded")) {
      BrokersIT.setShareGroups(fleet.admin(), false);
      String id;
      try (Node loader = fleet.start(Released.V0_1_0.root(), Fleet.LOADER)) {
        id = loader.api().awaitReady().submit("algorithm=lns", EASY);
      }
      fleet.start(Fleet.EVOLUTION);
      Expected.of(EASY, "lns").check(fleet.start(Fleet.AGGREGATOR).api().results(id));
    }
  }
}
