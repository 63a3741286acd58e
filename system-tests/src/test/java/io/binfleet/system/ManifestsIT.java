package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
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
          "Ingress",
          Ingress.class,
          "NetworkPolicy",
          NetworkPolicy.class,
          "PodDisruptionBudget",
          PodDisruptionBudget.class);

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
  void everyFieldIsKnownToKubernetesOrToItsOperator(String folder) throws Exception {
    Set<String> documented =
        Set.copyOf(Files.readAllLines(Path.of("src/test/resources/custom-resource-fields.txt")));
    Manifests manifests = Manifests.render(folder);
    assertThat(manifests.ofKind("Deployment")).hasSize(4);
    for (JsonNode object : manifests.objects()) {
      String kind = object.get("kind").asText();
      if (MODELS.containsKey(kind)) {
        STRICT.treeToValue(object, MODELS.get(kind));
      } else {
        checkFields(kind + " spec", object.get("spec"), documented);
      }
    }
  }

  @Test
  void aMisspeltFieldWouldBeFound() throws IOException {
    JsonNode misspelt = STRICT.readTree("{\"spec\": {\"replica\": 1}}");
    assertThatThrownBy(() -> STRICT.treeToValue(misspelt, Deployment.class))
        .hasMessageContaining("replica");
    assertThatThrownBy(() -> checkFields("Kafka", misspelt, Set.of("Kafka.spec.replicas integer")))
        .isInstanceOf(AssertionError.class);
  }

  private static void checkFields(String path, JsonNode node, Set<String> documented) {
    if (node.isArray()) {
      node.forEach(element -> checkFields(path, element, documented));
    } else if (!node.isObject()) {
      assertThat(documented)
          .contains(path + (node.isBoolean() ? " boolean" : node.isInt() ? " integer" : " string"));
    } else if (!documented.contains(path + " map")) {
      node.properties()
          .forEach(field -> checkFields(path + "." + field.getKey(), field.getValue(), documented));
    }
  }

  @Test
  void theSettingsAgreeWithEachOther() throws Exception {
    Manifests full = Manifests.render("overlays/full");
    Map<String, String> environment = full.environment(Fleet.HEURISTIC, "");
    assertThat(full.named("ScaledObject", Fleet.HEURISTIC).at("/spec/maxReplicaCount").asText())
        .isEqualTo(environment.get("BINFLEET_PARTITIONS"));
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
    assertThat(full.named("PrometheusRule", "binfleet").get("spec"))
        .isEqualTo(Manifests.yaml("monitoring/rules.yml"));
    assertThat(Manifests.yaml("compose/compose.yaml").findValuesAsText("image"))
        .contains(full.container(Fleet.LOADER).get("image").asText());
  }

  @Test
  void theAlertsAreValidAndFireWhenTheyShould() throws Exception {
    assertThat(
            Checkout.tool("promtool", "check", "rules", Manifests.DEPLOY + "/monitoring/rules.yml"))
        .contains("5 rules");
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
