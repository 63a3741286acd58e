package io.binfleet.aggregator.lifecycle;

import io.binfleet.aggregator.intake.Projector;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Closing;
import io.binfleet.protocol.Ending;
import io.binfleet.protocol.Topic;
import io.binfleet.service.Loops;
import io.binfleet.service.kafka.Answers;
import io.binfleet.service.kafka.Cluster;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.Outbox;
import io.binfleet.service.kafka.ProgressBoard;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/**
 * Closes batches whose missing results will never come, and tells loaders and workers of each batch
 * that has ended. Both go through Kafka, so every replica and every rebuild sees the same. Two
 * replicas may write the same record, which does no harm.
 */
@Singleton
public class BatchEnder {
  private static final long ROUND_MILLIS = 200;
  private static final int ANNOUNCED_AT_ONCE = 1000;

  /** How long a cancelled batch waits for the best packings of jobs that have only just begun. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  /** The same while a job has shown progress and has no result. Its worker may also be dead. */
  private static final Duration GRACE_FOR_RUNNING_JOBS = Duration.ofMillis(3500);

  private static final Duration EXPIRY_PERIOD = Duration.ofMinutes(10);

  /** No lane keeps a job for less, so no younger batch can have lost one to age. */
  private static final Duration LEAST_RETENTION = Duration.ofDays(1);

  /** Batches reach a lane in the order of their times, but for slow uploads and loose clocks. */
  private static final Duration DISORDER = Duration.ofHours(1);

  private static final String EXPIRED =
      "the job waited for longer than Kafka keeps it (BINFLEET_JOB_RETENTION_DAYS); add workers,"
          + " and submit the batch again";

  private final Queries queries;
  private final Projector projector;
  private final Cluster cluster;
  private final Outbox outbox;
  private final ProgressBoard board;
  private final Map<String, Long> cancelledSince = new HashMap<>();

  BatchEnder(
      Queries queries, Projector projector, Cluster cluster, Outbox outbox, ProgressBoard board) {
    this.queries = queries;
    this.projector = projector;
    this.cluster = cluster;
    this.outbox = outbox;
    this.board = board;
  }

  void start(@Observes StartupEvent event, Loops loops) {
    loops.start(
        "batch-ender",
        () -> {
          long expiryDue = System.nanoTime();
          while (loops.pause(ROUND_MILLIS)) {
            if (projector.warm() && cluster.reachable()) {
              closeCancelled();
              announce();
              if (System.nanoTime() - expiryDue >= 0) {
                closeExpired();
                expiryDue = System.nanoTime() + EXPIRY_PERIOD.toNanos();
              }
            }
          }
        });
  }

  private void closeCancelled() {
    List<Batch> cancelled = queries.cancelledAndUnfinished();
    cancelledSince
        .keySet()
        .retainAll(cancelled.stream().map(Batch::id).collect(Collectors.toSet()));
    long now = System.nanoTime();
    close(
        cancelled.stream()
            .filter(
                batch ->
                    now - cancelledSince.computeIfAbsent(batch.id(), id -> now)
                        >= grace(batch).toNanos())
            .toList(),
        new Closing(null));
  }

  private Duration grace(Batch batch) {
    boolean running =
        board.matching(job -> job.batch().equals(batch.id())).keySet().stream()
            .anyMatch(job -> !queries.finished(batch.id(), job.index()));
    return running ? GRACE_FOR_RUNNING_JOBS : GRACE;
  }

  /** A job has its batch's time, so a batch older than all that the lanes hold has none there. */
  private void closeExpired() {
    long oldEnough = System.currentTimeMillis() - LEAST_RETENTION.toMillis();
    if (queries.unfinishedBefore(oldEnough).isEmpty()) {
      return;
    }
    List<TopicPartition> lanes =
        Topic.lanes().stream().flatMap(lane -> cluster.partitions(lane).stream()).toList();
    long before =
        cluster
            .offsets(lanes, OffsetSpec.forTimestamp(0), new ListOffsetsOptions())
            .values()
            .stream()
            .filter(first -> first.offset() >= 0)
            .mapToLong(first -> first.timestamp() - DISORDER.toMillis())
            .reduce(oldEnough, Math::min);
    close(queries.unfinishedBefore(before), new Closing(EXPIRED));
  }

  private void close(List<Batch> batches, Closing closing) {
    for (Batch batch : batches) {
      int partition = Objects.requireNonNullElse(batch.resultsPartition(), 0);
      outbox.deliver(
          Outbox.Route.URGENT,
          Topic.RESULTS,
          partition,
          batch.id() + Closing.SUFFIX,
          new Messages.Encoded(closing));
    }
    batches.forEach(batch -> projector.catchUpWithResults(batch, Projector.PATIENCE));
  }

  private void announce() {
    List<Batch> ended = queries.toAnnounce(ANNOUNCED_AT_ONCE);
    if (!ended.isEmpty()) {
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
      projector.catchUp();
    }
  }
}
