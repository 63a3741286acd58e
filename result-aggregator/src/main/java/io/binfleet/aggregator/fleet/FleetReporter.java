package io.binfleet.aggregator.fleet;

import io.binfleet.aggregator.store.Queries;
import io.binfleet.aggregator.webhook.Webhooks;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Heartbeat;
import io.binfleet.protocol.JobId;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.service.FleetClock;
import io.binfleet.service.cluster.PublicTopics;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Puts heartbeats, the store and the dead letters together into a {@link FleetStatus}. */
@Singleton
public class FleetReporter {
  private final WorkerBoard workers;
  private final UnfinishedJobs unfinished;
  private final Throughput throughput;
  private final DeadLetterBoard deadLetters;
  private final Queries queries;
  private final Webhooks webhooks;
  private final PublicTopics topics;
  private final FleetClock clock;

  FleetReporter(
      WorkerBoard workers,
      UnfinishedJobs unfinished,
      Throughput throughput,
      DeadLetterBoard deadLetters,
      Queries queries,
      Webhooks webhooks,
      PublicTopics topics,
      FleetClock clock) {
    this.webhooks = webhooks;
    this.topics = topics;
    this.clock = clock;
    this.workers = workers;
    this.unfinished = unfinished;
    this.throughput = throughput;
    this.deadLetters = deadLetters;
    this.queries = queries;
  }

  /** The fleet as it is now. */
  public FleetStatus status() {
    List<FleetStatus.Worker> all = workers.all().stream().map(this::worker).toList();
    List<FleetStatus.WorkerJob> running =
        all.stream()
            .filter(worker -> !worker.state().equals("lost"))
            .flatMap(worker -> worker.running().stream())
            .toList();
    List<UnfinishedJobs.LaneJobs> groups = unfinished.groups();
    return new FleetStatus(
        all,
        Topic.usualLanes().stream().map(lane -> lane(lane, groups, running)).toList(),
        throughput.rates(),
        deadLetters.latest(),
        webhooks.status().orElse(null),
        topics.troubles());
  }

  private FleetStatus.Worker worker(WorkerBoard.Sighting seen) {
    Heartbeat beat = seen.beat();
    return new FleetStatus.Worker(
        beat.name(),
        beat.kind(),
        beat.version(),
        seen.state(),
        beat.trouble(),
        seen.ageMillis(),
        beat.slots(),
        beat.running().stream().flatMap(run -> job(run).stream()).toList());
  }

  /** Empty if the job has ended since the heartbeat, or its batch has been deleted. */
  private Optional<FleetStatus.WorkerJob> job(Heartbeat.Run run) {
    JobId id = run.job();
    Batch batch = queries.batch(id.batch()).orElse(null);
    Subject subject =
        batch == null
            ? null
            : queries.subject(id.batch(), batch.instanceOf(id.index())).orElse(null);
    if (batch == null || subject == null || queries.finished(id.batch(), id.index())) {
      return Optional.empty();
    }
    Variant variant = batch.variants().get(batch.variantOf(id.index()));
    return Optional.of(
        new FleetStatus.WorkerJob(
            BatchIds.publicId(id.batch()),
            batch.instanceOf(id.index()),
            batch.variantOf(id.index()),
            subject.name(),
            variant.algorithm(),
            id.island() == 0 ? null : id.island(),
            name(Lanes.of(batch, variant, subject.items())),
            run.millis()));
  }

  /** A job counts as running while any of its islands runs. */
  private FleetStatus.Lane lane(
      Topic lane, List<UnfinishedJobs.LaneJobs> groups, List<FleetStatus.WorkerJob> running) {
    Map<String, Long> runningByBatch =
        running.stream()
            .filter(job -> job.lane().equals(name(lane)))
            .map(job -> Map.entry(job.batch(), List.of(job.instance(), job.variant())))
            .distinct()
            .collect(Collectors.groupingBy(Map.Entry::getKey, Collectors.counting()));
    long waiting = 0;
    long oldest = Long.MAX_VALUE;
    for (UnfinishedJobs.LaneJobs group : groups) {
      long own = group.jobs() - runningByBatch.getOrDefault(BatchIds.publicId(group.batch()), 0L);
      if (group.lane() == lane && own > 0) {
        waiting += own;
        oldest = Math.min(oldest, group.createdMillis());
      }
    }
    return new FleetStatus.Lane(
        name(lane),
        WorkerKind.of(lane),
        waiting,
        runningByBatch.values().stream().mapToLong(Long::longValue).sum(),
        waiting == 0 ? null : Math.max(0, clock.millis() - oldest));
  }

  /** Such as {@code heuristic-quick}. */
  private static String name(Topic lane) {
    return lane.nameAfter("").substring(".jobs-".length());
  }
}
