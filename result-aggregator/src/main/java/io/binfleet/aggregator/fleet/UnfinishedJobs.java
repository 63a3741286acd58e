package io.binfleet.aggregator.fleet;

import io.binfleet.aggregator.store.Queries;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.Islands;
import io.binfleet.service.FleetClock;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * The jobs that have no result yet, by batch and lane. They are counted in the store, because a
 * lane's lag in Kafka includes the jobs of cancelled batches.
 */
@Singleton
public class UnfinishedJobs {
  private static final long LEAST_REST_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** Counting a large backlog is kept to about this share of one core: a twentieth. */
  private static final int REST = 20;

  private final Queries queries;
  private final FleetClock clock;
  private List<LaneJobs> groups = List.of();
  private long due;

  /**
   * One batch's unfinished jobs in one lane.
   *
   * @param slots what they take to run all at once: one for each job, or for each of its islands
   */
  record LaneJobs(String batch, long createdMillis, Topic lane, long jobs, long slots) {
    static LaneJobs of(Batch batch, Variant variant, int items, long jobs) {
      return new LaneJobs(
          batch.id(),
          batch.createdMillis(),
          Lanes.of(batch, variant, items),
          jobs,
          jobs * Islands.of(variant, batch.tuning()).count());
    }

    LaneJobs plus(LaneJobs other) {
      return new LaneJobs(batch, createdMillis, lane, jobs + other.jobs, slots + other.slots);
    }
  }

  UnfinishedJobs(Queries queries, FleetClock clock) {
    this.clock = clock;
    due = clock.nanos();
    this.queries = queries;
  }

  /** The slots that one kind of worker could fill now. */
  public long slots(WorkerKind kind) {
    return groups().stream()
        .filter(group -> WorkerKind.of(group.lane()) == kind)
        .mapToLong(LaneJobs::slots)
        .sum();
  }

  /** Those of one team. */
  public long jobs(String team) {
    return groups().stream()
        .filter(group -> BatchIds.team(group.batch()).equals(team))
        .mapToLong(LaneJobs::jobs)
        .sum();
  }

  /** The count may be a moment old. */
  synchronized List<LaneJobs> groups() {
    long start = clock.nanos();
    if (start - due >= 0) {
      groups = queries.openBatches().stream().flatMap(open -> groups(open).stream()).toList();
      long end = clock.nanos();
      due = end + Math.max(LEAST_REST_NANOS, REST * (end - start));
    }
    return groups;
  }

  /** Only a genetic variant's lane depends on the instance, so most batches need no more query. */
  private List<LaneJobs> groups(Queries.OpenBatch open) {
    Batch batch = open.batch();
    if (batch.variants().stream().anyMatch(variant -> variant.parameters() != null)) {
      return jobByJob(batch);
    }
    List<LaneJobs> own = new ArrayList<>();
    for (WorkerKind kind : WorkerKind.values()) {
      batch.variants().stream()
          .filter(variant -> WorkerKind.of(variant) == kind && open.backlog().of(kind) > 0)
          .findFirst()
          .ifPresent(variant -> own.add(LaneJobs.of(batch, variant, 0, open.backlog().of(kind))));
    }
    return own;
  }

  private List<LaneJobs> jobByJob(Batch batch) {
    List<Subject> subjects = queries.subjects(batch.id());
    Set<Integer> finished = queries.finishedJobs(batch.id());
    Map<Topic, LaneJobs> byLane = new EnumMap<>(Topic.class);
    // The instances of a new batch can arrive a moment after its header.
    for (int job = 0; job < subjects.size() * batch.variants().size(); job++) {
      if (!finished.contains(job)) {
        Variant variant = batch.variants().get(batch.variantOf(job));
        LaneJobs one = LaneJobs.of(batch, variant, subjects.get(batch.instanceOf(job)).items(), 1);
        byLane.merge(one.lane(), one, LaneJobs::plus);
      }
    }
    return List.copyOf(byLane.values());
  }
}
