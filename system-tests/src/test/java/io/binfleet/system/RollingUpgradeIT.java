package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A fleet is upgraded in the order that docs/operating.md gives, with batches in flight. */
@Tag("slow")
class RollingUpgradeIT {
  private static final String KEY = "Idempotency-Key";
  private static final String QUERY = "algorithm=fff,lns&timeLimit=200ms&threads=1";
  private static final byte[] HARD = Checkout.generate(10, 300, 12);

  /** Its instance and its result travel in parts, and its job points to the instance. */
  private static final byte[] LARGE = Checkout.generate(5, 40_000, 1);

  private final Map<String, Node> nodes = new LinkedHashMap<>();

  /** This replica is never upgraded. */
  private Node straggler;

  @Test
  void fromTheLastRelease() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("rolling-upgrade")) {
      Api api = upgrade(fleet, Released.latest());
      String id = api.submit("algorithm=fnf", LARGE);
      Expected.of(LARGE, "fnf").check(api.results(id));
      assertThat(straggler.api().results(id)).isEqualTo(api.results(id));
      assertThat(fleet.logs()).doesNotContain("dead letter");
      String version = System.getProperty("product.version");
      Api.eventually(
          () -> {
            JsonNode workers = Api.json(api.get("/api/fleet")).path("workers");
            return workers.findValuesAsText("state").equals(List.of("up", "up"))
                && workers.findValuesAsText("version").equals(List.of(version, version));
          });
    }
  }

  @Test
  @Tag("campaign")
  void fromTheFirstRelease() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("rolling-upgrade-first")) {
      Api api = upgrade(fleet, Released.V0_1_0);
      Expected.of(HARD, "fff,lns").check(api.results(api.submit(QUERY, HARD)));
      Api.eventually(() -> straggler.log().contains("dead letter"));
      assertThat(fleet.logs().lines().filter(line -> line.contains("dead letter")))
          .allMatch(line -> line.endsWith("reads up to 1; upgrade binfleet"));
    }
  }

  private Api upgrade(Fleet fleet, Released release) throws Exception {
    for (String module :
        List.of(Fleet.AGGREGATOR, Fleet.HEURISTIC, Fleet.EVOLUTION, Fleet.LOADER)) {
      nodes.put(module, fleet.start(release.root(), module));
    }
    straggler = fleet.start(release.root(), Fleet.AGGREGATOR, "BINFLEET_STORE=straggler");
    nodes.values().forEach(node -> node.api().awaitReady());
    List<String> ids = new ArrayList<>();
    for (String module : List.copyOf(nodes.keySet())) {
      ids.add(nodes.get(Fleet.LOADER).api().submit(QUERY, HARD, KEY, module));
      nodes.get(module).terminate();
      nodes.put(module, fleet.start(module));
      nodes.get(module).api().awaitReady();
    }
    Api api = new Api(nodes.get(Fleet.LOADER).port(), nodes.get(Fleet.AGGREGATOR).port());
    assertThat(api.submit(QUERY, HARD, KEY, Fleet.LOADER)).isEqualTo(ids.get(3));
    for (String id : ids) {
      Expected.of(HARD, "fff,lns").check(api.results(id), api.report(id));
      assertThat(straggler.api().results(id)).hasSize(24);
    }
    assertThat(fleet.logs()).doesNotContain("dead letter");
    assertThat(fleet.topicSetting("binfleet.results", "max.compaction.lag.ms"))
        .isEqualTo("86400000");
    return api;
  }
}
