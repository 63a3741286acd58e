package io.binfleet.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The objects that {@code kubectl kustomize} renders from a folder under {@code deploy/kubernetes}.
 */
record Manifests(List<JsonNode> objects) {
  static final Path DEPLOY = Checkout.ROOT.resolve("deploy");

  static Manifests render(String folder) throws IOException, InterruptedException {
    return new Manifests(
        new YAMLMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(
                Checkout.tool(
                    "kubectl", "kustomize", DEPLOY.resolve("kubernetes/" + folder).toString()))
            .readAll());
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
