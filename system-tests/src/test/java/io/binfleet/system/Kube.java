package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * A namespace of its own on the cluster that {@code scripts/cluster-test} names, at the Pod
 * Security level restricted. Commands know no other context. Logs stay under {@code
 * target/fleets/cluster}.
 */
final class Kube implements AutoCloseable {
  static final String CONTEXT = "CLUSTER_CONTEXT";

  /** Empty where the images of the test's own cluster are used. */
  static final Optional<String> PUSHED = Optional.ofNullable(System.getenv("CLUSTER_IMAGES"));

  static final String CHART = "deploy/helm/binfleet";

  final String namespace = "binfleet-test-" + UUID.randomUUID().toString().substring(0, 8);
  final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private final List<Node> forwards = new ArrayList<>();

  /** Takes an empty folder, in which commands then find what they would in a checkout. */
  Kube(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    Path config =
        Files.createFile(
            folder.resolve("kubeconfig"),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    Files.writeString(
        config,
        Checkout.tool(
            "kubectl",
            "config",
            "view",
            "--minify",
            "--flatten",
            "--context",
            System.getenv(CONTEXT)));
    environment.put("KUBECONFIG", config.toString());
    sh("tar -C '" + Checkout.ROOT + "' -c deploy/helm deploy/kubernetes examples | tar -x");
    Files.writeString(
            folder.resolve("binfleet"),
            "#!/bin/sh\nexec '" + Checkout.ROOT.resolve("binfleet") + "' \"$@\"\n")
        .toFile()
        .setExecutable(true);
    sh(
        "kubectl create namespace %s; kubectl label namespace %<s pod-security.kubernetes.io/enforce=restricted"
            .formatted(namespace));
    sh("kubectl config set-context --current --namespace " + namespace);
    Files.writeString(
        folder.resolve("my-values.yaml"),
        PUSHED
                .map(prefix -> "image: {prefix: '" + prefix + "'}")
                .orElse(
                    """
                    image: {prefix: localhost/binfleet-test}
                    trial:
                      kafkaImage: localhost/binfleet-test/kafka:test
                      postgresImage: localhost/binfleet-test/postgres:test
                      gatewayImage: localhost/binfleet-test/nginx:test\
                    """)
            + "\nsettings: {BINFLEET_JOBS: 1, JAVA_TOOL_OPTIONS: '"
            + Fleet.COMPILER
            + "'}\n");
  }

  /** The blocks of a page that need a cluster, in this namespace. */
  List<String> steps(String page) throws IOException {
    return Pattern.compile("(?s)```bash\n(.*?)```")
        .matcher(Files.readString(Checkout.ROOT.resolve(page)))
        .results()
        .map(
            block ->
                block
                    .group(1)
                    .replaceAll("(--namespace|delete namespace) binfleet", "$1 " + namespace))
        .toList();
  }

  /** The one block of a page that has these words. */
  String step(String page, String words) throws IOException {
    List<String> found = steps(page).stream().filter(step -> step.contains(words)).toList();
    assertThat(found).as("%s in %s", words, page).hasSize(1);
    return found.get(0);
  }

  /** The output of commands that must succeed. */
  String sh(String commands) throws IOException, InterruptedException {
    Checkout.Outcome outcome = attempt(commands);
    assertThat(outcome.status()).as("%s%n%s%s", commands, outcome.out(), outcome.err()).isZero();
    return outcome.out().strip();
  }

  Checkout.Outcome attempt(String commands) throws IOException, InterruptedException {
    ProcessBuilder shell = Checkout.binfleet(folder).command("sh", "-ec", commands);
    shell.environment().putAll(environment);
    int status = shell.start().waitFor();
    return new Checkout.Outcome(
        status,
        Files.readString(folder.resolve("out.txt")),
        Files.readString(folder.resolve("err.txt")));
  }

  /** Runs a command of {@code kubectl port-forward} until the namespace goes. */
  void forward(String command, int port) throws IOException {
    Path log = folder.resolve("forward-" + port + ".log");
    Node node = new Node(List.of("sh", "-c", "exec " + command), environment, log, port);
    forwards.add(node);
    Api.eventually(() -> node.log().contains("Forwarding from"));
  }

  String token() throws IOException, InterruptedException {
    return sh(
        "kubectl get secret binfleet-token --output go-template='{{.data.token | base64decode}}'");
  }

  /** Those of a service, as {@code NAME True} if it is ready. */
  List<String> pods(String service) throws IOException, InterruptedException {
    return sh("kubectl get pods --selector app.kubernetes.io/name="
            + service
            + " --output jsonpath='{range .items[*]}{.metadata.name}"
            + " {.status.conditions[?(@.type==\"Ready\")].status}{\"\\n"
            + "\"}{end}'")
        .lines()
        .toList();
  }

  @Override
  public void close() throws IOException, InterruptedException {
    forwards.forEach(Node::close);
    Path logs =
        Files.createDirectories(Checkout.ROOT.resolve("system-tests/target/fleets/cluster"));
    Files.writeString(
        logs.resolve("pods.log"),
        attempt(
                "kubectl get pods,events; kubectl logs --selector"
                    + " app.kubernetes.io/part-of=binfleet --prefix --tail 300 --ignore-errors")
            .out());
    sh(
        "kubectl delete namespace "
            + namespace
            + " --ignore-not-found --wait="
            + PUSHED.isPresent());
  }
}
