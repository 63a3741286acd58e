package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/**
 * The manifests of the last release, with data, upgraded as the manual says. {@code
 * scripts/cluster-test --upgrade} runs it.
 */
@EnabledIfEnvironmentVariable(named = Kube.CONTEXT, matches = ".+")
class ClusterUpgradeIT {
  private static final String MANUAL = "docs/deploying.md";
  private static final byte[] EASY = Checkout.generate(5, 40, 6);
  private static final byte[] SLOW = Checkout.generate(10, 100, 150);

  /** What a user of that release would have written, for a small node. */
  private static final String OVERLAY =
      """
      namespace: %s
      resources: [../deploy/kubernetes/base]
      images:
      %s
      configMapGenerator:
        - name: binfleet
          behavior: merge
          literals: [KAFKA_BOOTSTRAP_SERVERS=kafka:9092, BINFLEET_REPLICATION=1, BINFLEET_MIN_ISR=1, BINFLEET_JOBS=1, "JAVA_TOOL_OPTIONS=%s"]
      patches:
        - target: {kind: Deployment|StatefulSet}
          patch: |
            - {op: replace, path: /spec/template/spec/containers/0/resources/requests, value: {cpu: 50m, memory: 256Mi}}
            - {op: replace, path: /spec/template/spec/containers/0/startupProbe/failureThreshold, value: 300}
      """;

  @Test
  void everyBatchIsWholeAfterTheUpgradeAndAfterTheStoresAreKept(@TempDir Path folder)
      throws Exception {
    try (Kube kube = new Kube(folder)) {
      Path overlay =
          Files.createDirectory(folder.resolve("my-fleet")).resolve("kustomization.yaml");
      String images =
          Fleet.SERVICES.stream()
              .map(
                  name ->
                      "  - {name: binfleet/%s, newName: localhost/binfleet-test/%<s}"
                          .formatted(name))
              .collect(Collectors.joining("\n"));
      Files.writeString(overlay, OVERLAY.formatted(kube.namespace, images, Fleet.COMPILER));
      kube.sh("mv deploy/kubernetes new; cp -r \"$CLUSTER_WORK/release/deploy/kubernetes\" deploy");
      kube.sh(kube.step(MANUAL, "create secret generic binfleet-token"));
      kube.sh(
          "helm template "
              + Kube.CHART
              + " --namespace "
              + kube.namespace
              + " --values "
              + Kube.CHART
              + "/values-trial.yaml --values my-values.yaml --show-only templates/trial/kafka.yaml"
              + " --show-only templates/trial/gateway.yaml | kubectl apply --filename -");
      kube.sh("kubectl wait --for=condition=Available deployment --all --timeout 10m");
      int port = Checkout.freePort();
      kube.forward("kubectl port-forward service/gateway " + port + ":80", port);
      Api api = new Api(port, port, kube.token());
      String ended =
          api.submit("algorithm=fff,lns&timeLimit=100ms", EASY, "Idempotency-Key", "old");
      List<Result> results = api.results(ended);
      String running =
          api.submit("algorithm=fff,lns&timeLimit=1s&threads=1&balance=centroid", SLOW);

      kube.sh("rm -r deploy/kubernetes; mv new deploy/kubernetes");
      kube.sh(
          kube.step(MANUAL, "set image")
              .replace("YOUR-REGISTRY/binfleet", "localhost/binfleet-test"));
      Expected.of(SLOW, "fff,lns").check(api.results(running), api.report(running));
      assertThat(api.results(ended)).isEqualTo(results);

      Files.writeString(
          overlay,
          Files.readString(overlay) + "components: [../deploy/kubernetes/components/kept-store]\n");
      kube.sh(kube.step(MANUAL, "delete deployment result-aggregator"));
      String volumes =
          "kubectl get persistentvolumeclaim store-result-aggregator-0 --output"
              + " jsonpath='{.metadata.uid}'";
      String volume = kube.sh(volumes);
      kube.sh(
          "kubectl delete pod result-aggregator-0; kubectl rollout status statefulset"
              + " result-aggregator --timeout 10m");
      assertThat(kube.sh(volumes)).isEqualTo(volume);
      assertThat(api.results(ended)).isEqualTo(results);
      assertThat(api.submit("algorithm=fff,lns&timeLimit=100ms", EASY, "Idempotency-Key", "old"))
          .isEqualTo(ended);
      Expected.of(SLOW, "fff,lns").check(api.results(running), api.report(running));
      assertThat(api.get("/api/fleet").body()).contains("0.3.0").doesNotContain("0.1.0");
    }
  }
}
