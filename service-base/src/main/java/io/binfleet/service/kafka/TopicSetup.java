package io.binfleet.service.kafka;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetConfig;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates the topics that are missing, and sets up the share groups. */
final class TopicSetup {

  private static final int DESCRIBE_TRIES = 100;
  private static final int DESCRIBE_PAUSE_MILLIS = 50;
  private static final String SEGMENT_BYTES = String.valueOf(128 << 20);

  private final String prefix;
  private final int partitions;
  private final int sharePartitions;
  private final int replication;
  private final int minIsr;
  private final Duration jobRetention;

  TopicSetup(FleetConfig config) {
    prefix = config.prefix();
    partitions = config.number("partitions", 1, 8);
    sharePartitions = config.number("evolution-partitions", 1, 1);
    replication = config.number("replication", 1, 1);
    minIsr = config.number("min-isr", 1, 1);
    jobRetention = Duration.ofDays(config.number("job-retention-days", 1, 30));
  }

  Map<Topic, TopicDescription> prepare(Admin admin)
      throws InterruptedException, ExecutionException {
    Set<String> present = admin.listTopics().names().get();
    List<NewTopic> missing =
        Arrays.stream(Topic.values())
            .filter(t -> !present.contains(t.nameAfter(prefix)))
            .map(this::definition)
            .toList();
    for (Future<Void> creation : admin.createTopics(missing).values().values()) {
      try {
        creation.get();
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof TopicExistsException)) {
          throw e;
        }
      }
    }
    configureShareGroups(admin);
    Map<Topic, TopicDescription> descriptions = new EnumMap<>(Topic.class);
    for (Topic topic : Topic.values()) {
      descriptions.put(topic, describe(admin, topic.nameAfter(prefix)));
    }
    return descriptions;
  }

  /** A new topic takes a moment to reach every broker's metadata. */
  private static TopicDescription describe(Admin admin, String name)
      throws InterruptedException, ExecutionException {
    for (int tries = 1; ; tries++) {
      try {
        return requireNonNull(admin.describeTopics(List.of(name)).allTopicNames().get().get(name));
      } catch (ExecutionException e) {
        if (tries == DESCRIBE_TRIES
            || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
          throw e;
        }
        Thread.sleep(DESCRIBE_PAUSE_MILLIS);
      }
    }
  }

  private NewTopic definition(Topic topic) {
    int count =
        switch (topic) {
          case RESULTS, JOBS_HEURISTIC_QUICK, JOBS_HEURISTIC_BULK -> partitions;
          case ATTEMPTS -> 2;
          // A share group deals its partitions out among the members. With one, all share it.
          default -> topic.shared() ? sharePartitions : 1;
        };
    Map<String, String> settings = new HashMap<>();
    settings.put("min.insync.replicas", String.valueOf(minIsr));
    settings.put("segment.bytes", SEGMENT_BYTES);
    settings.put("cleanup.policy", topic.compacted() ? "compact" : "delete");
    if (!topic.compacted()) {
      settings.put(
          "retention.ms",
          String.valueOf(
              (topic == Topic.PROGRESS ? Duration.ofHours(1) : jobRetention).toMillis()));
    }
    return new NewTopic(topic.nameAfter(prefix), count, (short) replication).configs(settings);
  }

  /** Each lane has a group of the same name. Clients cannot set these two themselves. */
  private void configureShareGroups(Admin admin) throws InterruptedException, ExecutionException {
    List<AlterConfigOp> settings =
        List.of(
            new AlterConfigOp(
                new ConfigEntry("share.auto.offset.reset", "earliest"), AlterConfigOp.OpType.SET),
            new AlterConfigOp(
                new ConfigEntry("share.isolation.level", "read_committed"),
                AlterConfigOp.OpType.SET));
    Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
    Arrays.stream(Topic.values())
        .filter(Topic::shared)
        .forEach(
            lane ->
                changes.put(
                    new ConfigResource(ConfigResource.Type.GROUP, lane.nameAfter(prefix)),
                    settings));
    admin.incrementalAlterConfigs(changes).all().get();
  }
}
