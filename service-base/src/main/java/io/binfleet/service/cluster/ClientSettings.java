package io.binfleet.service.cluster;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;

/** The {@code KAFKA_*} settings, less those that a kind of client refuses or cannot work with. */
final class ClientSettings {
  /** The broker decides these for a share group, and its consumers fail if they are given. */
  private static final Set<String> NOT_FOR_SHARE_GROUPS =
      Set.of(
          "auto.offset.reset",
          "enable.auto.commit",
          "group.instance.id",
          "group.protocol",
          "group.remote.assignor",
          "heartbeat.interval.ms",
          "interceptor.classes",
          "isolation.level",
          "partition.assignment.strategy",
          "session.timeout.ms");

  private static final Set<String> ONLY_FOR_GROUPS =
      Set.of("group.id", "group.instance.id", "group.protocol", "group.remote.assignor");

  private final Map<String, Object> common;

  ClientSettings(Map<String, Object> common) {
    this.common = common;
  }

  String address() {
    return String.valueOf(common.get("bootstrap.servers"));
  }

  /** With a client's own settings above them. */
  Map<String, Object> with(Map<String, Object> own) {
    Map<String, Object> settings = new HashMap<>(common);
    settings.put("enable.metrics.push", false);
    settings.putAll(own);
    return settings;
  }

  Map<String, Object> ofProducer(Map<String, Object> own) {
    Map<String, Object> settings = with(own);
    settings.put("acks", "all");
    settings.putIfAbsent("compression.type", "lz4");
    return settings;
  }

  Map<String, Object> ofLoneConsumer(Map<String, Object> own) {
    Map<String, Object> settings = with(own);
    settings.keySet().removeAll(ONLY_FOR_GROUPS);
    settings.put("enable.auto.commit", false);
    settings.put("auto.offset.reset", "earliest");
    return settings;
  }

  /** Its partitions stay with it for as long as they can, and move within seconds of its death. */
  Map<String, Object> ofMember(String group, Map<String, Object> own) {
    Map<String, Object> settings = ofLoneConsumer(own);
    settings.put("group.id", group);
    settings.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
    settings.putIfAbsent("session.timeout.ms", 10_000);
    settings.putIfAbsent("heartbeat.interval.ms", 1000);
    settings.put("allow.auto.create.topics", false);
    settings.put("metadata.max.age.ms", 5000);
    return settings;
  }

  Map<String, Object> ofShareConsumer(Map<String, Object> own) {
    Map<String, Object> settings = with(own);
    settings.keySet().removeAll(NOT_FOR_SHARE_GROUPS);
    return settings;
  }
}
