package io.binfleet.loader.publishing;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.protocol.Topic;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.http.Refusal;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListShareGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Refuses a batch that would put more jobs in the lanes than the limit allows. Two counts are each
 * too high at times, so the lower one is taken: the jobs of open batches include finished ones, and
 * the groups' lag includes cancelled jobs, and all history once a group's offsets have expired.
 */
@Singleton
public class Backlog {
  /** The status of a refusal. */
  static final int FULL = 429;

  private final Cluster cluster;
  private final BatchIndex index;
  private final Limits limits;
  private final AtomicLong publishing = new AtomicLong();

  Backlog(Cluster cluster, BatchIndex index, Limits limits) {
    this.cluster = cluster;
    this.index = index;
    this.limits = limits;
  }

  /** Keeps room for so many jobs until they are published, and gives what frees it. */
  Runnable admit(int jobs) {
    reserve(jobs);
    return () -> publishing.addAndGet(-jobs);
  }

  private synchronized void reserve(int jobs) {
    long limit = limits.of(Limit.BACKLOG);
    if (jobs > limit) {
      throw new InputException(
          jobs
              + " jobs are "
              + limits.describe(Limit.BACKLOG)
              + "; split the batch, or raise the limit");
    }
    long unpublished = publishing.get();
    // While all the jobs of the open batches fit, Kafka need not be asked.
    if (unpublished + index.openJobs() + jobs > limit) {
      index.catchUp();
      long waiting = unpublished + Math.min(lag(), index.openJobs());
      if (waiting + jobs > limit) {
        throw new Refusal(
            FULL,
            "with "
                + waiting
                + " jobs waiting, "
                + jobs
                + " more are "
                + limits.describe(Limit.BACKLOG)
                + "; try again later, or add workers");
      }
    }
    publishing.addAndGet(jobs);
  }

  /**
   * The records past each group's position, less the marker that ends a partition's last
   * transaction.
   */
  private long lag() {
    long lag = 0;
    try {
      for (Topic lane : Topic.lanes()) {
        List<TopicPartition> partitions = cluster.partitions(lane);
        if (partitions.isEmpty()) {
          continue;
        }
        Map<TopicPartition, Long> from = offsets(partitions, OffsetSpec.earliest());
        positions(lane)
            .forEach((partition, position) -> from.merge(partition, position, Math::max));
        lag +=
            offsets(partitions, OffsetSpec.latest()).entrySet().stream()
                .mapToLong(
                    end -> Math.max(0, end.getValue() - 1 - from.getOrDefault(end.getKey(), 0L)))
                .sum();
      }
    } catch (KafkaException e) {
      throw Refusal.noBroker();
    }
    return lag;
  }

  private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    cluster
        .offsets(partitions, which, new ListOffsetsOptions())
        .forEach((partition, found) -> offsets.put(partition, found.offset()));
    return offsets;
  }

  private Map<TopicPartition, Long> positions(Topic lane) {
    Map<TopicPartition, Long> positions = new HashMap<>();
    if (lane.shared() && cluster.shareGroups()) {
      String group = cluster.name(lane);
      Answers.await(
              cluster
                  .admin()
                  .listShareGroupOffsets(Map.of(group, new ListShareGroupOffsetsSpec()))
                  .partitionsToOffsetInfo(group))
          .forEach(
              (partition, info) -> positions.put(partition, info == null ? 0 : info.startOffset()));
    } else {
      String group = lane.shared() ? cluster.strandedGroup() : cluster.name(lane);
      Answers.await(cluster.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
          .forEach(
              (partition, committed) ->
                  positions.put(partition, committed == null ? 0 : committed.offset()));
    }
    return positions;
  }
}
