package io.binfleet.aggregator.lifecycle;

import io.binfleet.aggregator.fleet.ProgressBoard;
import io.binfleet.aggregator.intake.Projector;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Closing;
import io.binfleet.protocol.Ending;
import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.Outbox;
import io.binfleet.service.trace.BatchLog;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/**
 * Runs the {@link BatchEnder} on the store. What it decides goes through Kafka, so every replica
 * and every rebuild sees the same.
 */
@Singleton
public class Endings implements BatchEnder.Fleet {
  private static final long ROUND_MILLIS = 200;

  private final Queries queries;
  private final Projector projector;
  private final Cluster cluster;
  private final Outbox outbox;
  private final ProgressBoard board;

  Endings(
      Queries queries, Projector projector, Cluster cluster, Outbox outbox, ProgressBoard board) {
    this.queries = queries;
    this.projector = projector;
    this.cluster = cluster;
    this.outbox = outbox;
    this.board = board;
  }

  void start(@Observes StartupEvent event, Loops loops, FleetClock clock, FleetConfig config) {
    BatchEnder ender = new BatchEnder(this, clock, config.jobRetention());
    loops.every(
        ROUND_MILLIS,
        "batch-ender",
        () -> {
          if (projector.warm() && projector.keepsBatches() && cluster.reachable()) {
            ender.round();
          }
        });
  }

  @Override
  public List<Batch> cancelledAndUnfinished() {
    return queries.cancelledAndUnfinished();
  }

  @Override
  public boolean hasRunningJob(Batch batch) {
    return board.matching(job -> job.batch().equals(batch.id())).keySet().stream()
        .anyMatch(job -> !queries.finished(batch.id(), job.index()));
  }

  @Override
  public List<Batch> unfinishedBefore(long millis) {
    return queries.unfinishedBefore(millis);
  }

  @Override
  public OptionalLong oldestJobMillis() {
    List<TopicPartition> lanes = cluster.partitions(Topic.lanes());
    return cluster
        .offsets(lanes, OffsetSpec.forTimestamp(0), new ListOffsetsOptions())
        .values()
        .stream()
        .filter(first -> first.offset() >= 0)
        .mapToLong(ListOffsetsResultInfo::timestamp)
        .min();
  }

  @Override
  public List<Batch> toAnnounce(int most) {
    return queries.toAnnounce(most);
  }

  @Override
  public void close(List<Batch> batches, Closing closing) {
    for (Batch batch : batches) {
      int partition = Objects.requireNonNullElse(batch.resultsPartition(), 0);
      outbox.deliver(
          Outbox.Route.URGENT,
          Topic.RESULTS,
          partition,
          batch.id() + Closing.SUFFIX,
          new Messages.Encoded(closing),
          Map.of());
    }
    batches.forEach(batch -> projector.catchUpWithResults(batch, Projector.PATIENCE));
  }

  @Override
  public void announce(List<Batch> ended) {
    ended.stream()
        .map(
            batch ->
                outbox.send(
                    Outbox.Route.BATCHED,
                    Topic.BATCHES,
                    0,
                    batch.id() + Ending.SUFFIX,
                    new Messages.Encoded(Ending.of(batch))))
        .toList()
        .forEach(Answers::await);
    for (Batch batch : ended) {
      queries
          .status(batch.id())
          .ifPresent(
              status ->
                  BatchLog.say(
                      batch,
                      "has ended and is %s, with %d failed and %d partial of %d jobs"
                          .formatted(
                              status.state(), status.failed(), status.partial(), status.jobs())));
    }
    projector.catchUp();
  }
}
