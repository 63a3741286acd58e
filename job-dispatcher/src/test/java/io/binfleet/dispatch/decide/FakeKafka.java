package io.binfleet.dispatch.decide;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Details;
import io.binfleet.protocol.Dispatch;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.Tuning;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.AttemptMark;
import io.binfleet.protocol.job.Heartbeat;
import io.binfleet.protocol.option.BatchPriority;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.protocol.wire.Wire;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lists in place of topics, and a dispatcher that can be replaced, on a fake clock. */
final class FakeKafka implements Outlet, AutoCloseable {
  static final Variant FFF = new Variant("fff", 0, null);
  static final Variant LNS = new Variant("lns", 0, null);

  long now = 1_000_000;
  final FleetClock clock = FleetClock.of(() -> now);

  /** An event's offset is its place here. */
  final List<BatchEvent> events = new ArrayList<>();

  final List<Release> sent = new ArrayList<>();
  final List<Release> inLanes = new ArrayList<>();
  final List<String> told = new ArrayList<>();
  final Map<String, Heartbeat> workers = new TreeMap<>();
  final TreeMap<Long, Agenda.Entry> cursors = new TreeMap<>();
  boolean shareGroups = true;
  long marks;
  Roster roster;
  Dispatcher dispatcher;
  private Checkpoint saved = new Checkpoint(0, 0, 0, 0, Map.of());

  FakeKafka() {
    takeOver();
  }

  /** A new dispatcher starts from the last checkpoint. */
  void takeOver() {
    close();
    roster = new Roster(this, clock);
    dispatcher = new Dispatcher(this, roster, clock, Duration.ofDays(30));
    for (long place = saved.batchesFrom(); place < events.size(); place++) {
      dispatcher.note(events.get((int) place), place);
    }
    cursors
        .tailMap(saved.cursorsFrom())
        .forEach((place, entry) -> dispatcher.resume(entry.batch(), entry.cursor(), place));
  }

  Checkpoint checkpoint() {
    saved = dispatcher.checkpoint(events.size());
    return saved;
  }

  void note(BatchEvent event) {
    events.add(event);
    dispatcher.note(event, events.size() - 1);
  }

  Batch submit(int instances, Map<String, Object> options, Variant... variants) {
    return submit(TeamName.DEFAULT, BatchPriority.NORMAL, instances, options, variants);
  }

  Batch submit(
      String team,
      BatchPriority priority,
      int instances,
      Map<String, Object> options,
      Variant... variants) {
    Batch batch =
        new Batch(
            BatchIds.inTeam(team, "b") + "-" + events.size(),
            now,
            "",
            "",
            instances,
            List.of(variants),
            new Tuning(options),
            "bound",
            0,
            new Details(
                Map.of(), Map.of("priority", List.of(priority.name())), 1, false, null, null),
            null);
    List<Topic> lanes =
        IntStream.range(0, batch.jobs()).mapToObj(job -> laneOf(batch, job)).distinct().toList();
    Batch planned = batch.with(new Dispatch(lanes, 0));
    note(new BatchEvent.Submitted(planned));
    return planned;
  }

  Topic laneOf(Batch batch, int job) {
    return Lanes.of(
        batch, batch.variants().get(batch.variantOf(job)), items(batch, batch.instanceOf(job)));
  }

  /** A worker that has these partitions in each lane of its kind that a consumer group reads. */
  void join(String name, WorkerKind kind, int slots, boolean turnedAway, Integer... partitions) {
    Map<Topic, List<Integer>> owned = new EnumMap<>(Topic.class);
    Topic.lanes().stream()
        .filter(lane -> WorkerKind.of(lane) == kind && !lane.shared())
        .forEach(lane -> owned.put(lane, List.of(partitions)));
    workers.put(
        name,
        new Heartbeat(
            name,
            kind,
            "",
            slots,
            Heartbeat.Phase.UP,
            List.of(),
            null,
            new Heartbeat.Reading(owned, turnedAway)));
  }

  /** Lets time pass, hears the workers, and gives what is released then. */
  List<Release> after(long millis) {
    now += millis;
    workers.values().forEach(beat -> roster.note(beat, now));
    int before = sent.size();
    for (int rounds = 0; dispatcher.round(); rounds++) {
      assertThat(rounds).as("rounds without an end").isLessThan(1000);
    }
    return List.copyOf(sent.subList(before, sent.size()));
  }

  /** Each took a millisecond. */
  void finish(List<Release> jobs) {
    List.copyOf(jobs).forEach(job -> finish(job, 1));
  }

  void finish(Release job, long millis) {
    inLanes.remove(job);
    marks++;
    dispatcher.finished(job.job(), OptionalDouble.of(millis));
  }

  @Override
  public boolean shareGroups() {
    return shareGroups;
  }

  @Override
  public int partitions(Topic lane) {
    return lane.shared() ? 1 : 4;
  }

  /** Every third instance is large. */
  @Override
  public int items(Batch batch, int instance) {
    return instance % 3 == 2 ? 100_000 : 10;
  }

  @Override
  public void send(List<Release> jobs) {
    sent.addAll(jobs);
    inLanes.addAll(jobs);
  }

  @Override
  public void save(String batch, Cursor cursor) {
    cursors.put(marks++, new Agenda.Entry(batch, Wire.decode(Wire.encode(cursor), Cursor.class)));
  }

  @Override
  public long cursorsFrom() {
    return marks;
  }

  @Override
  public void tell(String key, AttemptMark mark) {
    told.add(mark + " " + key);
  }

  @Override
  public Map<Inbox, Long> lag(Topic lane) {
    return IntStream.range(0, partitions(lane))
        .mapToObj(partition -> new Inbox(lane, partition))
        .collect(
            Collectors.toMap(
                inbox -> inbox,
                inbox -> inLanes.stream().filter(job -> job.inbox().equals(inbox)).count()));
  }

  @Override
  public void close() {
    if (dispatcher != null) {
      dispatcher.close();
    }
  }
}
