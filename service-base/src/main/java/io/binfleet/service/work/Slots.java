package io.binfleet.service.work;

import io.binfleet.protocol.Topic;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a set number of jobs run at a time. A free slot goes to the lane that has had the least time
 * lately. Long jobs take no slot, or they would hold up all others; their lane limits them itself.
 */
final class Slots {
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

  /** Joins the queue. With {@code alone}, the job runs while no other does. */
  synchronized Ticket request(Topic lane, boolean alone) {
    Ticket ticket = new Ticket(lane, alone);
    used.merge(lane, pace - CREDIT_NANOS, Math::max);
    waiting.add(ticket);
    dispatch();
    return ticket;
  }

  private synchronized void leave(Ticket ticket) {
    waiting.remove(ticket);
    if (running.remove(ticket) && ticket.takesSlot()) {
      used.merge(ticket.lane, clock.getAsLong() - ticket.since, Long::sum);
    }
    dispatch();
  }

  private void dispatch() {
    for (Ticket next = next(); next != null; next = next()) {
      waiting.remove(next);
      running.add(next);
      pace = Math.max(pace, used(next));
      next.since = clock.getAsLong();
      next.granted.countDown();
    }
  }

  private @Nullable Ticket next() {
    if (running.stream().anyMatch(ticket -> ticket.alone)) {
      return null;
    }
    boolean free = running.stream().filter(Ticket::takesSlot).count() < capacity;
    Ticket next = null;
    for (Ticket ticket : waiting) {
      if (ticket.alone) {
        return running.isEmpty() ? ticket : null;
      }
      if ((free || !ticket.takesSlot()) && (next == null || used(ticket) < used(next))) {
        next = ticket;
      }
    }
    return next;
  }

  private long used(Ticket ticket) {
    return used.getOrDefault(ticket.lane, 0L);
  }

  /** A place in the queue, and then a slot. */
  final class Ticket implements AutoCloseable {
    private final Topic lane;
    private final boolean alone;
    private final CountDownLatch granted = new CountDownLatch(1);
    private long since;

    private Ticket(Topic lane, boolean alone) {
      this.lane = lane;
      this.alone = alone;
    }

    boolean granted() {
      return granted.getCount() == 0;
    }

    /** Waits for the slot; false if the reason to give up comes first. */
    boolean await(BooleanSupplier giveUp) throws InterruptedException {
      while (!giveUp.getAsBoolean()) {
        if (granted.await(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
          return !giveUp.getAsBoolean();
        }
      }
      return false;
    }

    @Override
    public void close() {
      leave(this);
    }

    private boolean takesSlot() {
      return lane != Topic.JOBS_EVOLUTION_LONG;
    }
  }
}
