package io.binfleet.service.cluster;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The Kafka cluster. Every plain client is made here, so the {@code KAFKA_*} settings reach it. A
 * service starts without the broker, and is ready once the cluster has answered, for as long as it
 * suits the fleet.
 */
@Singleton
public class Cluster {
  /** Follows the prefix in the name of a group. */
  static final String DISPATCHERS = ".dispatchers";

  private static final Logger LOG = Logger.getLogger(Cluster.class);
  private static final int PROBE_TIMEOUT_MILLIS = 4000;
  private static final int PROBE_PAUSE_MILLIS = 500;
  private static final int PROBES_OF_AN_OUTAGE = 3;
  private static final int FIRST_PROBES_PAUSE_MILLIS = 50;
  private static final int ADMIN_TIMEOUT_MILLIS = 10_000;

  /** How soon added partitions and share groups are noticed, against a few requests each time. */
  private static final Duration SURVEY_PERIOD = Duration.ofSeconds(3);

  /** A survey lists every partition, so with more than these it is made less often. */
  private static final int PARTITIONS_OF_A_PERIOD = 60;

  private static final int MOST_PERIODS = 10;

  private final ClientSettings settings;
  private final FleetConfig config;
  private final Loops loops;
  private final FleetClock clock;
  private final CompletableFuture<Admin> prepared = new CompletableFuture<>();
  private final Map<Topic, Integer> partitions = new ConcurrentHashMap<>();
  private final AtomicInteger failedProbes = new AtomicInteger();
  private volatile String identity = "";
  private volatile boolean shareGroups;
  private volatile @Nullable String trouble = "Kafka has not answered yet";
  private volatile OptionalLong lostSince = OptionalLong.empty();

  Cluster(
      @Identifier("default-kafka-broker") Map<String, Object> common,
      FleetConfig config,
      Loops loops,
      FleetClock clock) {
    this.clock = clock;
    settings = new ClientSettings(common);
    this.config = config;
    this.loops = loops;
  }

  void start(@Observes StartupEvent event) {
    loops.start("cluster", this::watch);
  }

  @jakarta.enterprise.inject.Produces
  @Readiness
  HealthCheck readiness() {
    return () ->
        lostSince.isPresent()
            ? Troubles.warning("kafka", trouble())
            : Troubles.health("kafka", trouble());
  }

  /**
   * The date from which on a cluster that had been usable has not answered. No other replica would
   * do better in such an outage, so the service stays ready.
   */
  public OptionalLong lostSinceMillis() {
    return lostSince;
  }

  /** Why the cluster cannot be used now, with the remedy. */
  public Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  public boolean reachable() {
    return trouble == null;
  }

  /**
   * Blocks until the cluster is known to be usable or not. A service that has just started, or has
   * been paused, finds it unreachable for a moment while the rest of the fleet goes on.
   */
  public boolean awayForLong() {
    loops.await(() -> reachable() || failedProbes.get() >= PROBES_OF_AN_OUTAGE);
    return failedProbes.get() >= PROBES_OF_AN_OUTAGE;
  }

  /** Blocks until the topics exist, and gives the admin client. */
  public Admin admin() {
    return prepared.join();
  }

  /** Differs between clusters, and after the topics were deleted and made again. */
  public String identity() {
    admin();
    return identity;
  }

  /** Whether new evolution jobs go to the shared lanes. It can change while the service runs. */
  public boolean shareGroups() {
    admin();
    return shareGroups;
  }

  public String name(Topic topic) {
    return topic.nameAfter(config.prefix());
  }

  /** The consumer group that empties the shared lanes while there are no share groups. */
  public String strandedGroup() {
    return config.prefix() + ".jobs-evolution-stranded";
  }

  /** The consumer group that chooses the dispatcher. */
  public String dispatchersGroup() {
    return config.prefix() + DISPATCHERS;
  }

  /** A topic's partitions as last seen; none for a lane that was never needed. */
  public List<TopicPartition> partitions(Topic topic) {
    admin();
    return IntStream.range(0, partitions.getOrDefault(topic, 0))
        .mapToObj(number -> new TopicPartition(name(topic), number))
        .toList();
  }

  /** Those of several topics. */
  public List<TopicPartition> partitions(Collection<Topic> topics) {
    return topics.stream().flatMap(topic -> partitions(topic).stream()).toList();
  }

  /** One of a topic's partitions. Equal spreads give the same one until partitions are added. */
  public int partition(Topic topic, int spread) {
    admin();
    return Math.floorMod(spread, requireNonNull(partitions.get(topic)));
  }

  /** Asks at once whether a topic has gained partitions. Throws {@link KafkaException}. */
  public void recount(Topic topic) {
    count(new TopicSetup(admin(), config).describe(List.of(topic)));
  }

  /**
   * Creates a topic if it is missing, and doubles its partitions until it has so many. Gives the
   * cause and the remedy if the cluster refuses. Throws {@link KafkaException}.
   */
  public Optional<String> widen(Topic topic, int least) {
    try {
      if (partitions.getOrDefault(topic, 0) < least) {
        new TopicSetup(admin(), config).widen(topic, least);
        recount(topic);
      }
      return Optional.empty();
    } catch (ClusterTrouble e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  /** Asks for the same kind of offset in each partition. Throws {@link KafkaException}. */
  public Map<TopicPartition, ListOffsetsResultInfo> offsets(
      List<TopicPartition> some, OffsetSpec which, ListOffsetsOptions options) {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    some.forEach(partition -> asked.put(partition, which));
    return Answers.await(admin().listOffsets(asked, options).all());
  }

  /** Where each partition ends now. Throws {@link KafkaException}, also if that takes too long. */
  public Map<TopicPartition, Long> ends(
      List<TopicPartition> some, IsolationLevel level, Duration patience) {
    Map<TopicPartition, Long> ends = new HashMap<>();
    offsets(
            some,
            OffsetSpec.latest(),
            new ListOffsetsOptions(level).timeoutMs((int) patience.toMillis()))
        .forEach((partition, end) -> ends.put(partition, end.offset()));
    return ends;
  }

  /** A producer that waits for all replicas, with further settings. */
  public Producer<String, byte[]> producer(Map<String, Object> own) {
    return new KafkaProducer<>(
        settings.ofProducer(own), new StringSerializer(), new ByteArraySerializer());
  }

  /** A consumer in no group, with further settings. */
  public KafkaConsumer<String, byte[]> consumer(Map<String, Object> own) {
    return new KafkaConsumer<>(
        settings.ofLoneConsumer(own), new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** A member of a consumer group, which commits nothing by itself. */
  public KafkaConsumer<String, byte[]> member(String group, Map<String, Object> own) {
    return new KafkaConsumer<>(
        settings.ofMember(group, own), new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** The same, for records whose keys may be no text. */
  public KafkaConsumer<byte[], byte[]> rawMember(String group, Map<String, Object> own) {
    return new KafkaConsumer<>(
        settings.ofMember(group, own), new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  /** A member of a share group, with further settings. */
  public KafkaShareConsumer<String, byte[]> shareConsumer(Map<String, Object> own) {
    return new KafkaShareConsumer<>(
        settings.ofShareConsumer(own), new StringDeserializer(), new ByteArrayDeserializer());
  }

  private void watch() {
    Admin admin;
    try {
      admin =
          Admin.create(
              settings.with(
                  Map.of(
                      "default.api.timeout.ms",
                      ADMIN_TIMEOUT_MILLIS,
                      "request.timeout.ms",
                      ADMIN_TIMEOUT_MILLIS)));
    } catch (KafkaException e) {
      report(Troubles.ofClient(e), false);
      throw new Loops.Reported(e);
    }
    try {
      watch(admin, new Inspector(admin, config, loops, clock));
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private void watch(Admin admin, Inspector inspector) {
    FleetClock.Deadline surveyDue = clock.after(Duration.ZERO);
    String unsuitable = null;
    boolean answered = false;
    do {
      try {
        int brokers = brokers(admin);
        answered = true;
        if (surveyDue.passed()) {
          adopt(inspector.survey(), brokers);
          surveyDue = clock.after(surveyPeriod());
          unsuitable = null;
          prepared.complete(admin);
        }
        report(unsuitable, false);
      } catch (ClusterTrouble e) {
        surveyDue = clock.after(SURVEY_PERIOD);
        unsuitable = e.getMessage();
        report(unsuitable, false);
      } catch (KafkaException e) {
        report(
            Troubles.ofRequest(e, settings.address()),
            e instanceof RetriableException && (reachable() || lostSince.isPresent()));
      } catch (RuntimeException | OutOfMemoryError e) {
        // Others hold the admin client, so this loop must outlast a job that fills the heap.
        LOG.warn("The cluster could not be looked at, and will be again", e);
      }
    } while (loops.pause(answered ? PROBE_PAUSE_MILLIS : FIRST_PROBES_PAUSE_MILLIS));
  }

  private Duration surveyPeriod() {
    int periods = partitions.values().stream().mapToInt(n -> n).sum() / PARTITIONS_OF_A_PERIOD;
    return SURVEY_PERIOD.multipliedBy(Math.max(1, Math.min(MOST_PERIODS, periods)));
  }

  private void adopt(Inspector.Survey survey, int brokers) {
    if (!prepared.isDone()) {
      Inspector.warnOfSingleCopies(survey.topics().values(), brokers);
    }
    identity = survey.identity();
    count(survey.topics());
    shareGroups = survey.shareGroups();
  }

  /** A broker that lags may know of fewer partitions, but none is ever taken away. */
  private void count(Map<Topic, TopicDescription> topics) {
    topics.forEach(
        (topic, description) ->
            partitions.merge(topic, description.partitions().size(), Math::max));
  }

  private void report(@Nullable String now, boolean outage) {
    lostSince =
        outage
            ? OptionalLong.of(lostSince.orElse(clock.millis() - PROBE_TIMEOUT_MILLIS))
            : OptionalLong.empty();
    if (now != null && !now.equals(trouble)) {
      LOG.warnf("%s: %s", outage ? "Cut off" : "Not ready", now);
    } else if (now == null && trouble != null) {
      LOG.info("Kafka is ready");
    }
    failedProbes.updateAndGet(count -> now == null ? 0 : Math.min(count + 1, PROBES_OF_AN_OUTAGE));
    trouble = now;
  }

  private static int brokers(Admin admin) {
    int count =
        Answers.await(
                admin
                    .describeCluster(new DescribeClusterOptions().timeoutMs(PROBE_TIMEOUT_MILLIS))
                    .nodes())
            .size();
    if (count == 0) {
      throw new TimeoutException("no broker is up yet");
    }
    return count;
  }
}
