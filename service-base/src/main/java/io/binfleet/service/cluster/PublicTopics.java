package io.binfleet.service.cluster;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.RetriableException;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The topics that other systems use. A service creates those that it needs. If it may not use them,
 * it says what to grant, and does the rest of its work.
 */
@Singleton
public class PublicTopics {
  private static final Logger LOG = Logger.getLogger(PublicTopics.class);
  private static final long SURVEY_MILLIS = 5000;
  private static final long RETRY_MILLIS = 50;
  private static final String UNKNOWN = "Kafka has not been asked yet";

  private final Cluster cluster;
  private final FleetConfig config;
  private final Loops loops;
  private final List<Use> uses = new CopyOnWriteArrayList<>();
  private volatile boolean started;

  /** One thing that a service does with a team's topics. */
  public final class Use {
    private final String team;
    private final @Nullable String group;
    private final String without;
    private final Map<Topic, AclOperation> rights;
    private volatile @Nullable String trouble = UNKNOWN;

    private Use(
        String team, @Nullable String name, String without, Map<Topic, AclOperation> rights) {
      this.team = team;
      group = name == null ? null : TeamName.after(config.prefix() + "." + name, team);
      this.without = team.equals(TeamName.DEFAULT) ? without : without + " for the team " + team;
      this.rights = new TreeMap<>(rights);
    }

    public String group() {
      return requireNonNull(group);
    }

    public String topic(Topic kind) {
      return kind.nameAfter(config.prefix(), team);
    }

    /** The service no longer does it. */
    public void end() {
      uses.remove(this);
    }

    public boolean possible() {
      return trouble == null;
    }

    /** Whether it is known to be impossible. */
    public boolean refused() {
      String now = trouble;
      return now != null && !now.equals(UNKNOWN);
    }

    private void watch() {
      Admin admin = cluster.admin();
      TopicSetup setup = new TopicSetup(admin, config, team);
      TopicAudit audit = new TopicAudit(admin, config, team);
      do {
        try {
          if (cluster.reachable()) {
            survey(setup, new Requirements(admin), audit);
          }
        } catch (ClusterTrouble e) {
          report(without + ": " + e.getMessage());
        } catch (RetriableException e) {
          LOG.debug("The public topics could not be looked at, and will be again", e);
        } catch (KafkaException e) {
          report(
              without
                  + ": Kafka failed a request ("
                  + Troubles.rootOf(e)
                  + "); see the broker's log");
        }
      } while (loops.pause(UNKNOWN.equals(trouble) ? RETRY_MILLIS : SURVEY_MILLIS)
          && uses.contains(this));
    }

    private void survey(TopicSetup setup, Requirements requirements, TopicAudit audit) {
      Map<Topic, TopicDescription> topics = setup.describe(rights.keySet());
      Set<Topic> missing = new TreeSet<>(rights.keySet());
      missing.removeAll(topics.keySet());
      if (!missing.isEmpty()) {
        setup.create(missing);
        audit.created(missing);
        return;
      }
      rights.forEach(
          (topic, right) -> requirements.requireRight(requireNonNull(topics.get(topic)), right));
      requirements.requireGroupRights(Stream.ofNullable(group).toList());
      audit.check(topics.keySet());
      report(null);
    }

    private void report(@Nullable String now) {
      if (now != null && !now.equals(trouble)) {
        LOG.warn(now);
      } else if (now == null && trouble != null && !trouble.equals(UNKNOWN)) {
        LOG.infof(
            "%s can use its topics now", group == null ? "The team " + team : "The group " + group);
      }
      trouble = now;
    }
  }

  PublicTopics(Cluster cluster, FleetConfig config, Loops loops) {
    this.cluster = cluster;
    this.config = config;
    this.loops = loops;
  }

  /**
   * Starts to look whether something can be done.
   *
   * @param name follows the prefix in the name of its consumer group; null if it needs none
   * @param without what users miss while it cannot, as the start of a sentence
   */
  public Use use(
      String team, @Nullable String name, String without, Map<Topic, AclOperation> rights) {
    Use use = new Use(team, name, without, rights);
    uses.add(use);
    loops.start("topics-of-" + team, use::watch);
    return use;
  }

  /** What this service cannot do for some teams, each with its cause and remedy. */
  public List<String> troubles(Predicate<String> teams) {
    return uses.stream()
        .filter(use -> teams.test(use.team))
        .flatMap(use -> Stream.ofNullable(use.trouble))
        .filter(words -> !words.equals(UNKNOWN))
        .toList();
  }

  /**
   * A ready service has created its topics, or knows that it cannot. A team that is added later
   * changes nothing.
   */
  @jakarta.enterprise.inject.Produces
  @Readiness
  HealthCheck readiness() {
    return () -> {
      started |= uses.stream().noneMatch(use -> UNKNOWN.equals(use.trouble));
      HealthCheckResponseBuilder check = HealthCheckResponse.named("messages").status(started);
      List<String> troubles = troubles(team -> true);
      return (troubles.isEmpty() ? check : check.withData("warning", String.join(". ", troubles)))
          .build();
    };
  }
}
