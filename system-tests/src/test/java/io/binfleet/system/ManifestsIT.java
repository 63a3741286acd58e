package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.strimzi.api.kafka.model.kafka.Kafka;
import io.strimzi.api.kafka.model.nodepool.KafkaNodePool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be checked of {@code deploy} with no cluster and no containers. */
class ManifestsIT {
  private static final Map<String, Class<?>> MODELS =
      Map.of(
          "ConfigMap",
          ConfigMap.class,
          "Service",
          Service.class,
          "Deployment",
          Deployment.class,
          "StatefulSet",
          StatefulSet.class,
          "Ingress",
          Ingress.class,
          "NetworkPolicy",
          NetworkPolicy.class,
          "PodDisruptionBudget",
          PodDisruptionBudget.class,
          "Kafka",
          Kafka.class,
          "KafkaNodePool",
          KafkaNodePool.class);

  /** The models would otherwise take any unknown field as an additional property. */
  private static final ObjectMapper STRICT =
      new ObjectMapper()
          .setAnnotationIntrospector(
              new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                  return false;
                }
              });

  @ParameterizedTest
  @ValueSource(strings = {"base", "overlays/full"})
  void everyFieldIsKnownToKubernetesOrToStrimzi(String folder) throws Exception {
    Manifests manifests = Manifests.render(folder);
    assertThat(manifests.ofKind("Deployment")).hasSize(4);
    requireKnownFields(manifests);
  }

  static void requireKnownFields(Manifests manifests) throws IOException {
    for (String kind : MODELS.keySet()) {
      for (JsonNode object : manifests.ofKind(kind)) {
        STRICT.treeToValue(object, MODELS.get(kind));
      }
    }
  }

  @Test
  void everyOtherResourceMeetsItsOperatorsSchema() throws Exception {
    List<JsonNode> others =
        Manifests.render("overlays/full").objects().stream()
            .filter(object -> !MODELS.containsKey(object.get("kind").asText()))
            .toList();
    assertThat(others).hasSize(7);
    assertThat(schemaFaults(others.toString())).isEmpty();
    assertThat(schemaFaults(others.toString().replace("\"fallback\"", "\"fallBack\"")))
        .contains("unknown field /spec/fallBack");
    assertThat(schemaFaults(others.toString().replace("currentReplicasIfHigher", "more")))
        .contains("/spec/fallback/behavior");
  }

  private static String schemaFaults(String resources) throws IOException, InterruptedException {
    assumeTrue(Files.exists(Checkout.ROOT.resolve("node_modules")), "npm ci has not been run");
    Path file = Files.writeString(Path.of("target/custom-resources.json"), resources);
    return Checkout.tool("node", Manifests.DEPLOY + "/check-schemas.js", file.toString());
  }

  @ParameterizedTest
  @ValueSource(classes = {Deployment.class, KafkaNodePool.class})
  void aMisspeltFieldWouldBeFound(Class<?> model) {
    assertThatThrownBy(() -> STRICT.readValue("{\"spec\": {\"replica\": 1}}", model))
        .hasMessageContaining("\"replica\"");
  }

  @Test
  void theSettingsAgreeWithEachOther() throws Exception {
    Manifests full = Manifests.render("overlays/full");
    Map<String, String> environment = full.environment(Fleet.HEURISTIC, "");
    assertThat(environment.get("KAFKA_BOOTSTRAP_SERVERS"))
        .isEqualTo(
            full.ofKind("Kafka").get(0).at("/metadata/name").asText() + "-kafka-bootstrap:9092");
    assertThat(full.named("KafkaNodePool", "brokers").at("/spec/replicas").asText())
        .isEqualTo(environment.get("BINFLEET_REPLICATION"));
    assertThat(
            full.named("Deployment", Fleet.EVOLUTION)
                .at("/spec/template/spec/terminationGracePeriodSeconds")
                .asInt())
        .isGreaterThan(Integer.parseInt(environment.get("BINFLEET_SHUTDOWN_GRACE_SECONDS")) + 10);
    Map<String, String> front = full.environment(Fleet.AGGREGATOR, "");
    assertThat(
            full.named("Deployment", Fleet.AGGREGATOR)
                .at("/spec/template/spec/terminationGracePeriodSeconds")
                .asLong())
        .isGreaterThan(
            Duration.parse("PT" + front.get("QUARKUS_SHUTDOWN_DELAY"))
                .plus(Duration.parse("PT" + front.get("QUARKUS_SHUTDOWN_TIMEOUT")))
                .toSeconds());
    assertThat(
            full.named("ScaledObject", Fleet.EVOLUTION).at("/spec/triggers/0/metadata/threshold"))
        .isEqualTo(full.container(Fleet.EVOLUTION).at("/resources/limits/cpu"));
    assertThat(environment).containsEntry("BINFLEET_RETENTION_DAYS", "0");
    assertThat(full.ofKind("Ingress")).isEmpty();
    assertThat(full.named("HTTPRoute", "binfleet").findValues("backendRefs"))
        .extracting(backends -> backends.at("/0/name").asText())
        .containsExactly(Fleet.LOADER, Fleet.AGGREGATOR);
    assertThat(full.named("PrometheusRule", "binfleet").findValues("alert"))
        .isEqualTo(Manifests.yaml("monitoring/rules.yml").findValues("alert"));
    assertThat(Manifests.yaml("compose/compose.yaml").findValuesAsText("image"))
        .contains(full.container(Fleet.LOADER).get("image").asText());
  }

  @Test
  void theAlertsAreValidAndFireWhenTheyShould() throws Exception {
    List<JsonNode> checks = Manifests.yaml("monitoring/rules.test.yml").findParents("alertname");
    for (String alert : Manifests.yaml("monitoring/rules.yml").findValuesAsText("alert")) {
      assertThat(checks)
          .as("the tests of %s", alert)
          .filteredOn(check -> check.get("alertname").asText().equals(alert))
          .extracting(check -> check.get("exp_alerts").isEmpty())
          .contains(true, false);
    }
    assertThat(
            Checkout.tool("promtool", "check", "rules", Manifests.DEPLOY + "/monitoring/rules.yml"))
        .contains("10 rules");
    assertThat(
            Checkout.tool(
                "promtool", "test", "rules", Manifests.DEPLOY + "/monitoring/rules.test.yml"))
        .contains("SUCCESS");
    assertThat(
            Checkout.tool(
                "promtool",
                "check",
                "config",
                "--syntax-only",
                Manifests.DEPLOY + "/compose/prometheus.yml"))
        .contains("SUCCESS");
  }

  @Test
  void theComposeFilePassesItsLinterAndPublishesOnLoopbackAlone() throws Exception {
    assertThat(Manifests.yaml("compose/compose.yaml").findValues("ports"))
        .hasSize(3)
        .allMatch(ports -> ports.get(0).asText().startsWith("127.0.0.1:"));
    assertThat(
            Checkout.tool(
                "dclint", "--max-warnings", "0", Manifests.DEPLOY + "/compose/compose.yaml"))
        .doesNotContain("error");
  }
}
