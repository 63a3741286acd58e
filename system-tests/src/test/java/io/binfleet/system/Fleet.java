package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Folders;
import io.binfleet.protocol.Topic;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.utility.DockerImageName;

/** The services as separate processes on a real broker. Logs stay under {@code target/fleets}. */
final class Fleet implements AutoCloseable {
  static final String LOADER = "instance-loader";
  static final String HEURISTIC = "heuristic-worker";
  static final String EVOLUTION = "evolution-worker";
  static final String AGGREGATOR = "result-aggregator";
  static final List<String> SERVICES = List.of(LOADER, HEURISTIC, EVOLUTION, AGGREGATOR);

  /** A test's processes end before the optimising compiler has paid for itself. */
  static final String COMPILER = "-XX:TieredStopAtLevel=" + Integer.getInteger("compiler.level", 1);

  private static final List<String> JVM =
      List.of("-Xmx512m", "-XX:+UseSerialGC", "-XX:-UsePerfData", COMPILER);

  private static final List<String> NICE =
      List.of("nice", "-n", Integer.getInteger("running.classes", 1) > 1 ? "6" : "0");

  /** Lets a test give the broker a class of its own. */
  private static final Path PLUG_INS = Checkout.ROOT.resolve("system-tests/target/test-classes");

  private final Path folder;
  private final List<AutoCloseable> parts = new ArrayList<>();
  private String bootstrap;
  private Admin admin;
  private List<Node> brokers = List.of();

  private Fleet(String name) throws IOException {
    folder = Checkout.ROOT.resolve("system-tests/target/fleets/" + name);
    Folders.delete(folder);
    Files.createDirectories(folder);
  }

  /** On Testcontainers' Kafka where Docker is present, and elsewhere on the embedded broker. */
  static Fleet onAnyBroker(String name) throws IOException {
    boolean configured =
        System.getenv("DOCKER_HOST") != null || Files.exists(Path.of("/var/run/docker.sock"));
    boolean demanded = System.getProperty(Engine.PROPERTY) != null;
    if (!demanded && !(configured && DockerClientFactory.instance().isDockerAvailable())) {
      return onOwnBroker(name);
    }
    Fleet fleet = new Fleet(name);
    KafkaContainer kafka =
        new KafkaContainer(
                DockerImageName.parse(System.getProperty("kafka.image", "apache/kafka:4.2.1"))
                    .asCompatibleSubstituteFor("apache/kafka"))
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
    if (Stream.of(settings).anyMatch(setting -> setting.contains(Fleet.class.getPackageName()))) {
      classPath += File.pathSeparator + PLUG_INS;
    }
    List<String> arguments = new ArrayList<>(ClassArchives.options("broker"));
    Collections.addAll(arguments, "-cp", classPath, "io.binfleet.stack.Broker", "kafka");
    Collections.addAll(arguments, "" + port, "" + Checkout.freePort());
    Collections.addAll(arguments, settings);
    return fleet.on(
        List.of(fleet.java("broker", Map.of(), port, arguments.toArray(String[]::new))));
  }

  /** On {@link StockBrokers} of a version. */
  static Fleet onStockBrokers(String name, String version, int count, String... settings)
      throws IOException, InterruptedException {
    Fleet fleet = new Fleet(name);
    return fleet.on(StockBrokers.start(fleet, version, count, settings));
  }

  private Fleet on(List<Node> started) {
    brokers = started;
    bootstrap =
        started.stream().map(node -> "127.0.0.1:" + node.port()).collect(Collectors.joining(","));
    return this;
  }

  Path folder() {
    return folder;
  }

  Node broker() {
    return brokers.get(0);
  }

  List<Node> brokers() {
    return brokers;
  }

  /** A client for what an operator does to the cluster. It is closed with the fleet. */
  Admin admin() {
    if (admin == null) {
      admin = Admin.create(Map.of("bootstrap.servers", bootstrap));
      parts.add(0, () -> admin.close(Duration.ZERO));
    }
    return admin;
  }

  /** Whether every broker listens, and has every partition in full. */
  boolean fullyReplicated() throws IOException, InterruptedException {
    for (Node broker : brokers) {
      new Socket(InetAddress.getLoopbackAddress(), broker.port()).close();
    }
    try {
      Set<String> names =
          admin().listTopics(new ListTopicsOptions().listInternal(true)).names().get();
      return admin().describeTopics(names).allTopicNames().get().values().stream()
          .flatMap(topic -> topic.partitions().stream())
          .allMatch(partition -> partition.isr().size() == brokers.size());
    } catch (ExecutionException e) {
      return false;
    }
  }

  /** Deletes all of a topic's records, as its retention does in the end. */
  void truncate(String topic) throws InterruptedException, ExecutionException {
    Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
    admin()
        .describeTopics(List.of(topic))
        .allTopicNames()
        .get()
        .get(topic)
        .partitions()
        .forEach(
            part ->
                all.put(
                    new TopicPartition(topic, part.partition()), RecordsToDelete.beforeOffset(-1)));
    admin().deleteRecords(all).all().get();
  }

  String topicSetting(String topic, String name) throws InterruptedException, ExecutionException {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return admin().describeConfigs(List.of(resource)).all().get().get(resource).get(name).value();
  }

  /** Changes a setting of a topic or a group. */
  void set(ConfigResource.Type type, String which, String name, String value)
      throws InterruptedException, ExecutionException {
    AlterConfigOp change =
        new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET);
    admin()
        .incrementalAlterConfigs(Map.of(new ConfigResource(type, which), List.of(change)))
        .all()
        .get();
  }

  /** Puts a gateway that alternates in front of services. */
  Api gateway(List<Node> loaders, List<Node> aggregators) throws IOException {
    Gateway gateway = new Gateway(loaders, aggregators);
    parts.add(0, gateway);
    return gateway.api();
  }

  /** Another system on the same Kafka, which is closed with the fleet. */
  Partner partner() {
    Partner partner = new Partner(bootstrap, "binfleet");
    parts.add(0, partner);
    return partner;
  }

  /** Starts a loader and an aggregator with the same settings, and waits until both are ready. */
  Api front(String... settings) throws IOException {
    Node loader = start(LOADER, settings);
    Node aggregator = start(AGGREGATOR, settings);
    loader.api().awaitReady();
    return new Api(loader.port(), aggregator.port()).awaitReady();
  }

  String bootstrap() {
    return bootstrap;
  }

  /** Starts a service, with settings as {@code NAME=value}. */
  Node start(String module, String... settings) throws IOException {
    return start(Checkout.PRODUCT, module, settings);
  }

  Node start(Path product, String module, String... settings) throws IOException {
    int port = Checkout.freePort();
    Map<String, String> environment =
        new HashMap<>(Map.of("KAFKA_BOOTSTRAP_SERVERS", bootstrap, "QUARKUS_HTTP_PORT", "" + port));
    for (String setting : settings) {
      environment.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    List<String> arguments =
        new ArrayList<>(
            product.equals(Checkout.PRODUCT) ? ClassArchives.options(module) : List.of());
    Path jar = Checkout.application(product, module).resolve("quarkus-run.jar");
    Collections.addAll(arguments, "-jar", jar.toString());
    return java(module + "-" + port, environment, port, arguments.toArray(String[]::new));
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

  /** The id that a batch's records have, with its incarnation. */
  String idInKeys(String publicId) {
    return awaitRecord(
            new TopicPartition("binfleet.batches", 0), record -> record.key().startsWith(publicId))
        .key();
  }

  /** The first record of a partition that is wanted, which may be still to come. */
  ConsumerRecord<String, byte[]> awaitRecord(
      TopicPartition partition, Predicate<ConsumerRecord<String, byte[]>> wanted) {
    try (Consumer<String, byte[]> consumer =
        new KafkaConsumer<>(
            Map.of("bootstrap.servers", bootstrap, "auto.offset.reset", "earliest"),
            new StringDeserializer(),
            new ByteArrayDeserializer())) {
      consumer.assign(List.of(partition));
      while (true) {
        ConsumerRecords<String, byte[]> records = consumer.poll(Api.PATIENCE);
        assertThat(records).as("further records of %s", partition).isNotEmpty();
        for (ConsumerRecord<String, byte[]> record : records) {
          if (wanted.test(record)) {
            return record;
          }
        }
      }
    }
  }

  /** Writes a record as a faulty or foreign client might. */
  void inject(Topic topic, String key, byte[] value) throws Exception {
    inject(topic, 0, key, value, System.currentTimeMillis());
  }

  void inject(Topic topic, int partition, String key, byte[] value, long millis) throws Exception {
    try (Producer<String, byte[]> producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", bootstrap),
            new StringSerializer(),
            new ByteArraySerializer())) {
      producer
          .send(new ProducerRecord<>(topic.nameAfter("binfleet"), partition, millis, key, value))
          .get();
    }
  }

  @Override
  public void close() throws Exception {
    while (!parts.isEmpty()) {
      parts.remove(0).close();
    }
  }

  /** Starts a Java program, and ends it with the fleet. */
  Node java(String name, Map<String, String> environment, int port, String... arguments)
      throws IOException {
    // A search takes all the time that it gets, which the tests beside it can use better.
    List<String> command = new ArrayList<>(name.startsWith(EVOLUTION) ? NICE : List.of());
    Collections.addAll(command, Checkout.JAVA, "-Djava.io.tmpdir=" + folder);
    command.addAll(JVM);
    Collections.addAll(command, arguments);
    return run(name, command, environment, port);
  }
}
