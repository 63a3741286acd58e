package io.binfleet.service.cluster;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetConfig;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicCollection;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Finds the topics, creates those that are missing, and sets up the share groups. */
final class TopicSetup {
  private static final String SEGMENT_BYTES = String.valueOf(128 << 20);

  /** Kafka's own default, which a cluster may have lowered. */
  private static final String MESSAGE_BYTES = "1048588";

  private final Admin admin;
  private final FleetConfig config;

  TopicSetup(Admin admin, FleetConfig config) {
    this.admin = admin;
    this.config = config;
  }

  /** Those of some topics that exist. */
  Map<Topic, TopicDescription> describe(Collection<Topic> topics) {
    Map<String, ? extends Future<TopicDescription>> answers =
        admin
            .describeTopics(
                TopicCollection.ofTopicNames(topics.stream().map(this::name).toList()),
                new DescribeTopicsOptions().includeAuthorizedOperations(true))
            .topicNameValues();
    Map<Topic, TopicDescription> found = new EnumMap<>(Topic.class);
    for (Topic topic : topics) {
      try {
        Answers.unless(
                UnknownTopicOrPartitionException.class, requireNonNull(answers.get(name(topic))))
            .ifPresent(description -> found.put(topic, description));
      } catch (AuthorizationException e) {
        throw ClusterTrouble.lacking("Describe on the topic " + name(topic));
      }
    }
    return found;
  }

  void create(Set<Topic> topics) {
    admin
        .createTopics(topics.stream().map(this::definition).toList())
        .values()
        .forEach(TopicSetup::awaitCreation);
  }

  /** Each lane has a group of the same name. Clients cannot set these two themselves. */
  void configureShareGroups() {
    List<AlterConfigOp> settings =
        List.of(
            new AlterConfigOp(
                new ConfigEntry("share.auto.offset.reset", "earliest"), AlterConfigOp.OpType.SET),
            new AlterConfigOp(
                new ConfigEntry("share.isolation.level", "read_committed"),
                AlterConfigOp.OpType.SET));
    Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
    for (Topic lane : Topic.sharedLanes()) {
      changes.put(new ConfigResource(ConfigResource.Type.GROUP, name(lane)), settings);
    }
    try {
      Answers.await(admin.incrementalAlterConfigs(changes).all());
    } catch (AuthorizationException e) {
      throw ClusterTrouble.lacking("AlterConfigs on the groups " + config.prefix() + ".*");
    }
  }

  private static void awaitCreation(String name, Future<Void> creation) {
    try {
      Answers.unless(TopicExistsException.class, creation);
    } catch (AuthorizationException e) {
      throw ClusterTrouble.lacking("Create on the topic " + name);
    } catch (PolicyViolationException | InvalidConfigurationException e) {
      throw new ClusterTrouble(
          "Kafka will not create the topic "
              + name
              + " ("
              + e.getMessage()
              + "); start all brokers, or set BINFLEET_REPLICATION, BINFLEET_MIN_ISR and"
              + " BINFLEET_PARTITIONS to what the cluster allows");
    }
  }

  private NewTopic definition(Topic topic) {
    Map<String, String> settings = new HashMap<>();
    config.minIsr().ifPresent(count -> settings.put("min.insync.replicas", count.toString()));
    settings.put("segment.bytes", SEGMENT_BYTES);
    settings.put("max.message.bytes", MESSAGE_BYTES);
    settings.put("message.timestamp.type", "CreateTime");
    settings.put("cleanup.policy", topic.compacted() ? "compact" : "delete");
    if (!topic.compacted()) {
      boolean fleeting = topic == Topic.PROGRESS || topic == Topic.WORKERS;
      Duration retention = fleeting ? Duration.ofHours(1) : config.jobRetention();
      settings.put("retention.ms", String.valueOf(retention.toMillis()));
    }
    return new NewTopic(
            name(topic),
            Optional.of(partitions(topic)),
            config.replication().map(count -> (short) Math.min(count, Short.MAX_VALUE)))
        .configs(settings);
  }

  private int partitions(Topic topic) {
    if (topic.shared()) {
      // A share group deals its partitions out among the members. With one, all share it.
      return config.evolutionPartitions().orElse(1);
    }
    if (topic == Topic.RESULTS || Topic.lanes().contains(topic)) {
      return config.partitions();
    }
    return topic == Topic.ATTEMPTS ? 2 : 1;
  }

  private String name(Topic topic) {
    return topic.nameAfter(config.prefix());
  }
}
