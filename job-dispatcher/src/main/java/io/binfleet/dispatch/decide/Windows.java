package io.binfleet.dispatch.decide;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.JobId;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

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

  /**
   * Slow heuristic jobs go only while less than this waits for each slot, so that turns stay short.
   */
  private static final double HEURISTIC_QUEUE_MILLIS = 1000;

  private final Map<Inbox, Window> windows = new HashMap<>();
  private final Map<String, Map<JobId, Window>> byBatch = new HashMap<>();
  private final FleetClock clock;
  private long turns;

  /** A job in its lane. */
  private record Flight(long releasedAt, Loan loan) {}

  /** One partition's jobs. */
  private final class Window {
    /** The oldest first. */
    final Map<JobId, Flight> jobs = new LinkedHashMap<>();

    /** What they are expected to take. */
    double millis;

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

    void finished(JobId job) {
      if (clock.nanos() - requireNonNull(jobs.get(job)).releasedAt() < SLOW * moment) {
        reserve = reserve() + 1;
      }
    }

    void add(JobId job, Loan loan) {
      jobs.put(job, new Flight(clock.nanos(), loan));
      millis += loan.millis();
    }

    void remove(JobId job, OptionalDouble took) {
      Loan loan = requireNonNull(jobs.remove(job)).loan();
      millis = jobs.isEmpty() ? 0 : millis - loan.millis();
      loan.settle().accept(took);
    }
  }

  /** A station's room. */
  private final class Opening {
    final Station station;
    int load;
    int room;
    int busy;
    double millisLeft = Double.POSITIVE_INFINITY;
    long lastTurn;

    Opening(Station station) {
      this.station = station;
      load = load(station.reads());
      room = station.inHand() - load;
      busy = load(station.rivals());
      lastTurn = window(station.inboxes().get(0)).lastTurn;
    }

    double sum(ToDoubleFunction<Window> figure) {
      return station.reads().stream().map(Windows.this::window).mapToDouble(figure).sum();
    }

    boolean open() {
      return room > 0 && (millisLeft > 0 || load <= station.slots());
    }
  }

  /** The room in one lane, for one round. Each job goes to the station that has least to do. */
  final class Room {
    private final PriorityQueue<Opening> openings =
        new PriorityQueue<>(
            Comparator.<Opening>comparingDouble(one -> (double) one.busy / one.station.inHand())
                .thenComparingLong(one -> one.lastTurn));

    private int load;

    boolean left() {
      return !openings.isEmpty();
    }

    /** Whether the next job would find a slot free. */
    boolean slotFree() {
      Opening next = openings.peek();
      return next != null && next.busy < next.station.slots();
    }

    /** The jobs that the lane holds. */
    int load() {
      return load;
    }

    private void offer(Opening opening, int leastRoom) {
      load += opening.load;
      if (opening.open() && opening.room >= leastRoom) {
        openings.add(opening);
      }
    }

    /** Counts a job against the station whose turn it is. */
    Release fill(Loan loan, Function<Inbox, Release> release) {
      Opening opening = openings.remove();
      Inbox inbox =
          Collections.min(
              opening.station.inboxes(),
              Comparator.<Inbox>comparingInt(one -> window(one).jobs.size())
                  .thenComparingLong(one -> window(one).lastTurn));
      Release job = release.apply(inbox);
      Window window = window(inbox);
      window.add(job.job(), loan);
      window.lastTurn = ++turns;
      byBatch.computeIfAbsent(job.batch().id(), id -> new HashMap<>()).put(job.job(), window);
      opening.lastTurn = turns;
      opening.busy++;
      opening.load++;
      opening.room--;
      opening.millisLeft -= loan.millis();
      load++;
      if (opening.open()) {
        openings.add(opening);
      }
      return job;
    }
  }

  Windows(FleetClock clock) {
    this.clock = clock;
  }

  /** The room for jobs that wait their turn. */
  Room queue(Topic lane, List<Station> stations) {
    Room room = new Room();
    for (Station station : stations) {
      Opening opening = new Opening(station);
      opening.room += lane.holdsLongJobs() ? 0 : (int) opening.sum(Window::reserve);
      if (lane.holdsHeuristicJobs()) {
        opening.millisLeft =
            HEURISTIC_QUEUE_MILLIS * station.slots() - opening.sum(window -> window.millis);
      }
      room.offer(opening, lane.holdsHeuristicJobs() ? station.inHand() / HEURISTIC_STEPS + 1 : 1);
    }
    return room;
  }

  /** The room for jobs that a worker must have in hand at once. */
  Room bypass(Topic lane, List<Station> stations) {
    Room room = new Room();
    stations.forEach(station -> room.offer(new Opening(station), 1));
    return room;
  }

  /** A job that is not counted here is passed over: an earlier dispatcher may have released it. */
  void finished(JobId job, OptionalDouble millis) {
    Window window = byBatch.getOrDefault(job.batch(), Map.of()).get(job);
    if (window != null) {
      window.finished(job);
      drop(job, window, millis);
    }
  }

  boolean holds(String batch) {
    return byBatch.containsKey(batch);
  }

  /** Stops counting a batch's jobs. */
  void free(String batch) {
    byBatch
        .getOrDefault(batch, Map.of())
        .forEach((job, window) -> window.remove(job, OptionalDouble.empty()));
    byBatch.remove(batch);
  }

  /** The lanes that have held a job for so long. */
  Set<Topic> lanesHolding(Duration time) {
    Set<Topic> lanes = EnumSet.noneOf(Topic.class);
    windows.forEach(
        (inbox, window) -> {
          if (window.jobs.values().stream()
              .limit(1)
              .anyMatch(oldest -> clock.since(oldest.releasedAt()).compareTo(time) >= 0)) {
            lanes.add(inbox.lane());
          }
        });
    return lanes;
  }

  /** Stops counting the oldest jobs beyond those that a partition holds: their marks were lost. */
  void limit(Inbox inbox, long most) {
    Window window = window(inbox);
    while (window.jobs.size() > most) {
      drop(window.jobs.keySet().iterator().next(), window, OptionalDouble.empty());
    }
  }

  private void drop(JobId job, Window window, OptionalDouble millis) {
    window.remove(job, millis);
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
