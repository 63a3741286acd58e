package io.binfleet.service.work;

import io.binfleet.protocol.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a set number of short jobs run at a time, and as many long ones beside them. A free slot
 * goes to a job that the dispatcher has sent ahead, or else to the lane that has had the least time
 * lately.
 */
final class Slots {
  /** A job that has run for this long is not expected to end soon, nor to be about to crash. */
  static final Duration SETTLED = Duration.ofSeconds(15);

  /** A wait behind an isolated job that is not worth handing other jobs back for. */
  private static final long BRIEF_NANOS = TimeUnit.SECONDS.toNanos(2);

  private static final long CREDIT_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long LOOK_MILLIS = 100;

  private final int capacity;
  private final LongSupplier clock;
  private final List<Ticket> waiting = new ArrayList<>();
  private final List<Ticket> running = new ArrayList<>();
  private final Map<Topic, Long> used = new EnumMap<>(Topic.class);
  private long pace;

  Slots(int capacity, LongSupplier clock) {
    this.capacity = capacity;
    this.clock = clock;
  }

  /**
   * Joins the queue.
   *
   * @param isolation if not zero, the job starts once all others have ended or settled, and no
   *     other starts for so long
   */
  synchronized Ticket request(Topic lane, Duration isolation, boolean ahead) {
    Ticket ticket = new Ticket(lane, isolation, ahead);
    used.merge(lane, pace - CREDIT_NANOS, Math::max);
    waiting.add(ticket);
    dispatch();
    return ticket;
  }

  /** Whether a further job of a lane could start soon. */
  boolean expectRoom(Topic lane) {
    return expectRoom(lane, null);
  }

  private synchronized boolean expectRoom(Topic lane, @Nullable Ticket own) {
    if (isolated()
        .filter(t -> !t.equals(own) && clock.getAsLong() - t.requested >= BRIEF_NANOS)
        .isPresent()) {
      return false;
    }
    return free(lane) || (!lane.holdsLongJobs() && rivals(lane).anyMatch(t -> !t.hasRun(SETTLED)));
  }

  private synchronized void leave(Ticket ticket) {
    waiting.remove(ticket);
    if (running.remove(ticket) && !ticket.lane.holdsLongJobs()) {
      used.merge(ticket.lane, clock.getAsLong() - ticket.since, Long::sum);
    }
    dispatch();
  }

  /** Time alone can make room, so those who wait also call this. */
  synchronized void dispatch() {
    for (Ticket next = next(); next != null; next = next()) {
      waiting.remove(next);
      running.add(next);
      pace = Math.max(pace, used(next));
      next.since = clock.getAsLong();
      next.granted.countDown();
    }
  }

  private @Nullable Ticket next() {
    Ticket isolated = isolated().orElse(null);
    if (isolated != null) {
      boolean quiet = running.stream().allMatch(ticket -> ticket.hasRun(SETTLED));
      return quiet && !isolated.granted() ? isolated : null;
    }
    boolean shortFree = free(Topic.JOBS_EVOLUTION_QUICK);
    boolean longFree = free(Topic.JOBS_EVOLUTION_LONG);
    Ticket next = null;
    for (Ticket ticket : waiting) {
      if ((ticket.lane.holdsLongJobs() ? longFree : shortFree)
          && (next == null || (!next.ahead && (ticket.ahead || used(ticket) < used(next))))) {
        next = ticket;
      }
    }
    return next;
  }

  /** The job that keeps all others from starting: one in isolation, or the next that can be. */
  private Optional<Ticket> isolated() {
    return running.stream()
        .filter(ticket -> ticket.isolates() && !ticket.hasRun(ticket.isolation))
        .findFirst()
        .or(() -> waiting.stream().filter(t -> t.isolates() && free(t.lane)).findFirst());
  }

  private boolean free(Topic lane) {
    return rivals(lane).count() < capacity;
  }

  /** The running jobs that have slots of the kind that a lane needs. */
  private Stream<Ticket> rivals(Topic lane) {
    return running.stream().filter(ticket -> ticket.lane.holdsLongJobs() == lane.holdsLongJobs());
  }

  private long used(Ticket ticket) {
    return used.getOrDefault(ticket.lane, 0L);
  }

  /** A place in the queue, and then a slot. */
  final class Ticket implements AutoCloseable {
    private final Topic lane;
    private final Duration isolation;
    private final boolean ahead;
    private final CountDownLatch granted = new CountDownLatch(1);
    private final long requested = clock.getAsLong();
    private long since;

    private Ticket(Topic lane, Duration isolation, boolean ahead) {
      this.ahead = ahead;
      this.lane = lane;
      this.isolation = isolation;
    }

    boolean granted() {
      return granted.getCount() == 0;
    }

    /** Whether it waits, and is not likely to start soon. */
    boolean stuck() {
      synchronized (Slots.this) {
        return !granted() && !expectRoom(lane, this);
      }
    }

    /** Waits for the slot; false if the reason to give up comes first. */
    boolean await(BooleanSupplier giveUp) throws InterruptedException {
      while (!giveUp.getAsBoolean()) {
        if (granted.await(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
          return !giveUp.getAsBoolean();
        }
        dispatch();
      }
      return false;
    }

    @Override
    public void close() {
      leave(this);
    }

    private boolean isolates() {
      return !isolation.isZero();
    }

    private boolean hasRun(Duration age) {
      return clock.getAsLong() - since >= age.toNanos();
    }
  }
}
