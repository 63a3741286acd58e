package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** The life of a trial on a real Kubernetes, with the commands of the manual. */
@EnabledIfEnvironmentVariable(named = Kube.CONTEXT, matches = ".+")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
  private static final String WALK = "docs/first-cluster.md";
  private static final String MANUAL = "docs/deploying.md";
  private static final String UPGRADE = "helm upgrade binfleet " + Kube.CHART + " --reuse-values ";
  private static final byte[] EASY = Checkout.generate(1, 20, 2);

  /** The trial's broker tells its clients this port. */
  private static final int KAFKA_PORT = 9094;

  @TempDir static Path folder;
  private static Kube kube;
  private static Api api;

  private final CompletableFuture<Boolean> rolledOut = new CompletableFuture<>();

  @BeforeAll
  static void install() throws Exception {
    kube = new Kube(folder);
    kube.sh(kube.step(WALK, "helm install"));
    int port = Checkout.freePort();
    kube.forward(kube.step(WALK, "port-forward").replace("8080:", port + ":"), port);
    api = new Api(port, port, kube.token());
  }

  @AfterAll
  static void remove() throws Exception {
    if (kube != null) {
      kube.close();
    }
  }

  @Test
  @Order(1)
  void ordersComeByHelmTestByHttpAndByMessage() throws Exception {
    assertThat(kube.sh(kube.step(WALK, "helm test"))).contains("have each packed the order");
    assertThat(
            kube.sh(kube.step(WALK, "./binfleet run").replace("http://localhost:8080", api.url())))
        .contains("42 parts on");
    for (String file :
        Pattern.compile("(?:src|href)=\"([^#\"]+)\"")
            .matcher(api.get("/").body())
            .results()
            .map(link -> link.group(1))
            .toList()) {
      assertThat(api.get("/" + file).statusCode()).as(file).isEqualTo(200);
    }
    for (String path :
        List.of("/q/metrics", "/q//metrics", "/q/health/../metrics", "/q/%6Detrics")) {
      assertThat(api.get(path).statusCode()).as(path).isEqualTo(404);
    }
    kube.forward("kubectl port-forward kafka-0 " + KAFKA_PORT, KAFKA_PORT);
    try (Partner partner = new Partner("127.0.0.1:" + KAFKA_PORT, "binfleet")) {
      partner.send("by message", Partner.order("{\"algorithm\":\"fff\"}", EASY));
      Expected.of(EASY, "fff").check(partner.await("by message").results());
    }
    assertThat(kube.attempt("kubectl run privileged --image none --dry-run=server").err())
        .contains("violates PodSecurity");
  }

  @Test
  @Order(2)
  void aBatchOutlastsADeletedWorkerScalingAndARolloutOfEveryService() throws Exception {
    byte[] file = Checkout.generate(10, 100, 70);
    String id = api.submit("algorithm=fff,lns&timeLimit=1s&threads=1&balance=centroid", file);
    CompletableFuture<List<String>> failures = CompletableFuture.supplyAsync(() -> poll(id));
    Api.eventually(() -> api.status(id).finished() > 70);
    kube.sh("kubectl delete pod --selector app.kubernetes.io/name=evolution-worker");
    kube.sh(
        "kubectl scale deployment evolution-worker --replicas 2; kubectl rollout status deployment"
            + " evolution-worker --timeout 10m");
    kube.sh("kubectl scale deployment evolution-worker --replicas 1");
    List<String> before = new ArrayList<>();
    for (String service : Fleet.SERVICES) {
      kube.pods(service).forEach(pod -> before.add(pod.split(" ", -1)[0]));
    }
    assertThat(api.status(id).ended()).as("before the rollout").isFalse();
    kube.sh(UPGRADE + "--set settings.BINFLEET_RETENTION_DAYS=30 --wait --timeout 10m");
    kube.sh("kubectl wait --for=delete --timeout 5m pod/" + String.join(" pod/", before));
    rolledOut.complete(true);
    assertThat(failures.get()).isEmpty();
    Expected.of(file, "fff,lns").check(api.results(id), api.report(id));
  }

  /**
   * Asks until the batch has ended and the old pods have gone, and gives each answer that was none.
   */
  private List<String> poll(String id) {
    List<String> failures = new ArrayList<>();
    Awaitility.await()
        .atMost(Duration.ofMinutes(30))
        .pollInterval(Duration.ofMillis(250))
        .until(
            () -> {
              try {
                return api.status(id).ended() && rolledOut.isDone();
              } catch (IOException e) {
                failures.add(e.toString());
                return false;
              }
            });
    return failures;
  }

  @Test
  @Order(3)
  void withoutKafkaResultsAreServedSubmissionsAreRefusedAndPodsCanBeEvicted() throws Exception {
    String id = api.submit("algorithm=fff", EASY);
    api.results(id);
    kube.sh(
        "kubectl scale statefulset kafka --replicas 0; kubectl wait --for=delete --timeout 5m"
            + " pod/kafka-0");
    assertThat(api.post("algorithm=fff", EASY).body()).contains("503", "Kafka");
    Api.eventually(
        () -> kube.pods(Fleet.EVOLUTION).stream().allMatch(pod -> pod.endsWith("False")));
    assertThat(api.get("/").body()).contains("<title>binfleet</title>");
    HttpResponse<String> list = api.get("/api/batches");
    assertThat(list.body()).contains(id);
    assertThat(list.headers().firstValue("Binfleet-Stale")).isPresent();
    Expected.of(EASY, "fff").check(api.results(id), api.report(id));
    assertThat(api.post("algorithm=fff", EASY).body()).contains("503", "Kafka");
    for (String service : Fleet.SERVICES) {
      String[] pod = kube.pods(service).get(0).split(" ", -1);
      if (!service.endsWith("worker")) {
        assertThat(pod[1]).as("whether %s is ready", service).isEqualTo("True");
      }
      kube.sh(
          """
          echo '{"apiVersion": "policy/v1", "kind": "Eviction", "metadata": {"name": "%s"}}' |
            kubectl create --filename - --raw '/api/v1/namespaces/%s/pods/%1$s/eviction%s'\
          """
              .formatted(
                  pod[0], kube.namespace, service.equals(Fleet.HEURISTIC) ? "" : "?dryRun=All"));
    }
    kube.sh("kubectl scale statefulset kafka --replicas 1");
    String next =
        Api.json(api.insist("POST", "/api/submissions?algorithm=fff,lns", EASY)).get("id").asText();
    Expected.of(EASY, "fff,lns").check(api.results(next));
    assertThat(api.get("/api/batches").headers().firstValue("Binfleet-Stale")).isEmpty();
  }

  @Test
  @Order(4)
  void aNewTokenCountsInRunningPods() throws Exception {
    List<String> pods = kube.pods(Fleet.AGGREGATOR);
    Api old = api;
    kube.sh(kube.step(MANUAL, "patch secret"));
    api = api.withToken(kube.token());
    Api.eventually(
        () ->
            api.get("/api/me").statusCode() == 200
                && api.post("algorithm=fff", EASY).statusCode() == 202);
    assertThat(List.of(old.get("/api/me").statusCode(), old.post("", EASY).statusCode()))
        .containsOnly(401);
    assertThat(kube.pods(Fleet.AGGREGATOR)).isEqualTo(pods);
    assertThat(kube.sh("helm get manifest binfleet"))
        .as("what a rollback applies")
        .doesNotContain("kind: Secret");
  }

  @Test
  @Order(5)
  void aMissingSecretIsOneLineOfTheLogAndUninstallingLeavesNoPod() throws Exception {
    kube.sh(
        UPGRADE
            + "--set token.existingSecret=absent --set"
            + " heuristicWorker.replicas=0,evolutionWorker.replicas=0");
    Api.eventually(
        () ->
            kube.attempt(
                    "kubectl logs --selector app.kubernetes.io/name=instance-loader"
                        + " --ignore-errors")
                .out()
                .contains("/secrets/token/absent/token"));
    assertThat(api.get("/api/me").statusCode()).as("the old pods go on").isEqualTo(200);
    kube.sh(kube.step(MANUAL, "helm uninstall"));
    assertThat(kube.sh("kubectl get deployments,statefulsets,services --output name")).isEmpty();
    assertThat(kube.sh("kubectl get secrets,persistentvolumeclaims --output name"))
        .contains("binfleet-token", "data-postgres-0");
  }
}
