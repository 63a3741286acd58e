package io.binfleet.service.cluster;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Looks at the cluster again and again, and prepares it whenever it has changed its ways. */
final class Inspector {
  private static final Logger LOG = Logger.getLogger(Inspector.class);
  private static final int DESCRIBE_TRIES = 100;
  private static final int DESCRIBE_PAUSE_MILLIS = 50;

  /** How soon a changed setting of a topic is noticed. */
  private static final Duration AUDIT_PERIOD = Duration.ofSeconds(15);

  private final TopicSetup setup;
  private final Requirements requirements;
  private final String prefix;
  private final Loops loops;
  private final TopicAudit audit;
  private final FleetClock clock;
  private FleetClock.Deadline auditDue;
  private @Nullable Survey last;

  /** The topics that exist, and whether the evolution lanes can use share groups. */
  record Survey(Map<Topic, TopicDescription> topics, boolean shareGroups) {
    /** Differs between clusters, and after the topics were deleted and made again. */
    String identity() {
      return requireNonNull(topics.get(Topic.RESULTS)).topicId().toString();
    }
  }

  Inspector(Admin admin, FleetConfig config, Loops loops, FleetClock clock) {
    setup = new TopicSetup(admin, config);
    prefix = config.prefix();
    requirements = new Requirements(admin);
    audit = new TopicAudit(admin, config);
    auditDue = clock.after(Duration.ZERO);
    this.clock = clock;
    this.loops = loops;
  }

  /** Throws {@link ClusterTrouble}, or {@link KafkaException} if the cluster does not answer. */
  Survey survey() {
    Optional<String> obstacle = requirements.whyNoShareGroups();
    Map<Topic, TopicDescription> topics = setup.describe(Topic.own());
    if (last != null && !topics.keySet().containsAll(last.topics().keySet())) {
      throw new ClusterTrouble(
          "a topic of " + prefix + ".* has been deleted; restart the services to create it again");
    }
    boolean changed = last == null || last.shareGroups() != obstacle.isEmpty();
    if (changed) {
      topics = prepare(topics, obstacle.isEmpty());
    }
    requirements.requireTopicRights(topics.values());
    if (changed || auditDue.passed()) {
      audit.check(topics.keySet());
      auditDue = clock.after(AUDIT_PERIOD);
    }
    if (changed) {
      LOG.info(
          obstacle
              .map(
                  why ->
                      "Evolution jobs go through consumer groups, where a job can wait although"
                          + " a worker is free. Share groups are missing: "
                          + why)
              .orElse("Evolution jobs go through share groups"));
    }
    last = new Survey(topics, obstacle.isEmpty());
    return last;
  }

  private Map<Topic, TopicDescription> prepare(
      Map<Topic, TopicDescription> present, boolean shareGroups) {
    requirements.requireGroupsAndTransactions();
    Set<Topic> missing = Topic.own();
    missing.removeAll(present.keySet());
    if (shareGroups) {
      missing.removeAll(Topic.partitionedLanes());
      setup.configureShareGroups();
    }
    setup.create(missing);
    audit.created(missing);
    Map<Topic, TopicDescription> topics = present;
    // A new topic takes a moment to reach every broker's metadata.
    for (int tries = 0; !topics.keySet().containsAll(missing); tries++) {
      if (tries == DESCRIBE_TRIES || (tries > 0 && !loops.pause(DESCRIBE_PAUSE_MILLIS))) {
        throw new KafkaException("the new topics did not appear");
      }
      topics = setup.describe(Topic.own());
    }
    requirements.requireGroupRights(
        Stream.concat(
                Topic.lanes().stream()
                    .filter(topics::containsKey)
                    .map(lane -> lane.nameAfter(prefix)),
                Stream.of(prefix + Cluster.DISPATCHERS))
            .toList());
    return topics;
  }

  /** Says once if topics were made with a single replica where the cluster has room for more. */
  static void warnOfSingleCopies(Collection<TopicDescription> topics, int brokers) {
    if (brokers > 1) {
      topics.stream()
          .filter(topic -> topic.partitions().get(0).replicas().size() == 1)
          .findFirst()
          .ifPresent(
              topic ->
                  LOG.warnf(
                      "The topic %s has one replica on a cluster of %d brokers, and is lost with"
                          + " its broker; add replicas with kafka-reassign-partitions",
                      topic.name(), brokers));
    }
  }
}
