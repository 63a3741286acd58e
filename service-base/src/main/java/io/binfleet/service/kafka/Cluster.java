package io.binfleet.service.kafka;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/**
 * The Kafka cluster. Every client is made here, so every {@code KAFKA_*} setting reaches it. A
 * service starts without the broker, and is ready while the broker answers and the topics exist.
 */
@Singleton
public class Cluster {
  private static final Logger LOG = Logger.getLogger(Cluster.class);
  private static final int PROBE_TIMEOUT_MILLIS = 4000;
  private static final int PROBE_PAUSE_MILLIS = 500;
  private static final int METADATA_PAUSE_MILLIS = 50;

  private final Map<String, Object> common;
  private final FleetConfig config;
  private final Loops loops;
  private final CompletableFuture<Admin> prepared = new CompletableFuture<>();
  private final Map<Topic, Integer> partitions = new ConcurrentHashMap<>();
  private volatile String identity = "";
  private volatile boolean reachable;

  Cluster(
      @Identifier("default-kafka-broker") Map<String, Object> common,
      FleetConfig config,
      Loops loops) {
    this.common = common;
    this.config = config;
    this.loops = loops;
  }

  void start(@Observes StartupEvent event) {
    TopicSetup setup = new TopicSetup(config);
    loops.start("cluster", () -> watch(setup));
  }

  @jakarta.enterprise.inject.Produces
  @Readiness
  HealthCheck readiness() {
    return () -> HealthCheckResponse.named("kafka").status(reachable).build();
  }

  public boolean reachable() {
    return reachable;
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

  public String name(Topic topic) {
    return topic.nameAfter(config.prefix());
  }

  /** Blocks until the topics exist. */
  public int partitions(Topic topic) {
    admin();
    return requireNonNull(partitions.get(topic));
  }

  /** A producer that waits for all replicas, with further settings. */
  public Producer<String, byte[]> producer(Map<String, Object> own) {
    Map<String, Object> settings = settings(own);
    settings.put("acks", "all");
    settings.putIfAbsent("compression.type", "lz4");
    return new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
  }

  /** A consumer in no group, with further settings. */
  public KafkaConsumer<String, byte[]> consumer(Map<String, Object> own) {
    Map<String, Object> settings = settings(own);
    settings.remove("group.id");
    settings.put("enable.auto.commit", false);
    settings.put("auto.offset.reset", "earliest");
    return new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** A member of a share group, with further settings. */
  public KafkaShareConsumer<String, byte[]> shareConsumer(Map<String, Object> own) {
    return new KafkaShareConsumer<>(
        settings(own), new StringDeserializer(), new ByteArrayDeserializer());
  }

  private Map<String, Object> settings(Map<String, Object> own) {
    Map<String, Object> settings = new HashMap<>(common);
    settings.put("enable.metrics.push", false);
    settings.putAll(own);
    return settings;
  }

  private void watch(TopicSetup setup) throws InterruptedException, ExecutionException {
    Admin admin = Admin.create(settings(Map.of()));
    try {
      for (boolean said = false; !answers(admin); said = true) {
        if (!said) {
          LOG.warnf("Waiting for Kafka at %s", common.get("bootstrap.servers"));
        }
        if (!loops.pause(METADATA_PAUSE_MILLIS)) {
          return;
        }
      }
      setup
          .prepare(admin)
          .forEach(
              (topic, description) -> {
                partitions.put(topic, description.partitions().size());
                if (topic == Topic.RESULTS) {
                  identity = description.topicId().toString();
                }
              });
      prepared.complete(admin);
      reachable = true;
      while (loops.pause(PROBE_PAUSE_MILLIS)) {
        if (reachable != answers(admin)) {
          reachable = !reachable;
          LOG.warn(reachable ? "Kafka is back" : "Kafka does not answer");
        }
      }
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private static boolean answers(Admin admin) throws InterruptedException {
    try {
      return !admin
          .describeCluster(new DescribeClusterOptions().timeoutMs(PROBE_TIMEOUT_MILLIS))
          .nodes()
          .get()
          .isEmpty();
    } catch (ExecutionException e) {
      return false;
    }
  }
}
