package io.binfleet.dispatch;

import io.binfleet.dispatch.decide.Inbox;
import io.binfleet.protocol.Topic;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListShareGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Asks Kafka how many jobs a lane's group has not finished with. */
final class LaneLag {
  private LaneLag() {}

  /** By partition, and never too few. Throws {@link KafkaException}. */
  static Map<Inbox, Long> of(Topic lane, Cluster cluster) {
    List<TopicPartition> partitions = cluster.partitions(lane);
    Map<TopicPartition, Long> done = offsets(cluster, partitions, OffsetSpec.earliest());
    Map<TopicPartition, Long> exact = new HashMap<>();
    if (lane.shared() && cluster.shareGroups()) {
      String group = cluster.name(lane);
      Answers.await(
              cluster
                  .admin()
                  .listShareGroupOffsets(Map.of(group, new ListShareGroupOffsetsSpec()))
                  .partitionsToOffsetInfo(group))
          .forEach(
              (partition, info) -> {
                if (info != null) {
                  done.merge(partition, info.startOffset(), Math::max);
                  info.lag().ifPresent(lag -> exact.put(partition, lag));
                }
              });
    } else {
      String group = lane.shared() ? cluster.strandedGroup() : cluster.name(lane);
      Answers.await(cluster.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
          .forEach(
              (partition, committed) ->
                  done.merge(partition, committed == null ? 0 : committed.offset(), Math::max));
    }
    Map<Inbox, Long> lags = new HashMap<>();
    offsets(cluster, partitions, OffsetSpec.latest())
        .forEach(
            (partition, end) -> {
              long beyond = end - done.getOrDefault(partition, 0L);
              lags.put(
                  new Inbox(lane, partition.partition()),
                  Math.max(0, Math.min(beyond, exact.getOrDefault(partition, beyond))));
            });
    return lags;
  }

  private static Map<TopicPartition, Long> offsets(
      Cluster cluster, List<TopicPartition> partitions, OffsetSpec which) {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    cluster
        .offsets(partitions, which, new ListOffsetsOptions())
        .forEach((partition, found) -> offsets.put(partition, found.offset()));
    return offsets;
  }
}
