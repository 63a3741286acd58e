package io.binfleet.service.cluster;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.service.FleetConfig;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicCollection;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;

/** Finds the topics, creates those that are missing, and sets up the share groups. */
final class TopicSetup {
  private static final Logger LOG = Logger.getLogger(TopicSetup.class);

  private final Admin admin;
  private final FleetConfig config;
  private final TopicRules rules;

  private final String team;

  TopicSetup(Admin admin, FleetConfig config) {
    this(admin, config, TeamName.DEFAULT);
  }

  TopicSetup(Admin admin, FleetConfig config, String team) {
    this.team = team;
    this.admin = admin;
    this.config = config;
    rules = new TopicRules(config);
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

  /** Leaves out the settings that the cluster refuses, as far as the fleet can do without them. */
  void create(Set<Topic> topics) {
    Map<Topic, Map<String, String>> extras = new EnumMap<>(Topic.class);
    topics.forEach(topic -> extras.put(topic, rules.optional(topic)));
    extras.keySet().retainAll(refusals(extras, false).keySet());
    if (extras.isEmpty()) {
      return;
    }
    requireNone(refusals(only(extras, Set.of()), true));
    Set<String> names = new TreeSet<>();
    extras.values().forEach(settings -> names.addAll(settings.keySet()));
    for (String setting : names) {
      Map<Topic, String> refused = refusals(only(extras, Set.of(setting)), true);
      refused.keySet().forEach(topic -> requireNonNull(extras.get(topic)).remove(setting));
      if (!refused.isEmpty()) {
        LOG.warnf(
            "Kafka refuses %s (%s), so its own default holds for %s",
            setting,
            refused.values().iterator().next(),
            refused.keySet().stream().map(this::name).collect(Collectors.joining(", ")));
      }
    }
    requireNone(refusals(extras, false));
  }

  /** A topic that is missing is only created. It takes a moment to appear, and grows next time. */
  void widen(Topic topic, int least) {
    TopicDescription found = describe(List.of(topic)).get(topic);
    if (found == null) {
      create(Set.of(topic));
      return;
    }
    int count = found.partitions().size();
    if (count >= least) {
      return;
    }
    while (count < least) {
      count *= 2;
    }
    try {
      Answers.await(
          admin.createPartitions(Map.of(name(topic), NewPartitions.increaseTo(count))).all());
      LOG.infof("The topic %s now has %d partitions", name(topic), count);
    } catch (AuthorizationException e) {
      throw ClusterTrouble.lacking("Alter on the topic " + name(topic));
    } catch (PolicyViolationException | InvalidRequestException e) {
      throw new ClusterTrouble(
          "Kafka will not give the topic %s %d partitions (%s); add as many as it allows"
              .formatted(name(topic), count, e.getMessage()));
    }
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

  private static Map<Topic, Map<String, String>> only(
      Map<Topic, Map<String, String>> extras, Set<String> names) {
    Map<Topic, Map<String, String>> some = new EnumMap<>(Topic.class);
    extras.forEach((topic, settings) -> some.put(topic, new HashMap<>(settings)));
    some.values().forEach(settings -> settings.keySet().retainAll(names));
    return some;
  }

  /** Creates topics with optional settings, or only asks whether it could. Gives Kafka's words. */
  private Map<Topic, String> refusals(Map<Topic, Map<String, String>> extras, boolean onlyAsk) {
    Map<String, ? extends Future<Void>> answers =
        admin
            .createTopics(
                extras.entrySet().stream().map(e -> definition(e.getKey(), e.getValue())).toList(),
                new CreateTopicsOptions().validateOnly(onlyAsk))
            .values();
    Map<Topic, String> refused = new EnumMap<>(Topic.class);
    for (Topic topic : extras.keySet()) {
      try {
        Answers.unless(TopicExistsException.class, requireNonNull(answers.get(name(topic))));
      } catch (AuthorizationException e) {
        throw ClusterTrouble.lacking("Create on the topic " + name(topic));
      } catch (PolicyViolationException
          | InvalidConfigurationException
          | InvalidRequestException e) {
        refused.put(topic, String.valueOf(e.getMessage()));
      }
    }
    return refused;
  }

  private void requireNone(Map<Topic, String> refusals) {
    refusals.forEach(
        (topic, words) -> {
          throw new ClusterTrouble(
              "Kafka will not create the topic "
                  + name(topic)
                  + " ("
                  + words
                  + "); start all brokers, or set BINFLEET_REPLICATION, BINFLEET_MIN_ISR,"
                  + " BINFLEET_PARTITIONS and BINFLEET_JOB_RETENTION_DAYS to what the cluster"
                  + " allows");
        });
  }

  private NewTopic definition(Topic topic, Map<String, String> extras) {
    Map<String, String> settings = new HashMap<>(extras);
    settings.putAll(rules.required(topic));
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
    if (topic == Topic.RESULTS || Topic.lanes().contains(topic) || !Topic.own().contains(topic)) {
      return config.partitions();
    }
    return topic == Topic.ATTEMPTS ? 2 : 1;
  }

  private String name(Topic topic) {
    return topic.nameAfter(config.prefix(), team);
  }
}
