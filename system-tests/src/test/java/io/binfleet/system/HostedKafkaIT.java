package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.WorkerKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** One broker with the rules of a rented cluster. Each test has a fleet under its own prefix. */
@Tag("slow")
class HostedKafkaIT {
  private static final byte[] EASY = Checkout.generate(1, 20, 3);
  private static final Set<String> RECORD = Set.of("batches", "instances", "results");

  /** What a provider's client file has, and settings that only some kinds of client take. */
  private static final String[] CLIENT_FILE = {
    "KAFKA_SESSION_TIMEOUT_MS=45000",
    "KAFKA_CLIENT_DNS_LOOKUP=use_all_dns_ips",
    "KAFKA_CLIENT_ID=rented",
    "KAFKA_ACKS=all",
    "KAFKA_AUTO_OFFSET_RESET=latest",
    "KAFKA_ISOLATION_LEVEL=read_committed",
    "KAFKA_GROUP_PROTOCOL=consumer"
  };

  private static Fleet fleet;
  private final List<Node> nodes = new ArrayList<>();

  @BeforeAll
  static void start() throws IOException {
    fleet =
        Fleet.onOwnBroker(
            "hosted",
            "create.topic.policy.class.name=" + HostedPolicy.class.getName(),
            "authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer",
            "allow.everyone.if.no.acl.found=true",
            "group.share.max.size=2",
            "log.cleaner.backoff.ms=200",
            "log.segment.delete.delay.ms=0",
            "log.initial.task.delay.ms=0",
            "log.retention.check.interval.ms=200");
  }

  @AfterEach
  void stopServices() {
    nodes.forEach(Node::close);
  }

  @AfterAll
  static void stop() throws Exception {
    fleet.close();
  }

  private Node start(String prefix, String module, String... settings) throws IOException {
    List<String> all = new ArrayList<>(List.of(settings));
    all.addAll(
        List.of("BINFLEET_TOPIC_PREFIX=" + prefix, "BINFLEET_STORE=" + prefix, "BINFLEET_JOBS=1"));
    nodes.add(fleet.start(module, all.toArray(String[]::new)));
    return nodes.get(nodes.size() - 1);
  }

  private Api front(String prefix, String... settings) throws IOException {
    Node loader = start(prefix, Fleet.LOADER, settings);
    Node aggregator = start(prefix, Fleet.AGGREGATOR, settings);
    loader.api().awaitReady();
    return new Api(loader.port(), aggregator.port()).awaitReady();
  }

  private static String log(List<Node> some) throws IOException {
    StringBuilder all = new StringBuilder();
    for (Node node : some) {
      all.append(node.log());
    }
    return all.toString();
  }

  private static List<String> states(Api api) throws IOException, InterruptedException {
    return Api.json(api.get("/api/fleet")).findValuesAsText("state");
  }

  private static double jobsOf(Node worker) throws IOException, InterruptedException {
    return worker.api().metric("binfleet_jobs_total");
  }

  @Test
  void aProvidersClientFileAndPolicyFitAndAFullShareGroupKeepsNoWorkerIdle() throws Exception {
    start("rented", Fleet.HEURISTIC, CLIENT_FILE);
    Node first = start("rented", Fleet.EVOLUTION, CLIENT_FILE);
    Api api =
        front(
            "rented",
            Stream.concat(Stream.of(CLIENT_FILE), Stream.of("BINFLEET_PARTITIONS=1"))
                .toArray(String[]::new));
    String id = api.submit("algorithm=fff,lns&timeLimit=10ms", EASY);
    Expected.of(EASY, "fff,lns").check(api.results(id));
    nodes.forEach(node -> node.api().awaitReady());
    assertThat(log(nodes))
        .contains("Kafka refuses segment.bytes (not for you to set)", "refuses retention.ms");
    assertThat(fleet.topicSetting("rented.progress", "retention.ms")).isEqualTo("3600000");
    assertThat(fleet.topicSetting("rented.parts", "max.compaction.lag.ms")).isEqualTo("86400000");

    // The first worker's two consumers fill the group of the bulk lane.
    Node second = start("rented", Fleet.EVOLUTION);
    String lane = "rented.jobs-evolution-bulk-partitioned";
    Api.eventually(() -> fleet.admin().listTopics().names().get().contains(lane));
    Api.eventually(
        () ->
            fleet
                    .admin()
                    .describeTopics(List.of(lane))
                    .allTopicNames()
                    .get()
                    .get(lane)
                    .partitions()
                    .size()
                == 2);
    second.api().awaitReady();
    Api.eventually(() -> states(api).equals(List.of("up", "up", "up")));
    byte[] many = Checkout.generate(1, 20, 201);
    // A batch can end before the new partition has found its worker.
    Api.eventually(
        () -> {
          double ofFirst = jobsOf(first);
          double ofSecond = jobsOf(second);
          Expected.of(many, "lns").check(api.results(api.submit("timeLimit=1ms", many)));
          return jobsOf(first) > ofFirst + 10 && jobsOf(second) > ofSecond + 10;
        });
  }

  @Test
  void aWorkerThatCannotJoinOrPublishIsNotReadyAndDoesNotCountAsUp() throws Exception {
    Node kept = start("unfit", Fleet.HEURISTIC, "KAFKA_SESSION_TIMEOUT_MS=2000");
    Node mute = start("unfit", Fleet.EVOLUTION, "KAFKA_MAX_REQUEST_SIZE=10");
    Api api = front("unfit");
    String id = api.submit("algorithm=fff", EASY);
    mute.api().awaitTrouble("cannot publish", "max.request.size");
    Api.eventually(() -> kept.log().contains("InvalidSessionTimeout"));
    kept.api().awaitTrouble("not in the group unfit.jobs-heuristic");
    Api.eventually(() -> states(api).equals(List.of("unready")));
    assertThat(api.status(id).missingWorkers()).containsExactly(WorkerKind.HEURISTIC);
  }

  @Test
  void aPolicyThatDeletesIsRefusedAndOneThatCannotBeReadIsWarnedOf() throws Exception {
    NewTopic results =
        new NewTopic("aging.results", 1, (short) 1)
            .configs(Map.of("cleanup.policy", "compact,delete"));
    fleet.admin().createTopics(List.of(results)).all().get();
    Node loader = start("aging", Fleet.LOADER);
    ResourcePattern topics =
        new ResourcePattern(ResourceType.TOPIC, "blind.", PatternType.PREFIXED);
    fleet
        .admin()
        .createAcls(
            Stream.of(
                    AclOperation.CREATE,
                    AclOperation.DESCRIBE,
                    AclOperation.READ,
                    AclOperation.WRITE)
                .map(right -> BrokersIT.binding(topics, right, AclPermissionType.ALLOW))
                .toList())
        .all()
        .get();
    Node blind = start("blind", Fleet.LOADER);
    loader.api().awaitTrouble("aging.results has cleanup.policy=compact,delete");
    fleet.set(ConfigResource.Type.TOPIC, "aging.results", "cleanup.policy", "compact");
    loader.api().awaitReady();
    assertThat(fleet.topicSetting("aging.results", "max.compaction.lag.ms")).isEqualTo("86400000");
    fleet.set(ConfigResource.Type.TOPIC, "aging.batches", "cleanup.policy", "delete,compact");
    blind.api().awaitReady();
    loader.api().awaitTrouble("aging.batches has cleanup.policy=");
    assertThat(blind.log()).containsOnlyOnce("Kafka denies DescribeConfigs").contains("blind.*");
  }

  @Test
  void aFleetWithoutRightsToThePublicTopicsWorksByHttpAndSaysWhatToGrant() throws Exception {
    List<AclBinding> denials =
        Stream.of("narrow.orders", "narrow.plans")
            .map(
                name ->
                    BrokersIT.binding(
                        new ResourcePattern(ResourceType.TOPIC, name, PatternType.LITERAL),
                        AclOperation.ALL,
                        AclPermissionType.DENY))
            .toList();
    fleet.admin().createAcls(denials).all().get();
    start("narrow", Fleet.HEURISTIC);
    Api api = front("narrow");
    String id = api.submit("algorithm=fff", EASY);
    Expected.of(EASY, "fff").check(api.results(id));
    assertThat(log(nodes))
        .containsOnlyOnce(
            "Orders are taken by HTTP alone: Kafka denies Describe on the topic narrow.orders;"
                + " grant it");
    assertThat(api.get("/api/fleet").body())
        .contains("not announced: Kafka denies Describe on the topic narrow.plans");
    fleet.admin().deleteAcls(denials.stream().map(AclBinding::toFilter).toList()).all().get();
    Api.eventually(
        () ->
            fleet
                .admin()
                .listTopics()
                .names()
                .get()
                .containsAll(List.of("narrow.orders", "narrow.plans")));
    try (Partner partner = new Partner(fleet.bootstrap(), "narrow")) {
      String trace = "4bf92f3577b34da6a3ce929d0e0e4736";
      partner.send(
          "late",
          Partner.order("{\"algorithm\":\"fff\"}", EASY),
          "traceparent",
          "00-" + trace + "-00f067aa0ba902b7-01");
      assertThat(partner.await("late").headers().get("traceparent"))
          .as("with no exporter")
          .contains(trace);
      assertThat(partner.await(id).results()).hasSize(3);
    }
  }

  @Test
  void aDeletedBatchLeavesTheDisksOfAQuietFleet() throws Exception {
    String[] settings = {"BINFLEET_ERASURE_SECONDS=2", "KAFKA_COMPRESSION_TYPE=none"};
    start("erasing", Fleet.HEURISTIC, settings);
    Api api = front("erasing", settings);
    String kept = api.submit("algorithm=fff", order("kept-order"));
    List<String> doomed =
        List.of(
            api.submit("algorithm=fff", order("secret-order")),
            api.submit("algorithm=fnf", Checkout.generate(5, 20_000, 1)));
    for (String id : doomed) {
      api.results(id);
    }
    Api.eventually(
        () -> topicsWith("secret-order").containsAll(RECORD) && bytesOf("parts") > 100_000);
    for (String id : doomed) {
      assertThat(api.delete("/api/batches/" + id).statusCode()).isEqualTo(204);
    }
    // The copies in its job and its answer go with their topics' retention.
    Api.eventually(
        () -> topicsWith("secret-order").equals(Set.of("jobs-heuristic-quick", "plans")));
    Api.eventually(() -> bytesOf("parts") < 10_000);
    for (String topic : List.of("erasing.jobs-heuristic-quick", "erasing.plans")) {
      fleet.set(ConfigResource.Type.TOPIC, topic, "retention.ms", "1");
    }
    Api.eventually(() -> topicsWith("secret-order").isEmpty());
    Api.eventually(() -> topicsWith("kept-order").containsAll(RECORD));
    assertThat(api.results(kept)).hasSize(1);
    assertThat(log(nodes)).doesNotContain("dead letter", "cannot be read");
  }

  private static byte[] order(String name) {
    return "{\"name\":\"%s\",\"bins\":[{\"width\":9,\"height\":9}],\"items\":[{\"width\":2,\"height\":3}]}"
        .formatted(name)
        .getBytes(UTF_8);
  }

  private static Set<String> topicsWith(String text) throws IOException {
    Set<String> topics = new HashSet<>();
    segments()
        .forEach(
            (topic, bytes) -> {
              if (bytes.contains(text)) {
                topics.add(topic);
              }
            });
    return topics;
  }

  private static int bytesOf(String topic) throws IOException {
    return segments().get(topic).length();
  }

  /** All that the files of each topic hold. Throws if the cleaner replaces one meanwhile. */
  private static Map<String, String> segments() throws IOException {
    Map<String, String> byTopic = new HashMap<>();
    try (Stream<Path> files = Files.walk(fleet.folder().resolve("kafka"))) {
      for (Path file :
          files.filter(each -> each.toString().matches(".*/erasing\\..*\\.log.*")).toList()) {
        String topic =
            file.getParent().getFileName().toString().replaceAll("^erasing\\.|-\\d+$", "");
        byTopic.merge(topic, Files.readString(file, StandardCharsets.ISO_8859_1), String::concat);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return byTopic;
  }
}
