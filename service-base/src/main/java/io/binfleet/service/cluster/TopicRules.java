package io.binfleet.service.cluster;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetConfig;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The settings that the fleet gives a topic, and those that it cannot work with. */
final class TopicRules {
  private static final String POLICY = "cleanup.policy";
  private static final String MESSAGE_BYTES = "max.message.bytes";
  private static final String RETENTION = "retention.ms";

  /** A record of {@code Messages.MOST_BYTES}, with room for its key and for data that grows. */
  private static final int LEAST_MESSAGE_BYTES = 750_000;

  private final FleetConfig config;

  TopicRules(FleetConfig config) {
    this.config = config;
  }

  /** What the fleet cannot do without, and what the operator has asked for. */
  Map<String, String> required(Topic topic) {
    Map<String, String> settings = new TreeMap<>();
    settings.put(POLICY, topic.compacted() ? "compact" : "delete");
    config.minIsr().ifPresent(count -> settings.put("min.insync.replicas", count.toString()));
    if (!topic.compacted() && !fleeting(topic) && config.jobRetentionDays().isPresent()) {
      settings.put(RETENTION, millis(config.jobRetention()));
    }
    return settings;
  }

  /** What is left out where a cluster refuses it. */
  Map<String, String> optional(Topic topic) {
    Map<String, String> settings = new TreeMap<>(Map.ofEntries(erasure(topic)));
    settings.put("segment.bytes", String.valueOf(128 << 20));
    // Kafka's own default, which a cluster may have lowered.
    settings.put(MESSAGE_BYTES, "1048588");
    // An order's age must not depend on its sender's clock.
    settings.put("message.timestamp.type", topic == Topic.ORDERS ? "LogAppendTime" : "CreateTime");
    if (topic == Topic.ORDERS) {
      // A small record can unpack to more than a loader's heap holds.
      settings.put("max.decompressed.message.bytes", String.valueOf(128 << 20));
    } else if (topic == Topic.PLANS) {
      // A broker's own default may be a compression that some clients cannot read.
      settings.put("compression.type", "producer");
    }
    if (!topic.compacted()) {
      settings.put(
          RETENTION, millis(fleeting(topic) ? Duration.ofHours(1) : config.jobRetention()));
    }
    settings.keySet().removeAll(required(topic).keySet());
    return settings;
  }

  /** The setting that limits how long a topic holds on to what is due to go. */
  Map.Entry<String, String> erasure(Topic topic) {
    return Map.entry(
        topic.compacted() ? "max.compaction.lag.ms" : "segment.ms", millis(config.erasure()));
  }

  /** Why the fleet cannot use a topic that has these settings, with the remedy. */
  static Optional<String> fault(Topic topic, Map<String, String> settings) {
    if (topic.compacted() && policies(settings).contains("delete")) {
      for (String limit : List.of(RETENTION, "retention.bytes")) {
        if (!settings.getOrDefault(limit, "-1").equals("-1")) {
          return Optional.of(
              "has %s=%s and %s=%s, so Kafka would delete finished batches; set %s to compact"
                  .formatted(POLICY, settings.get(POLICY), limit, settings.get(limit), POLICY));
        }
      }
    }
    return Optional.ofNullable(settings.get(MESSAGE_BYTES))
        .filter(most -> topic != Topic.ORDERS && Long.parseLong(most) < LEAST_MESSAGE_BYTES)
        .map(
            most ->
                "has %s=%s; raise it to at least %d"
                    .formatted(MESSAGE_BYTES, most, LEAST_MESSAGE_BYTES));
  }

  /** What is amiss with a topic that the fleet can use all the same. */
  static Optional<String> blemish(Topic topic, Map<String, String> settings) {
    if (!settings.containsKey(POLICY)
        || policies(settings).contains("compact") == topic.compacted()) {
      return Optional.empty();
    }
    return Optional.of(
        topic.compacted()
            ? "is not compacted, so deleted batches stay on Kafka's disks; set cleanup.policy to"
                + " compact"
            : "is compacted, which drops records that share a key; set cleanup.policy to delete");
  }

  private static List<String> policies(Map<String, String> settings) {
    return List.of(settings.getOrDefault(POLICY, "").strip().split("\\s*,\\s*"));
  }

  private static boolean fleeting(Topic topic) {
    return topic == Topic.PROGRESS || topic == Topic.WORKERS;
  }

  private static String millis(Duration time) {
    return String.valueOf(time.toMillis());
  }
}
