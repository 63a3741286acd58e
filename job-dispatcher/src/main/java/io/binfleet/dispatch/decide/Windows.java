package io.binfleet.dispatch.decide;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.JobId;
import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;

/**
 * The jobs that have been released and are not finished, and the room for more. A station gets what
 * it keeps in hand. If its jobs are so short that it would run dry between two releases, it also
 * gets a reserve: as many as it has lately finished in a moment.
 */
final class Windows {
  /** That moment. A longer one costs fewer requests, and makes a new batch wait for longer. */
  private static final Duration HEURISTIC_RESERVE = Duration.ofMillis(500);

  private static final Duration EVOLUTION_RESERVE = Duration.ofMillis(100);

  /** A job that is away for more than so many of those moments is no reason for a reserve. */
  private static final int SLOW = 4;

  /** Heuristic jobs go once there is room for one part in so many, so that they share a request. */
  private static final int HEURISTIC_STEPS = 4;

  private final Map<Inbox, Window> windows = new HashMap<>();
  private final Map<String, Map<JobId, Window>> byBatch = new HashMap<>();
  private final FleetClock clock;
  private long turns;

  /** One partition's jobs. */
  private final class Window {
    /** With the time of each one's release, the oldest first. */
    final Map<JobId, Long> jobs = new LinkedHashMap<>();

    final long moment;
    long lastTurn;
    private double reserve;
    private long reserveAt = clock.nanos();

    Window(Inbox inbox) {
      moment =
          (inbox.lane().holdsHeuristicJobs() ? HEURISTIC_RESERVE : EVOLUTION_RESERVE).toNanos();
    }

    double reserve() {
      long now = clock.nanos();
      reserve *= Math.exp((double) (reserveAt - now) / moment);
      reserveAt = now;
      return reserve;
    }

    void finished(long releasedAt) {
      if (clock.nanos() - releasedAt < SLOW * moment) {
        reserve = reserve() + 1;
      }
    }
  }

  /** A station that has room. */
  private final class Opening {
    final Station station;
    int room;
    int busy;
    long lastTurn;

    Opening(Station station, boolean reserves) {
      this.station = station;
      double reserve = station.reads().stream().mapToDouble(inbox -> window(inbox).reserve()).sum();
      room = station.inHand() + (reserves ? (int) reserve : 0) - load(station.reads());
      busy = load(station.rivals());
      lastTurn = window(station.inboxes().get(0)).lastTurn;
    }
  }

  /** The room in one lane, for one round. Each job goes to the station that has least to do. */
  final class Room {
    private final PriorityQueue<Opening> openings =
        new PriorityQueue<>(
            Comparator.<Opening>comparingDouble(one -> (double) one.busy / one.station.inHand())
                .thenComparingLong(one -> one.lastTurn));

    boolean left() {
      return !openings.isEmpty();
    }

    /** Counts a job against the station whose turn it is. */
    Release fill(Function<Inbox, Release> release) {
      Opening opening = openings.remove();
      Inbox inbox =
          Collections.min(
              opening.station.inboxes(),
              Comparator.<Inbox>comparingInt(one -> window(one).jobs.size())
                  .thenComparingLong(one -> window(one).lastTurn));
      Release job = release.apply(inbox);
      Window window = window(inbox);
      window.jobs.put(job.job(), clock.nanos());
      window.lastTurn = ++turns;
      byBatch.computeIfAbsent(job.batch().id(), id -> new HashMap<>()).put(job.job(), window);
      opening.lastTurn = turns;
      opening.busy++;
      if (--opening.room > 0) {
        openings.add(opening);
      }
      return job;
    }
  }

  Windows(FleetClock clock) {
    this.clock = clock;
  }

  Room room(Topic lane, List<Station> stations) {
    Room room = new Room();
    for (Station station : stations) {
      Opening opening = new Opening(station, !lane.holdsLongJobs());
      if (opening.room > (lane.holdsHeuristicJobs() ? station.inHand() / HEURISTIC_STEPS : 0)) {
        room.openings.add(opening);
      }
    }
    return room;
  }

  /** A job that is not counted here is passed over: an earlier dispatcher may have released it. */
  void finished(JobId job) {
    Window window = byBatch.getOrDefault(job.batch(), Map.of()).get(job);
    if (window != null) {
      window.finished(requireNonNull(window.jobs.get(job)));
      drop(job, window);
    }
  }

  boolean holds(String batch) {
    return byBatch.containsKey(batch);
  }

  /** Stops counting a batch's jobs. */
  void free(String batch) {
    byBatch.getOrDefault(batch, Map.of()).forEach((job, window) -> window.jobs.remove(job));
    byBatch.remove(batch);
  }

  /** The lanes that have held a job for so long. */
  Set<Topic> lanesHolding(Duration time) {
    Set<Topic> lanes = EnumSet.noneOf(Topic.class);
    windows.forEach(
        (inbox, window) -> {
          if (window.jobs.values().stream()
              .limit(1)
              .anyMatch(at -> clock.since(at).compareTo(time) >= 0)) {
            lanes.add(inbox.lane());
          }
        });
    return lanes;
  }

  /** Stops counting the oldest jobs beyond those that a partition holds: their marks were lost. */
  void limit(Inbox inbox, long most) {
    Window window = window(inbox);
    while (window.jobs.size() > most) {
      drop(window.jobs.keySet().iterator().next(), window);
    }
  }

  private void drop(JobId job, Window window) {
    window.jobs.remove(job);
    Map<JobId, Window> ofBatch = requireNonNull(byBatch.get(job.batch()));
    ofBatch.remove(job);
    if (ofBatch.isEmpty()) {
      byBatch.remove(job.batch());
    }
  }

  private int load(List<Inbox> inboxes) {
    return inboxes.stream().mapToInt(inbox -> window(inbox).jobs.size()).sum();
  }

  private Window window(Inbox inbox) {
    return windows.computeIfAbsent(inbox, Window::new);
  }
}
