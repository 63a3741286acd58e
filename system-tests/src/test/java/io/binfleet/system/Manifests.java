package io.binfleet.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The objects that {@code kubectl kustomize} renders from a folder under {@code deploy/kubernetes}.
 */
record Manifests(List<JsonNode> objects) {
  static final Path DEPLOY = Checkout.ROOT.resolve("deploy");

  /** The settings that differ where the Compose file's broker stands in for a cluster. */
  static final Map<String, String> ONE_BROKER =
      Map.of(
          "KAFKA_BOOTSTRAP_SERVERS",
          "kafka:9092",
          "BINFLEET_REPLICATION",
          "1",
          "BINFLEET_MIN_ISR",
          "1");

  static Manifests render(String folder) throws IOException, InterruptedException {
    return of(
        Checkout.tool(
            "kubectl", "kustomize", DEPLOY.resolve("kubernetes").resolve(folder).toString()));
  }

  static Manifests of(String yaml) throws IOException {
    return new Manifests(
        new YAMLMapper()
            .readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll().stream()
                .filter(JsonNode::isObject)
                .toList());
  }

  static JsonNode yaml(String file) throws IOException {
    return new YAMLMapper().readTree(DEPLOY.resolve(file).toFile());
  }

  List<JsonNode> ofKind(String kind) {
    return objects.stream().filter(object -> object.get("kind").asText().equals(kind)).toList();
  }

  JsonNode named(String kind, String name) {
    return ofKind(kind).stream()
        .filter(object -> object.at("/metadata/name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  JsonNode container(String service) {
    return named("Deployment", service).at("/spec/template/spec/containers/0");
  }

  /** A service's user, rights, limits and volumes, as options of {@code docker run}. */
  List<String> runOptions(String service) {
    JsonNode container = container(service);
    JsonNode rights = container.get("securityContext");
    String memory = container.at("/resources/limits/memory").asText().replace("i", "");
    List<String> options =
        new ArrayList<>(
            List.of(
                "--user="
                    + named("Deployment", service)
                        .at("/spec/template/spec/securityContext/runAsUser"),
                "--read-only=" + rights.get("readOnlyRootFilesystem"),
                "--security-opt=no-new-privileges="
                    + !rights.get("allowPrivilegeEscalation").asBoolean(),
                "--cap-drop=" + rights.at("/capabilities/drop/0").asText(),
                "--cpus=" + container.at("/resources/limits/cpu").asText(),
                "--memory=" + memory,
                "--memory-swap=" + memory));
    container
        .get("volumeMounts")
        .forEach(
            mount -> options.add("--tmpfs=" + mount.get("mountPath").asText() + ":exec,mode=1777"));
    return options;
  }

  /** What a service's container is given, with the same value for every secret. */
  Map<String, String> environment(String service, String secret) {
    Map<String, String> environment = new HashMap<>();
    JsonNode container = container(service);
    named("ConfigMap", container.at("/envFrom/0/configMapRef/name").asText())
        .get("data")
        .properties()
        .forEach(entry -> environment.put(entry.getKey(), entry.getValue().asText()));
    container
        .get("env")
        .forEach(
            entry ->
                environment.put(entry.get("name").asText(), entry.path("value").asText(secret)));
    return environment;
  }
}
