package io.binfleet.service.cluster;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.FinalizedVersionRange;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;

/** What the fleet needs of a cluster. Each check throws {@link ClusterTrouble}. */
final class Requirements {
  private static final Logger LOG = Logger.getLogger(Requirements.class);

  /** The first level of {@code metadata.version} that only brokers of 4.2 and later reach. */
  private static final int KAFKA_4_2 = 28;

  private final Admin admin;
  private boolean saidUnchecked;

  Requirements(Admin admin) {
    this.admin = admin;
  }

  /** Why the evolution lanes cannot use share groups; empty if they can. */
  Optional<String> whyNoShareGroups() {
    Map<String, FinalizedVersionRange> features =
        Answers.await(admin.describeFeatures().featureMetadata()).finalizedFeatures();
    if (level(features, "metadata.version") < KAFKA_4_2) {
      return Optional.of("they need Kafka 4.2 or later, with its metadata.version upgraded");
    }
    if (level(features, "share.version") < 1) {
      return Optional.of("the cluster's feature share.version is not set to 1");
    }
    return whyNotCreated("__share_group_state", "share.coordinator.state.topic.replication.factor");
  }

  void requireGroupsAndTransactions() {
    whyNotCreated("__consumer_offsets", "offsets.topic.replication.factor")
        .or(() -> whyNotCreated("__transaction_state", "transaction.state.log.replication.factor"))
        .ifPresent(
            why -> {
              throw new ClusterTrouble(why + "; start more brokers, or lower that setting");
            });
  }

  void requireTopicRights(Collection<TopicDescription> topics) {
    for (TopicDescription topic : topics) {
      requireRight(topic, AclOperation.READ);
      requireRight(topic, AclOperation.WRITE);
    }
  }

  /** Takes the right to read or to write. */
  void requireRight(TopicDescription topic, AclOperation right) {
    Set<AclOperation> allowed = topic.authorizedOperations();
    if (allowed != null && !allowed.isEmpty() && !allowed.contains(right)) {
      throw ClusterTrouble.lacking(
          (right == AclOperation.READ ? "Read" : "Write") + " on the topic " + topic.name());
    }
  }

  /**
   * Kafka lists the rights only of a group that exists. Removing a member that does not exist needs
   * the same right as joining, and changes nothing.
   */
  void requireGroupRights(Collection<String> groups) {
    Map<String, Future<Void>> answers = new HashMap<>();
    RemoveMembersFromConsumerGroupOptions nobody =
        new RemoveMembersFromConsumerGroupOptions(List.of(new MemberToRemove("rights-check")));
    groups.forEach(
        group -> answers.put(group, admin.removeMembersFromConsumerGroup(group, nobody).all()));
    answers.forEach(
        (group, answer) -> {
          if (denied(answer)) {
            throw ClusterTrouble.lacking("Read on the group " + group);
          }
        });
  }

  /**
   * Kafka creates an internal topic on first use, and only with all the replicas that it is set.
   */
  private Optional<String> whyNotCreated(String internalTopic, String setting) {
    try {
      if (Answers.unless(
              UnknownTopicOrPartitionException.class,
              admin.describeTopics(List.of(internalTopic)).allTopicNames())
          .isPresent()) {
        return Optional.empty();
      }
      Collection<Node> brokers = Answers.await(admin.describeCluster().nodes());
      List<ConfigResource> one =
          brokers.stream()
              .limit(1)
              .map(broker -> new ConfigResource(ConfigResource.Type.BROKER, broker.idString()))
              .toList();
      return Answers.await(admin.describeConfigs(one).all()).values().stream()
          .flatMap(settings -> value(settings, setting).stream())
          .filter(replicas -> Integer.parseInt(replicas) > brokers.size())
          .map(
              replicas ->
                  "Kafka has " + setting + "=" + replicas + " and " + brokers.size() + " broker(s)")
          .findFirst();
    } catch (AuthorizationException e) {
      if (!saidUnchecked) {
        LOG.info(
            "This user may not look at Kafka's internal topics, so it is not checked that there"
                + " are enough brokers for them");
        saidUnchecked = true;
      }
      return Optional.empty();
    }
  }

  private static boolean denied(Future<Void> answer) {
    try {
      Answers.await(answer);
      return false;
    } catch (KafkaException e) {
      return e instanceof AuthorizationException;
    }
  }

  private static int level(Map<String, FinalizedVersionRange> features, String name) {
    FinalizedVersionRange range = features.get(name);
    return range == null ? 0 : range.maxVersionLevel();
  }

  private static Optional<String> value(Config settings, String name) {
    return Optional.ofNullable(settings.get(name)).map(ConfigEntry::value);
  }
}
