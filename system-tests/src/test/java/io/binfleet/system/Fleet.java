package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.result.Folders;
import io.binfleet.protocol.Topic;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** The services as separate processes on a real broker. Logs stay under {@code target/fleets}. */
final class Fleet implements AutoCloseable {
  static final String LOADER = "instance-loader";
  static final String HEURISTIC = "heuristic-worker";
  static final String EVOLUTION = "evolution-worker";
  static final String AGGREGATOR = "result-aggregator";

  private static final List<String> JVM =
      List.of(
          "-Xmx512m",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:TieredStopAtLevel=" + Integer.getInteger("compiler.level", 1));

  private final Path folder;
  private final List<AutoCloseable> parts = new ArrayList<>();
  private String bootstrap;
  private Node broker;

  private Fleet(String name) throws IOException {
    folder = Checkout.ROOT.resolve("system-tests/target/fleets/" + name);
    Folders.delete(folder);
    Files.createDirectories(folder);
  }

  /** On Testcontainers' Kafka where Docker is present, and elsewhere on the embedded broker. */
  static Fleet onAnyBroker(String name) throws IOException {
    boolean configured =
        System.getenv("DOCKER_HOST") != null || Files.exists(Path.of("/var/run/docker.sock"));
    if (!configured || !DockerClientFactory.instance().isDockerAvailable()) {
      return onOwnBroker(name);
    }
    Fleet fleet = new Fleet(name);
    KafkaContainer kafka =
        new KafkaContainer("apache/kafka:4.2.1")
            .withEnv("KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR", "1")
            .withEnv("KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR", "1");
    kafka.start();
    fleet.parts.add(kafka);
    fleet.bootstrap = kafka.getBootstrapServers();
    return fleet;
  }

  /** On the embedded broker, in a process of its own that tests can kill. */
  static Fleet onOwnBroker(String name, String... settings) throws IOException {
    Fleet fleet = new Fleet(name);
    int port = Checkout.freePort();
    Path stack = Checkout.application("embedded-stack");
    String classPath =
        Stream.of("app", "lib/main", "lib/boot")
            .map(part -> stack.resolve(part) + "/*")
            .collect(Collectors.joining(File.pathSeparator));
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-cp",
                classPath,
                "io.binfleet.stack.Broker",
                "kafka",
                "" + port,
                "" + Checkout.freePort()));
    Collections.addAll(arguments, settings);
    fleet.broker = fleet.java("broker", Map.of(), port, arguments.toArray(String[]::new));
    fleet.bootstrap = "127.0.0.1:" + port;
    return fleet;
  }

  Path folder() {
    return folder;
  }

  Node broker() {
    return broker;
  }

  String bootstrap() {
    return bootstrap;
  }

  /** Starts a service, with settings as {@code NAME=value}. */
  Node start(String module, String... settings) throws IOException {
    int port = Checkout.freePort();
    Map<String, String> environment =
        new HashMap<>(Map.of("KAFKA_BOOTSTRAP_SERVERS", bootstrap, "QUARKUS_HTTP_PORT", "" + port));
    for (String setting : settings) {
      environment.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    return java(
        module + "-" + port,
        environment,
        port,
        "-jar",
        Checkout.application(module).resolve("quarkus-run.jar").toString());
  }

  /** Starts any program, and ends it with the fleet. */
  Node run(String name, List<String> command, Map<String, String> environment, int port)
      throws IOException {
    Node node = new Node(command, environment, folder.resolve(name + ".log"), port);
    parts.add(0, node);
    return node;
  }

  /** All that the processes have logged. */
  String logs() throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path log : files.filter(file -> file.toString().endsWith(".log")).toList()) {
        all.append(new String(Files.readAllBytes(log), UTF_8));
      }
    }
    return all.toString();
  }

  /** Writes a record as a faulty or foreign client might. */
  void inject(Topic topic, String key, byte[] value) throws Exception {
    try (Producer<String, byte[]> producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", bootstrap),
            new StringSerializer(),
            new ByteArraySerializer())) {
      producer.send(new ProducerRecord<>(topic.nameAfter("binfleet"), 0, key, value)).get();
    }
  }

  @Override
  public void close() throws Exception {
    for (AutoCloseable part : parts) {
      part.close();
    }
  }

  private Node java(String name, Map<String, String> environment, int port, String... arguments)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(Checkout.JAVA, "-Djava.io.tmpdir=" + folder));
    command.addAll(JVM);
    Collections.addAll(command, arguments);
    return run(name, command, environment, port);
  }
}
