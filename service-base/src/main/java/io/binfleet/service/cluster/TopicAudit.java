package io.binfleet.service.cluster;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.service.FleetConfig;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Holds the topics that exist to the {@link TopicRules}. It gives each warning once. */
final class TopicAudit {
  private static final Logger LOG = Logger.getLogger(TopicAudit.class);

  private final Admin admin;
  private final TopicRules rules;
  private final String prefix;
  private final Set<String> said = new HashSet<>();
  private final Set<Topic> offeredErasure = EnumSet.noneOf(Topic.class);

  private final String team;

  TopicAudit(Admin admin, FleetConfig config) {
    this(admin, config, TeamName.DEFAULT);
  }

  TopicAudit(Admin admin, FleetConfig config, String team) {
    this.team = team;
    this.admin = admin;
    rules = new TopicRules(config);
    prefix = config.prefix();
  }

  /** These have just been created, with all the settings that the cluster takes. */
  void created(Set<Topic> topics) {
    offeredErasure.addAll(topics);
  }

  /** Throws {@link ClusterTrouble} if a topic is unfit. */
  void check(Set<Topic> topics) {
    Map<ConfigResource, ? extends Future<Config>> answers =
        admin.describeConfigs(topics.stream().map(this::resource).toList()).values();
    Map<Topic, Config> readable = new EnumMap<>(Topic.class);
    for (Topic topic : topics) {
      Answers.unless(AuthorizationException.class, requireNonNull(answers.get(resource(topic))))
          .ifPresent(settings -> readable.put(topic, settings));
    }
    List<String> hidden =
        topics.stream().filter(topic -> !readable.containsKey(topic)).map(this::name).toList();
    if (topics.stream().anyMatch(topic -> topic.compacted() && !readable.containsKey(topic))) {
      warn(
          "Kafka denies DescribeConfigs, so a cleanup.policy that deletes finished batches would go"
              + " unnoticed; grant it on "
              + (readable.isEmpty() ? "the topics " + prefix + ".*" : String.join(", ", hidden)));
    }
    readable.forEach(this::check);
    offerErasure(readable);
  }

  private void check(Topic topic, Config config) {
    Map<String, String> settings =
        config.entries().stream()
            .filter(entry -> entry.value() != null)
            .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
    TopicRules.fault(topic, settings)
        .ifPresent(
            words -> {
              throw new ClusterTrouble("the topic " + name(topic) + " " + words);
            });
    TopicRules.blemish(topic, settings)
        .ifPresent(words -> warn("The topic " + name(topic) + " " + words));
  }

  /** Topics of releases before 0.3.0 lack the setting. One that an operator has set is kept. */
  private void offerErasure(Map<Topic, Config> topics) {
    Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
    topics.forEach(
        (topic, config) -> {
          Map.Entry<String, String> wanted = rules.erasure(topic);
          ConfigEntry present = config.get(wanted.getKey());
          if (!offeredErasure.contains(topic) && isLaxDefault(present, wanted.getValue())) {
            ConfigEntry entry = new ConfigEntry(wanted.getKey(), wanted.getValue());
            changes.put(
                resource(topic), List.of(new AlterConfigOp(entry, AlterConfigOp.OpType.SET)));
          }
        });
    if (!changes.isEmpty()) {
      try {
        Answers.await(admin.incrementalAlterConfigs(changes).all());
      } catch (RetriableException e) {
        throw e;
      } catch (ApiException e) {
        warn(
            "Deleted batches can stay on Kafka's disks, because max.compaction.lag.ms and"
                + " segment.ms could not be set on the topics "
                + prefix
                + ".* ("
                + e.getMessage()
                + "); grant AlterConfigs on them, or set them as docs/operating.md says");
      }
    }
    offeredErasure.addAll(topics.keySet());
  }

  private static boolean isLaxDefault(@Nullable ConfigEntry present, String wanted) {
    return present == null
        || present.value() == null
        || (present.source() != ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG
            && Long.parseLong(present.value()) > Long.parseLong(wanted));
  }

  private void warn(String words) {
    if (said.add(words)) {
      LOG.warn(words);
    }
  }

  private ConfigResource resource(Topic topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, name(topic));
  }

  private String name(Topic topic) {
    return topic.nameAfter(prefix, team);
  }
}
