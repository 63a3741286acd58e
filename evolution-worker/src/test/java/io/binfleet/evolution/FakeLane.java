package io.binfleet.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.work.Verdict;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

/** A share partition and a worker, on one thread and a fake clock. */
final class FakeLane implements ShareGroup.Broker, ShareGroup.Work {
  private static final long LOCK_MILLIS = 6000;
  private static final long POLL_MILLIS = 250;

  long now;
  final FleetClock clock = FleetClock.of(() -> now);
  final Deque<ConsumerRecord<String, byte[]>> available = new ArrayDeque<>();

  /** In order: {@code join N}, {@code start KEY}, {@code requeue KEY LANE} and the like. */
  final List<String> calls = new ArrayList<>();

  final Set<String> unwanted = new HashSet<>();
  Function<ConsumerRecord<String, byte[]>, Verdict> verdicts = record -> Verdict.SETTLED;
  LongSupplier jobMillis = () -> 10;
  BooleanSupplier room = () -> true;
  BooleanSupplier loseLock = () -> false;
  BooleanSupplier letIn = () -> true;
  long stopAt = 600_000;
  private long offsets;

  void add(String key) {
    available.add(record(key, offsets++, 1));
  }

  long count(String start) {
    return calls.stream().filter(call -> call.startsWith(start)).count();
  }

  private static ConsumerRecord<String, byte[]> record(String key, long offset, int count) {
    return new ConsumerRecord<>(
        "lane",
        0,
        offset,
        0,
        TimestampType.CREATE_TIME,
        0,
        0,
        key,
        new byte[0],
        new RecordHeaders(),
        Optional.empty(),
        Optional.of((short) count));
  }

  @Override
  public boolean shares() {
    return true;
  }

  @Override
  public ShareGroup.Member join(int recordsAtOnce) {
    calls.add("join " + recordsAtOnce);
    return new Consumer(recordsAtOnce);
  }

  @Override
  public void requeue(List<ConsumerRecord<String, byte[]>> jobs, Topic lane) {
    for (ConsumerRecord<String, byte[]> job : jobs) {
      calls.add("requeue " + job.key() + " " + lane);
      add(job.key());
    }
  }

  @Override
  public boolean running() {
    return now < stopAt;
  }

  @Override
  public boolean draining() {
    return !running();
  }

  @Override
  public boolean expectsRoom() {
    return room.getAsBoolean();
  }

  @Override
  public Future<Verdict> start(ConsumerRecord<String, byte[]> record) {
    calls.add("start " + record.key());
    boolean skipped = unwanted.contains(record.key());
    Verdict verdict = skipped ? Verdict.SKIPPED : verdicts.apply(record);
    long end = now + (verdict == Verdict.SETTLED ? jobMillis.getAsLong() : 0);
    return new CompletableFuture<>() {
      @Override
      public boolean isDone() {
        return now >= end;
      }

      @Override
      public Verdict get(long timeout, TimeUnit unit) throws TimeoutException {
        now = Math.max(now, Math.min(end, now + unit.toMillis(timeout)));
        if (!isDone()) {
          throw new TimeoutException();
        }
        calls.add(verdict + " " + record.key());
        return verdict;
      }
    };
  }

  @Override
  public boolean discard(ConsumerRecord<String, byte[]> record, long arrivedAt) {
    return unwanted.contains(record.key());
  }

  private final class Consumer implements ShareGroup.Member {
    private final int atOnce;
    private final List<ConsumerRecord<String, byte[]>> unanswered = new ArrayList<>();
    private final List<ConsumerRecord<String, byte[]>> renewed = new ArrayList<>();
    private long lockedAt;

    Consumer(int atOnce) {
      this.atOnce = atOnce;
    }

    @Override
    public Iterable<ConsumerRecord<String, byte[]>> poll() {
      assertThat(unanswered).as("records that were neither accepted nor renewed").isEmpty();
      if (!renewed.isEmpty() && (now - lockedAt >= LOCK_MILLIS || loseLock.getAsBoolean())) {
        release();
      }
      unanswered.addAll(renewed);
      renewed.clear();
      while (unanswered.size() < atOnce && !available.isEmpty()) {
        unanswered.add(available.remove());
      }
      now += unanswered.isEmpty() ? POLL_MILLIS : 0;
      lockedAt = now;
      return List.copyOf(unanswered);
    }

    @Override
    public boolean in() {
      return letIn.getAsBoolean();
    }

    @Override
    public void renew(ConsumerRecord<String, byte[]> record) {
      assertThat(unanswered.remove(record)).isTrue();
      renewed.add(record);
    }

    @Override
    public void accept(ConsumerRecord<String, byte[]> record) {
      assertThat(unanswered.remove(record)).isTrue();
      calls.add("accept " + record.key());
    }

    @Override
    public void close() {
      calls.add("leave");
      renewed.addAll(unanswered);
      release();
    }

    private void release() {
      renewed.forEach(
          lost ->
              available.addFirst(
                  record(lost.key(), lost.offset(), lost.deliveryCount().orElseThrow() + 1)));
      renewed.clear();
    }
  }
}
