package io.binfleet.aggregator.fleet;

import io.binfleet.aggregator.store.Ledger;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.aggregator.store.Tally;
import io.binfleet.aggregator.webhook.Webhooks;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.Heartbeat;
import io.binfleet.protocol.job.JobId;
import io.binfleet.service.FleetClock;
import io.binfleet.service.cluster.PublicTopics;
import io.binfleet.service.team.TeamsFile;
import io.binfleet.service.team.Visitor;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
  private final Ledger ledger;
  private final TeamsFile file;
  private final FleetClock clock;

  /** Some jobs that have no result yet. */
  private record Load(long waiting, long running, @Nullable Long oldestWaitMillis) {}

  FleetReporter(
      WorkerBoard workers,
      UnfinishedJobs unfinished,
      Throughput throughput,
      DeadLetterBoard deadLetters,
      Queries queries,
      Webhooks webhooks,
      PublicTopics topics,
      Ledger ledger,
      TeamsFile file,
      FleetClock clock) {
    this.ledger = ledger;
    this.file = file;
    this.webhooks = webhooks;
    this.topics = topics;
    this.clock = clock;
    this.workers = workers;
    this.unfinished = unfinished;
    this.throughput = throughput;
    this.deadLetters = deadLetters;
    this.queries = queries;
  }

  /** The fleet as it is now, as far as a visitor may see it. */
  public FleetStatus status(Visitor visitor) {
    boolean whole = visitor.confinedTo() == null;
    List<FleetStatus.Worker> all =
        workers.all().stream().map(seen -> worker(seen, visitor)).toList();
    List<FleetStatus.WorkerJob> running =
        all.stream()
            .filter(worker -> !worker.state().equals("lost"))
            .flatMap(worker -> worker.running().stream())
            .toList();
    List<UnfinishedJobs.LaneJobs> groups =
        unfinished.groups().stream()
            .filter(group -> visitor.sees(BatchIds.team(group.batch())))
            .toList();
    return new FleetStatus(
        all,
        Topic.usualLanes().stream().map(lane -> lane(lane, groups, running)).toList(),
        teams(visitor, groups, running),
        throughput.rates(visitor::sees),
        whole ? deadLetters.latest() : List.of(),
        webhooks.status(visitor.team()).orElse(null),
        Stream.concat(
                topics.troubles(visitor::sees).stream(),
                file.trouble().filter(words -> whole).stream())
            .toList());
  }

  private List<FleetStatus.TeamUse> teams(
      Visitor visitor, List<UnfinishedJobs.LaneJobs> groups, List<FleetStatus.WorkerJob> running) {
    Map<String, Tally> used = new TreeMap<>();
    ledger.tallies().forEach((key, tally) -> used.merge(key.team(), tally, Tally::plus));
    Stream.of(
            file.now().names().stream(),
            Stream.of(visitor.team()),
            groups.stream().map(group -> BatchIds.team(group.batch())))
        .flatMap(names -> names)
        .forEach(team -> used.putIfAbsent(team, Tally.NONE));
    used.keySet().removeIf(team -> !visitor.sees(team));
    List<FleetStatus.TeamUse> teams = new ArrayList<>();
    used.forEach(
        (team, tally) -> {
          Load load =
              load(
                  groups.stream().filter(group -> BatchIds.team(group.batch()).equals(team)),
                  running.stream().filter(job -> BatchIds.team(job.batch()).equals(team)));
          teams.add(
              new FleetStatus.TeamUse(
                  team,
                  load.waiting(),
                  load.running(),
                  load.oldestWaitMillis(),
                  tally.finished(),
                  tally.solverMillis(),
                  tally.received() == 0 ? null : tally.waitMillis() / tally.received(),
                  webhooks.status(team).orElse(null)));
        });
    return teams;
  }

  private FleetStatus.Worker worker(WorkerBoard.Sighting seen, Visitor visitor) {
    Heartbeat beat = seen.beat();
    return new FleetStatus.Worker(
        beat.name(),
        beat.kind(),
        beat.version(),
        seen.state(),
        beat.trouble(),
        seen.ageMillis(),
        beat.slots(),
        beat.running().stream()
            .filter(run -> visitor.sees(BatchIds.team(run.job().batch())))
            .flatMap(run -> job(run).stream())
            .toList());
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

  private FleetStatus.Lane lane(
      Topic lane, List<UnfinishedJobs.LaneJobs> groups, List<FleetStatus.WorkerJob> running) {
    Load load =
        load(
            groups.stream().filter(group -> group.lane() == lane),
            running.stream().filter(job -> job.lane().equals(name(lane))));
    return new FleetStatus.Lane(
        name(lane), WorkerKind.of(lane), load.waiting(), load.running(), load.oldestWaitMillis());
  }

  /** A job counts as running while any of its islands runs. */
  private Load load(Stream<UnfinishedJobs.LaneJobs> groups, Stream<FleetStatus.WorkerJob> running) {
    Map<List<String>, Long> runningByGroup =
        running
            .map(
                job ->
                    Map.entry(
                        List.of(job.batch(), job.lane()), List.of(job.instance(), job.variant())))
            .distinct()
            .collect(Collectors.groupingBy(Map.Entry::getKey, Collectors.counting()));
    long waiting = 0;
    long oldest = Long.MAX_VALUE;
    for (UnfinishedJobs.LaneJobs group : groups.toList()) {
      long own =
          group.jobs()
              - runningByGroup.getOrDefault(
                  List.of(BatchIds.publicId(group.batch()), name(group.lane())), 0L);
      if (own > 0) {
        waiting += own;
        oldest = Math.min(oldest, group.createdMillis());
      }
    }
    return new Load(
        waiting,
        runningByGroup.values().stream().mapToLong(Long::longValue).sum(),
        waiting == 0 ? null : Math.max(0, clock.millis() - oldest));
  }

  /** Such as {@code heuristic-quick}. */
  private static String name(Topic lane) {
    return lane.nameAfter("").substring(".jobs-".length());
  }
}
