package io.binfleet.dispatch.decide;

import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.Heartbeat;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The workers, as their heartbeats show them, and where each can be reached. */
public final class Roster {
  /** A worker that is late still counts for a lane that it shares, where no job waits for it. */
  private static final Duration MEMORY = Duration.ofMinutes(1);

  private static final Duration FRESH = Duration.ofSeconds(1);

  private final Map<String, Heard> workers = new TreeMap<>();
  private final Map<Topic, List<Station>> stations = new EnumMap<>(Topic.class);
  private final Outlet outlet;
  private final FleetClock clock;
  private FleetClock.Deadline stale;

  /** What matters here of a heartbeat. It has no reading if it is of release 0.2.0. */
  private record Post(WorkerKind kind, int slots, boolean up, Heartbeat.@Nullable Reading reading) {
    List<Inbox> reads(Topic lane) {
      return reading == null
          ? List.of()
          : reading.partitions().getOrDefault(lane, List.of()).stream()
              .map(partition -> new Inbox(lane, partition))
              .toList();
    }
  }

  private record Heard(Post post, long millis) {}

  /** Knows no worker yet. */
  public Roster(Outlet outlet, FleetClock clock) {
    this.outlet = outlet;
    this.clock = clock;
    stale = clock.after(FRESH);
  }

  /** Takes a heartbeat, and when it came by this machine's clock. */
  public void note(Heartbeat beat, long millis) {
    String key = beat.kind().id() + "/" + beat.name();
    Post post =
        new Post(beat.kind(), beat.slots(), beat.phase() == Heartbeat.Phase.UP, beat.reading());
    Heard before =
        beat.phase() == Heartbeat.Phase.STOPPED
            ? workers.remove(key)
            : workers.put(key, new Heard(post, millis));
    if (before == null || !before.post().equals(post) || !post.up()) {
      stations.clear();
    }
  }

  /** How many workers of a kind take jobs. */
  public int count(WorkerKind kind) {
    return live(kind).size();
  }

  /** Whether each evolution worker needs partitions of its own. */
  public boolean partitioned() {
    return !outlet.shareGroups()
        || live(WorkerKind.EVOLUTION).stream()
            .anyMatch(post -> post.reading() != null && post.reading().turnedAway());
  }

  /** Those that take the jobs of one of the usual lanes. */
  List<Station> stations(Topic lane) {
    if (stale.passed()) {
      workers.values().removeIf(heard -> !within(heard, MEMORY));
      stations.clear();
      stale = clock.after(FRESH);
    }
    return stations.computeIfAbsent(lane, this::survey);
  }

  private List<Station> survey(Topic lane) {
    Topic own = lane.withoutShareGroups();
    boolean direct = !lane.shared() || partitioned();
    boolean shared = lane.shared() && outlet.shareGroups();
    List<Station> found = new ArrayList<>();
    Set<Inbox> claimed = new HashSet<>();
    int others = 0;
    int otherSlots = 0;
    for (Heard heard : workers.values()) {
      Post post = heard.post();
      if (post.kind() != WorkerKind.of(lane)) {
        continue;
      }
      List<Inbox> reads = post.reads(own);
      int inHand = Lanes.inHand(lane, post.slots());
      if (direct && takesJobs(heard) && !reads.isEmpty()) {
        // With one inbox, its jobs start in order.
        found.add(new Station(reads.subList(0, 1), reads, rivals(post, own), post.slots(), inHand));
        claimed.addAll(reads);
      } else if (shared || post.reading() == null) {
        others += inHand;
        otherSlots += post.slots();
      }
    }
    Topic common = shared ? lane : own;
    List<Inbox> rest = inboxes(common).filter(inbox -> !claimed.contains(inbox)).toList();
    if (others > 0 && !rest.isEmpty()) {
      List<Inbox> rivals = shared ? sharedRivals(LaneGroup.of(lane)) : rest;
      found.add(new Station(rest, rest, rivals, otherSlots, others));
    }
    return found;
  }

  private List<Inbox> sharedRivals(LaneGroup pool) {
    return Stream.of(pool.small, pool.large).distinct().flatMap(this::inboxes).toList();
  }

  private Stream<Inbox> inboxes(Topic lane) {
    return IntStream.range(0, outlet.partitions(lane))
        .mapToObj(partition -> new Inbox(lane, partition));
  }

  private static List<Inbox> rivals(Post post, Topic lane) {
    return Topic.lanes().stream()
        .filter(other -> other.holdsLongJobs() == lane.holdsLongJobs())
        .flatMap(other -> post.reads(other).stream())
        .toList();
  }

  private List<Post> live(WorkerKind kind) {
    return workers.values().stream()
        .filter(heard -> heard.post().kind() == kind && takesJobs(heard))
        .map(Heard::post)
        .toList();
  }

  private boolean takesJobs(Heard heard) {
    return heard.post().up() && within(heard, Heartbeat.SILENCE);
  }

  private boolean within(Heard heard, Duration time) {
    return clock.millis() - heard.millis() <= time.toMillis();
  }
}
