package io.binfleet.evolution;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.work.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A worker's part in one lane's share group. A partition delivers only so far past its oldest
 * unfinished record, so a consumer is in the group only while it could start a job soon.
 */
final class ShareGroup {
  private static final long RENEW_MILLIS = 3000;

  /** After so many unwanted jobs in a row, the rest are likely to be many. */
  private static final int SWEEP_AFTER = 50;

  /** More skip faster, but those that turn out to be wanted lose their place in the lane. */
  private static final int SWEEP_SIZE = 100;

  /** Long enough to join the group, which takes up to two of its heartbeats. */
  private static final Duration SWEEP_START = Duration.ofSeconds(12);

  /** A lane that gives nothing for so long is empty. */
  private static final Duration SWEEP_END = Duration.ofSeconds(1);

  /** A consumer that has not got in for so long is kept out, although it has not failed. */
  private static final Duration JOIN_TIME = Duration.ofSeconds(20);

  /** How often a worker tries a group that is full. */
  private static final Duration KNOCK_PERIOD = Duration.ofMinutes(1);

  private final Topic lane;
  private final Broker broker;
  private final Work work;
  private final FleetClock clock;
  private final AtomicBoolean sweeping = new AtomicBoolean();

  /** The threads whose consumers are in the group, or left it of their own accord. */
  private final Set<Thread> admitted = ConcurrentHashMap.newKeySet();

  private volatile @Nullable RuntimeException failure;

  /** While the group is full, when a consumer may try it again. */
  private FleetClock.@Nullable Deadline nextKnock;

  /** The group takes no further member. */
  static final class Full extends RuntimeException {
    private static final long serialVersionUID = 1;

    Full(Throwable cause) {
      super(cause);
    }
  }

  /** The lane's side in Kafka. */
  interface Broker {
    /** Whether the cluster has share groups now. */
    boolean shares();

    Member join(int recordsAtOnce);

    /** Returns once the jobs are at the end of a lane. */
    void requeue(List<ConsumerRecord<String, byte[]>> jobs, Topic lane);
  }

  /** One consumer in the group. It answers for all its records before it polls again. */
  interface Member extends AutoCloseable {
    /** Waits a moment for records. Throws {@link Full}. */
    Iterable<ConsumerRecord<String, byte[]>> poll();

    /** Whether the group has let it in. */
    boolean in();

    void renew(ConsumerRecord<String, byte[]> record);

    void accept(ConsumerRecord<String, byte[]> record);

    @Override
    void close();
  }

  /** The lane's side in the worker. */
  interface Work {
    /** False once the time for handing jobs back is over. */
    boolean running();

    boolean draining();

    boolean expectsRoom();

    /** Handles a job on another thread. */
    Future<Verdict> start(ConsumerRecord<String, byte[]> record);

    /** Whether a record needs no result. */
    boolean discard(ConsumerRecord<String, byte[]> record, long arrivedAt);
  }

  /** A record that a consumer holds, and the handling of it. */
  private record Held(ConsumerRecord<String, byte[]> record, Future<Verdict> run) {
    boolean is(ConsumerRecord<String, byte[]> other) {
      return record.partition() == other.partition()
          && record.offset() == other.offset()
          && record.deliveryCount().equals(other.deliveryCount());
    }
  }

  ShareGroup(Topic lane, Broker broker, Work work, FleetClock clock) {
    this.lane = lane;
    this.broker = broker;
    this.work = work;
    this.clock = clock;
  }

  /** Is one member of the group for as long as it can be, which may be not at all. */
  void takePart() throws InterruptedException, ExecutionException {
    try {
      if (canTakeMore() && mayKnock() && consume()) {
        sweep();
      }
    } catch (Full e) {
      knockAt(clock.after(KNOCK_PERIOD));
      admitted.remove(Thread.currentThread());
    } catch (RuntimeException e) {
      failure = e;
      admitted.remove(Thread.currentThread());
      throw e;
    }
  }

  /** Whether the worker has room for a job, and none of its consumers can get one. */
  boolean shutOut() {
    return admitted.isEmpty() && work.expectsRoom();
  }

  /** Whether the group was too full for the last consumer that tried it. */
  synchronized boolean turnedAway() {
    return nextKnock != null;
  }

  /** The last failure of a consumer, unless one has got in since. */
  @Nullable RuntimeException failure() {
    return failure;
  }

  /** Only one consumer at a time tries a full group. */
  private synchronized boolean mayKnock() {
    if (nextKnock == null) {
      return true;
    }
    boolean due = nextKnock.passed();
    if (due) {
      nextKnock = clock.after(KNOCK_PERIOD);
    }
    return due;
  }

  private synchronized void knockAt(FleetClock.@Nullable Deadline when) {
    nextKnock = when;
  }

  private boolean canTakeMore() {
    return broker.shares() && work.expectsRoom();
  }

  /** Handles one job at a time; true if it ends because it is this member's turn to sweep. */
  private boolean consume() throws InterruptedException, ExecutionException {
    try (Member member = broker.join(1)) {
      Held held = null;
      int skipped = 0;
      FleetClock.Deadline joining = clock.after(JOIN_TIME);
      boolean knocking = turnedAway();
      while (work.running() && (canTakeMore() || (held != null && !held.run().isDone()))) {
        // Each poll returns a renewed record again. If the renewal failed it does not, and the job
        // runs on in its slot while the broker delivers the record anew.
        Iterable<ConsumerRecord<String, byte[]>> records = member.poll();
        noteStanding(member, joining);
        if (knocking && member.in()) {
          knocking = false;
          knockAt(null);
        }
        for (ConsumerRecord<String, byte[]> record : records) {
          if (held == null || !held.is(record)) {
            held = new Held(record, work.start(record));
          }
          try {
            skipped = finish(member, record, held) ? skipped + 1 : 0;
            held = null;
          } catch (TimeoutException e) {
            member.renew(record);
          }
        }
        if (skipped >= SWEEP_AFTER && held == null) {
          if (sweeping.compareAndSet(false, true)) {
            return true;
          }
          skipped = 0;
        }
      }
      return false;
    }
  }

  private void noteStanding(Member member, FleetClock.Deadline joining) {
    if (member.in()) {
      if (admitted.add(Thread.currentThread())) {
        failure = null;
      }
    } else if (joining.passed()) {
      admitted.remove(Thread.currentThread());
    }
  }

  /** Waits for a job until its lock is due for renewal; true if it was skipped. */
  private boolean finish(Member member, ConsumerRecord<String, byte[]> record, Held held)
      throws InterruptedException, ExecutionException, TimeoutException {
    Verdict verdict = held.run().get(RENEW_MILLIS, TimeUnit.MILLISECONDS);
    if (verdict == Verdict.HANDED_BACK) {
      // It has waited its turn once, and need not wait behind a large batch again.
      broker.requeue(
          List.of(record), lane == Topic.JOBS_EVOLUTION_BULK ? Topic.JOBS_EVOLUTION_QUICK : lane);
    }
    member.accept(record);
    return verdict == Verdict.SKIPPED;
  }

  /** Skips jobs many at a time, until one is wanted or the lane is empty. */
  private void sweep() {
    try (Member member = broker.join(SWEEP_SIZE)) {
      FleetClock.Deadline deadline = clock.after(SWEEP_START);
      List<ConsumerRecord<String, byte[]>> wanted = new ArrayList<>();
      while (wanted.isEmpty() && !deadline.passed() && !work.draining()) {
        Iterable<ConsumerRecord<String, byte[]>> records = member.poll();
        long arrivedAt = clock.nanos();
        for (ConsumerRecord<String, byte[]> record : records) {
          if (!work.discard(record, arrivedAt)) {
            wanted.add(record);
          }
          deadline = clock.after(SWEEP_END);
        }
        broker.requeue(wanted, lane);
        records.forEach(member::accept);
      }
    } finally {
      sweeping.set(false);
    }
  }
}
