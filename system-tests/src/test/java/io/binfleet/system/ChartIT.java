package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What can be checked of the Helm chart with no cluster. */
class ChartIT {
  private static final Path CHART = Checkout.ROOT.resolve(Kube.CHART);
  private static final String KAFKA = "kafka.bootstrapServers=kafka:9092,";

  @TempDir Path folder;

  private Checkout.Outcome template(String values, String... further)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Checkout.onPath("helm").toString(),
                "template",
                CHART.toString(),
                "--namespace",
                "ours",
                "--set",
                values));
    Collections.addAll(command, further);
    return Checkout.await(folder, Checkout.binfleet(folder).command(command).start());
  }

  private Manifests render(String values, String... further)
      throws IOException, InterruptedException {
    Checkout.Outcome outcome = template(values, further);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    Manifests manifests = Manifests.of(outcome.out());
    ManifestsIT.requireKnownFields(manifests);
    return manifests;
  }

  @Test
  void theManifestsAreWhatTheChartGives() throws Exception {
    Checkout.onPath("helm");
    for (String part : List.of("helm", "kubernetes", "monitoring")) {
      Checkout.tool("cp", "-r", Manifests.DEPLOY.resolve(part).toString(), folder.toString());
    }
    Checkout.output(
        Checkout.ROOT.resolve("scripts/render-manifests").toString(), folder.toString());
    for (String part : List.of("helm", "kubernetes")) {
      Checkout.tool(
          "diff", "-r", Manifests.DEPLOY.resolve(part).toString(), folder.resolve(part).toString());
    }
    Manifests chart = render("kafka.bootstrapServers=kafka.kafka.svc:9092");
    assertThat(Manifests.render("base").ofKind("ConfigMap").get(0).get("data"))
        .isEqualTo(chart.named("ConfigMap", "binfleet").get("data"));
    JsonNode kept =
        overlay("components: [%s/components/kept-store]").named("StatefulSet", Fleet.AGGREGATOR);
    for (String part :
        List.of(
            "/volumeClaimTemplates/0/spec",
            "/template/spec/volumes",
            "/persistentVolumeClaimRetentionPolicy",
            "/podManagementPolicy")) {
      assertThat(kept.at("/spec" + part))
          .as(part)
          .isEqualTo(chart.named("StatefulSet", Fleet.AGGREGATOR).at("/spec" + part));
    }
  }

  /** Takes the overlay's further lines, in which {@code %s} is the folder of the manifests. */
  private Manifests overlay(String lines) throws IOException, InterruptedException {
    Path own = Files.createTempDirectory(folder, "overlay").toRealPath();
    String manifests =
        own.relativize(Manifests.DEPLOY.resolve("kubernetes").toRealPath()).toString();
    Files.writeString(
        own.resolve("kustomization.yaml"),
        ("namespace: ours\nresources: [%s/base]\n" + lines).replace("%s", manifests));
    return Manifests.render(own.toString());
  }

  @Test
  void anOverlayForTheLastReleaseStillApplies() throws Exception {
    Manifests manifests =
        overlay(
            """
            components: [%s/components/gateway-api, %s/components/keda, %s/components/prometheus-operator]
            patches:
              - target: {kind: Deployment, name: result-aggregator}
                patch: |
                  - {op: replace, path: /spec/template/spec/volumes/1/ephemeral/volumeClaimTemplate/spec/resources/requests/storage, value: 7Gi}
                  - {op: test, path: /spec/template/spec/containers/0/env/2/name, value: BINFLEET_TOKEN}
                  - {op: test, path: /spec/template/spec/containers/0/env/3/name, value: BINFLEET_STORE}
              - target: {kind: Deployment, name: evolution-worker}
                patch: |
                  - {op: test, path: /spec/template/spec/containers/0/env/0/name, value: BINFLEET_TOKEN}
            """);
    assertThat(manifests.named("Deployment", Fleet.AGGREGATOR).toString()).contains("7Gi");
    assertThat(manifests.ofKind("Ingress")).isEmpty();
    Stream.concat(
            manifests.named("PrometheusRule", "binfleet").findValuesAsText("expr").stream(),
            manifests.ofKind("ScaledObject").stream()
                .map(scaler -> scaler.findValue("query").asText()))
        .forEach(
            query ->
                assertThat(query)
                    .contains("\"ours\"")
                    .doesNotContainPattern(
                        "\\b(binfleet_\\w+|kubelet_\\w+|process_\\w+|up)\\b(?!\\{namespace=~?\"ours\")"));
  }

  @Test
  void everyChoiceReachesItsObjects() throws Exception {
    Manifests all =
        render(
            """
            kafka.bootstrapServers=kafka:19092,kafka.existingSecret=login,image.pullSecrets={registry},aggregator.tag=v9,\
            database.url=jdbc:postgresql://db/binfleet,database.existingSecret=db,teams.list[0].name=north,\
            oidc.url=https://id.example.com,oidc.clientId=binfleet,oidc.existingSecret=client,host=plans.example.com,\
            ingress.enabled=true,ingress.tlsSecret=tls,settings.BINFLEET_LIMIT_BACKLOG=5000000,pods.nodeSelector.pool=big\
            """);
    assertThat(all.ofKind("StatefulSet")).isEmpty();
    assertThat(all.environment(Fleet.AGGREGATOR, "secret"))
        .containsAllEntriesOf(
            Map.of(
                "BINFLEET_DATABASE_PASSWORD",
                "secret",
                "BINFLEET_OIDC_CLIENT_SECRET",
                "secret",
                "BINFLEET_PUBLIC_URL",
                "https://plans.example.com",
                "BINFLEET_LIMIT_BACKLOG",
                "5000000",
                "BINFLEET_TEAMS",
                "/secrets/teams/binfleet-teams/teams.yaml",
                "BINFLEET_REQUIRED_FILES",
                "/secrets/database/db/password,/secrets/kafka/login/,/secrets/oidc/client/client-secret"));
    assertThat(all.named("Deployment", Fleet.AGGREGATOR).toString())
        .contains(
            "result-aggregator:v9", "registry", "\"pool\":\"big\"", "topology.kubernetes.io/zone");
    assertThat(all.named("Deployment", Fleet.EVOLUTION).toString())
        .doesNotContain("client-secret", "teams", "password");
    assertThat(all.named("NetworkPolicy", "binfleet").findValuesAsText("port"))
        .contains("443", "19092");
    assertThat(all.named("Ingress", "binfleet").findValues("paths").get(0))
        .noneMatch(
            path ->
                !path.get("pathType").asText().equals("Exact")
                    && "/q/metrics".startsWith(path.get("path").asText()));
  }

  @Test
  void theTrialAsksForHalfANodeOfTwoCoresEvenInARollout() throws Exception {
    Manifests trial = render("host=a", "--values", CHART.resolve("values-trial.yaml").toString());
    int millis =
        Stream.of("Deployment", "Deployment", "StatefulSet")
            .flatMap(kind -> trial.ofKind(kind).stream())
            .mapToInt(
                object ->
                    Integer.parseInt(
                        object
                            .at("/spec/template/spec/containers/0/resources/requests/cpu")
                            .asText()
                            .replace("m", "")))
            .sum();
    assertThat(millis).isBetween(100, 1000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "host=a|kafka.bootstrapServers is missing; set it",
        "kafka.bootstrapServers=kafka|write HOST:PORT",
        KAFKA + "strimzi.enabled=true|set only one",
        KAFKA + "kafka.replication=1|kafka.minIsr is 2",
        KAFKA + "loader.replica=1|replica",
        KAFKA + "loader.replicas=two|replicas",
        KAFKA + "database.url=postgres://db|write one such as jdbc:",
        KAFKA + "database.url=jdbc:postgresql://db/a|database.existingSecret",
        KAFKA + "teams.list[0].name=a,teams.list[0].tokens[0].role=boss|operator",
        KAFKA + "oidc.url=https://a|oidc.clientId",
        KAFKA + "oidc.url=id,oidc.clientId=a|is no address",
        KAFKA + "teams.list[0].name=a,teams.list[1].name=A|twice",
        KAFKA
            + "teams.list[0].name=a,teams.list[0].webhook.url=x,teams.list[0].webhook.secret=AAAA|url",
        KAFKA + "ingress.enabled=true|needs a host name",
        KAFKA + "host=a,ingress.enabled=true,gateway.enabled=true|turn one off",
        KAFKA + "host=a,gateway.enabled=true|gateway.className is missing",
        "trial.enabled=true|values-trial.yaml"
      })
  void aWrongOrMissingValueIsNamed(String values, String words) throws Exception {
    Checkout.Outcome outcome = template(values);
    assertThat(outcome.status()).isNotZero();
    assertThat(outcome.err()).contains(words);
  }
}
