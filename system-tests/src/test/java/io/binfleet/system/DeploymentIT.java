package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;

/** The images' entry points, with the manifests' environment, under a real Prometheus. */
class DeploymentIT {
  private static final String SECRET = "from-the-secret";
  private static final String[] TOKEN = {"Authorization", "Bearer " + SECRET};

  private Manifests manifests;
  private Fleet fleet;

  @Test
  void theServicesStartAnswerTheirProbesFinishABatchAndFeedEveryQuery() throws Exception {
    assumeTrue(
        Files.exists(image(Fleet.LOADER)),
        "no images are built; add -Pimages -Dimage.base=scratch");
    String prometheusPath = Checkout.onPath("prometheus").toString();
    manifests = Manifests.render("overlays/full");
    try (Fleet started = Fleet.onOwnBroker("deployment")) {
      fleet = started;
      List<String> services =
          List.of(Fleet.LOADER, Fleet.AGGREGATOR, Fleet.HEURISTIC, Fleet.EVOLUTION);
      int[] ports = {
        Checkout.freePort(), Checkout.freePort(), Checkout.freePort(), Checkout.freePort()
      };
      Api prometheus = prometheus(prometheusPath, ports);
      Api api =
          new Api(start(services.get(0), ports[0]).port(), start(services.get(1), ports[1]).port());
      byte[] file = Checkout.generate(5, 40, 6);
      String id = api.submit("algorithm=fnf,fff,lns&timeLimit=100ms", file, TOKEN);
      Map<String, Double> backlogs = Map.of(Fleet.HEURISTIC, 12.0, Fleet.EVOLUTION, 6.0);
      backlogs.forEach(
          (worker, jobs) ->
              Api.eventually(
                  () ->
                      values(
                              prometheus,
                              manifests
                                  .named("ScaledObject", worker)
                                  .at("/spec/triggers/0/metadata/query")
                                  .asText())
                          .equals(List.of(jobs))));
      start(services.get(2), ports[2]);
      start(services.get(3), ports[3]);
      Api.eventually(
          () ->
              api.send("GET", "/api/batches/" + id, new byte[0], TOKEN)
                  .body()
                  .contains("\"state\":\"done\",\"jobs\":18,\"finished\":18,\"failed\":0"));
      List<String> queries =
          Json.read(
                  Files.readAllBytes(Manifests.DEPLOY.resolve("monitoring/dashboard.json")),
                  JsonNode.class)
              .findValuesAsText("expr");
      assertThat(queries).hasSizeGreaterThan(5);
      for (String query : queries) {
        Api.eventually(
            () -> {
              api.submit("algorithm=fff", file, TOKEN);
              return values(prometheus, query).stream().anyMatch(Double::isFinite);
            });
      }
      assertThat(values(prometheus, "up")).containsExactly(1.0, 1.0, 1.0, 1.0);
      assertThat(values(prometheus, "ALERTS{alertstate=\"firing\"}")).isEmpty();
      assertThat(
              fleet
                  .logs()
                  .lines()
                  .filter(line -> line.contains("ended as") && line.contains(id))
                  .map(line -> Json.read(line.getBytes(UTF_8), JsonNode.class).get("mdc")))
          .hasSize(18)
          .allMatch(context -> context.get("batch").asText().equals(id) && context.has("job"));
    }
  }

  private static Path image(String service) {
    return Manifests.DEPLOY.resolve("target/" + service + ".tar");
  }

  /**
   * Addresses, paths and the number of brokers differ from a cluster's; the rest is as rendered.
   */
  private Node start(String service, int port) throws IOException {
    Path root = fleet.folder().resolve(service);
    untar(Files.newInputStream(image(service)), root);
    JsonNode manifest =
        Json.read(Files.readAllBytes(root.resolve("manifest.json")), JsonNode.class).get(0);
    for (JsonNode layer : manifest.get("Layers")) {
      untar(new GZIPInputStream(Files.newInputStream(root.resolve(layer.asText()))), root);
    }
    JsonNode config =
        Json.read(Files.readAllBytes(root.resolve(manifest.get("Config").asText())), JsonNode.class)
            .get("config");
    assertThat(config.get("User").asText())
        .startsWith(
            manifests
                .named("Deployment", service)
                .at("/spec/template/spec/securityContext/runAsUser")
                .asText());
    assertThat(manifest.at("/RepoTags/0").asText())
        .isEqualTo(manifests.container(service).get("image").asText());
    Map<String, String> environment = new HashMap<>(manifests.environment(service, SECRET));
    environment.putAll(
        Map.of(
            "KAFKA_BOOTSTRAP_SERVERS",
            fleet.bootstrap(),
            "QUARKUS_HTTP_HOST",
            "127.0.0.1",
            "QUARKUS_HTTP_PORT",
            "" + port,
            "BINFLEET_STORE",
            root + "/store",
            "BINFLEET_REPLICATION",
            "1",
            "BINFLEET_MIN_ISR",
            "1",
            "BINFLEET_LOG_LEVEL",
            "DEBUG",
            "JDK_JAVA_OPTIONS",
            "-Djava.io.tmpdir=."));
    List<String> command = new ArrayList<>();
    config
        .get("Entrypoint")
        .forEach(
            word ->
                command.add(
                    word.asText().equals("java")
                        ? Checkout.JAVA
                        : word.asText().startsWith("/") ? root + word.asText() : word.asText()));
    Node node = fleet.run(service, command, environment, port);
    for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
      Api.eventually(
          () ->
              node.api()
                      .get(manifests.container(service).at("/" + probe + "/httpGet/path").asText())
                      .statusCode()
                  == 200);
    }
    return node;
  }

  private static void untar(InputStream in, Path root) throws IOException {
    try (TarArchiveInputStream tar = new TarArchiveInputStream(in)) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (!entry.isDirectory()) {
          Path file = entry.resolveIn(root);
          Files.createDirectories(file.getParent());
          Files.copy(tar, file, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  private Api prometheus(String program, int[] ports) throws IOException {
    int port = Checkout.freePort();
    Map<String, Object> job =
        Map.of(
            "job_name",
            "binfleet",
            "metrics_path",
            manifests
                .named("PodMonitor", "binfleet")
                .at("/spec/podMetricsEndpoints/0/path")
                .asText(),
            "static_configs",
            List.of(
                Map.of(
                    "targets", Arrays.stream(ports).mapToObj(one -> "127.0.0.1:" + one).toList())));
    Path config =
        Files.write(
            fleet.folder().resolve("prometheus.yml"),
            Json.write(
                Map.of(
                    "global",
                    Map.of("scrape_interval", "1s", "evaluation_interval", "1s"),
                    "rule_files",
                    List.of(Manifests.DEPLOY + "/monitoring/rules.yml"),
                    "scrape_configs",
                    List.of(job))));
    return fleet
        .run(
            "prometheus",
            List.of(
                program,
                "--config.file=" + config,
                "--storage.tsdb.path=series",
                "--web.listen-address=127.0.0.1:" + port),
            Map.of(),
            port)
        .api();
  }

  private static List<Double> values(Api prometheus, String query)
      throws IOException, InterruptedException {
    HttpResponse<String> response =
        prometheus.get("/api/v1/query?query=" + URLEncoder.encode(query, UTF_8));
    return response.statusCode() != 200
        ? List.of()
        : Api.json(response).findValues("value").stream()
            .map(sample -> Double.valueOf(sample.get(1).asText()))
            .toList();
  }
}
