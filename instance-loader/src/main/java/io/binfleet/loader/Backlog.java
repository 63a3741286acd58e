package io.binfleet.loader;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.kafka.Cluster;
import io.binfleet.service.kafka.Ledger;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.ListShareGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/** Refuses a batch that would put more jobs in the lanes than the limit allows. */
@Singleton
public class Backlog {
  private static final long PATIENCE_SECONDS = 10;

  private final Cluster cluster;
  private final Ledger ledger;
  private final Limits limits;

  Backlog(Cluster cluster, Ledger ledger, FleetConfig config) {
    this.cluster = cluster;
    this.ledger = ledger;
    limits = config.limits();
  }

  void requireRoomFor(int jobs) {
    long limit = limits.of(Limit.BACKLOG);
    if (jobs > limit) {
      throw new InputException(
          jobs
              + " jobs are "
              + limits.describe(Limit.BACKLOG)
              + "; split the batch, or raise the limit");
    }
    // While all the jobs there have ever been fit, the groups need not be asked.
    long waiting = ledger.jobs() + jobs <= limit ? 0 : waiting();
    if (waiting + jobs > limit) {
      throw new Refusal(
          429,
          "with "
              + waiting
              + " jobs waiting, "
              + jobs
              + " more are "
              + limits.describe(Limit.BACKLOG)
              + "; try again later, or add workers");
    }
  }

  /**
   * The records past each group's position, less the marker that ends a partition's last
   * transaction.
   */
  private long waiting() {
    long waiting = 0;
    try {
      for (Topic lane : Topic.lanes()) {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        IntStream.range(0, cluster.partitions(lane))
            .forEach(
                i -> latest.put(new TopicPartition(cluster.name(lane), i), OffsetSpec.latest()));
        Map<TopicPartition, Long> positions = positions(lane);
        waiting +=
            await(cluster.admin().listOffsets(latest).all()).entrySet().stream()
                .mapToLong(
                    end ->
                        Math.max(
                            0,
                            end.getValue().offset() - 1 - positions.getOrDefault(end.getKey(), 0L)))
                .sum();
      }
    } catch (ExecutionException | TimeoutException e) {
      throw Refusal.noBroker();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Refusal.noBroker();
    }
    return waiting;
  }

  private Map<TopicPartition, Long> positions(Topic lane)
      throws InterruptedException, ExecutionException, TimeoutException {
    String group = cluster.name(lane);
    Map<TopicPartition, Long> positions = new HashMap<>();
    if (lane.shared()) {
      await(
              cluster
                  .admin()
                  .listShareGroupOffsets(Map.of(group, new ListShareGroupOffsetsSpec()))
                  .partitionsToOffsetInfo(group))
          .forEach(
              (partition, info) -> positions.put(partition, info == null ? 0 : info.startOffset()));
    } else {
      await(cluster.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
          .forEach(
              (partition, committed) ->
                  positions.put(partition, committed == null ? 0 : committed.offset()));
    }
    return positions;
  }

  private static <T> T await(Future<T> answer)
      throws InterruptedException, ExecutionException, TimeoutException {
    return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }
}
