package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.json.Json;
import io.binfleet.system.Engine.Container;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The Compose file with local images, without Grafana. */
@EnabledIfSystemProperty(named = Engine.PROPERTY, matches = ".+")
class ComposeIT {
  private static final Path FOLDER = Manifests.DEPLOY.resolve("compose");

  private final List<String> compose = new ArrayList<>();
  private final Map<String, Object> services = new TreeMap<>();

  @Test
  void itSolvesABatchFeedsPrometheusAndStopsKafkaLast() throws Exception {
    prepare();
    List<Container> all = new ArrayList<>();
    try {
      List<String> up = new ArrayList<>(List.of("up", "--detach", "--scale", "evolution-worker=2"));
      Collections.addAll(up, "--scale", "result-aggregator=2");
      up.addAll(services.keySet());
      compose(up.toArray(String[]::new));
      all.addAll(containers(services.keySet().toArray(String[]::new)));
      Api api = new Api(8080, 8080).awaitReady();
      byte[] file = Checkout.generate(5, 40, 6);
      String id =
          Api.json(api.insist("POST", "/api/submissions?algorithm=fff,lns&timeLimit=100ms", file))
              .get("id")
              .asText();
      Expected.of(file, "fff,lns").check(api.results(id), api.report(id));
      Api.eventually(
          () ->
              Api.json(api.get("/api/fleet"))
                  .findValuesAsText("slots")
                  .equals(List.of("1", "1", "1")));
      Prometheus prometheus = new Prometheus(new Api(9090, 9090));
      Api.eventually(() -> prometheus.values("sum(up)").equals(List.of(6.0)));
      // With a store for each, both would have checked all.
      Api.eventually(
          () -> prometheus.values("sum(binfleet_results_checked_total)").equals(List.of(12.0)));
      assertThat(prometheus.api().get("/api/v1/rules").body()).contains("BinfleetStoreFilling");

      String slow = api.submit("timeLimit=1h", Checkout.generate(10, 400, 1));
      Api.eventually(() -> api.get("/api/fleet").body().contains(slow));
      compose("stop");
      for (Container worker : containers("evolution-worker")) {
        assertThat(end(worker)).isBefore(end(containers("kafka").get(0)));
        assertThat(worker.log()).contains("stopped in").doesNotContain("jobs in hand");
      }
    } finally {
      for (Container container : all) {
        container.saveLog();
      }
      compose("down", "--volumes", "--timeout", "1");
    }
  }

  /** Compose 1 knows no {@code name}, so it gets the file without that line. */
  private void prepare() throws IOException, InterruptedException {
    Path file = FOLDER.resolve("compose.yaml");
    if (new ProcessBuilder("sh", "-c", "docker compose version").start().waitFor() == 0) {
      Collections.addAll(compose, "docker", "compose");
    } else {
      compose.add("docker-compose");
      file =
          Files.writeString(
              Engine.folder().resolve("compose.yaml"),
              Files.readString(file).replace("\nname: binfleet\n", "\n"));
    }
    for (Map.Entry<String, JsonNode> service :
        Manifests.yaml("compose/compose.yaml").get("services").properties()) {
      services.put(
          service.getKey(),
          Map.of("image", Engine.local(service.getValue().get("image").asText())));
    }
    services.remove("grafana");
    Path images =
        Files.write(
            Engine.folder().resolve("images.json"), Json.write(Map.of("services", services)));
    Collections.addAll(
        compose, "--project-name", Engine.NETWORK, "--project-directory", "" + FOLDER);
    Collections.addAll(compose, "--file", "" + file, "--file", "" + images);
  }

  private String compose(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(compose);
    Collections.addAll(command, arguments);
    return Checkout.output(command.toArray(String[]::new));
  }

  private List<Container> containers(String... of) throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of("ps", "--all", "--quiet"));
    Collections.addAll(arguments, of);
    List<Container> found =
        compose(arguments.toArray(String[]::new)).lines().map(Container::new).toList();
    assertThat(found).isNotEmpty();
    return found;
  }

  private static OffsetDateTime end(Container container) throws IOException, InterruptedException {
    return OffsetDateTime.parse(container.inspect().at("/State/FinishedAt").asText());
  }
}
