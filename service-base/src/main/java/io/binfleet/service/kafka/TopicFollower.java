package io.binfleet.service.kafka;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.Troubles;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Follows partitions of a topic, in no group, and tells when it has seen a record. */
public final class TopicFollower {
  /** Of a consumer that follows the fleet's own topics. */
  public static final Map<String, Object> SETTINGS =
      Map.of(
          "isolation.level",
          "read_committed",
          "fetch.max.bytes",
          4 << 20,
          "fetch.max.wait.ms",
          200);

  private static final Duration POLL = Duration.ofMillis(100);

  private final Cluster cluster;
  private final FleetClock clock;
  private final Topic topic;
  private final Supplier<List<TopicPartition>> partitions;
  private final Reader reader;
  private final Map<TopicPartition, Long> positions = new HashMap<>();
  private final CountDownLatch started = new CountDownLatch(1);
  private volatile @Nullable String failure;

  /** Takes the records. If it throws, they are offered again. */
  public interface Reader {
    void accept(ConsumerRecords<String, byte[]> records) throws Exception;

    /** The first offset to read, given the end. Asked each time that a partition is taken up. */
    default long start(TopicPartition partition, long end) throws Exception {
      return 0;
    }
  }

  /** A reader that starts so many records before the end of each partition. */
  public static Reader lastOf(int count, Consumer<ConsumerRecord<String, byte[]>> each) {
    return new Reader() {
      @Override
      public void accept(ConsumerRecords<String, byte[]> records) {
        records.forEach(each);
      }

      @Override
      public long start(TopicPartition partition, long end) {
        return Math.max(0, end - count);
      }
    };
  }

  /** Follows all partitions. Reads nothing until {@link #start} is called. */
  public TopicFollower(Cluster cluster, FleetClock clock, Topic topic, Reader reader) {
    this(cluster, clock, topic, () -> cluster.partitions(topic), reader);
  }

  /**
   * Follows some partitions, which may change. While there are none, it rests until {@link #wake}.
   */
  public TopicFollower(
      Cluster cluster,
      FleetClock clock,
      Topic topic,
      Supplier<List<TopicPartition>> partitions,
      Reader reader) {
    this.clock = clock;
    this.cluster = cluster;
    this.topic = topic;
    this.partitions = partitions;
    this.reader = reader;
  }

  /** Starts to read. */
  public void start(Loops loops) {
    loops.onStop(this::wake);
    loops.start(
        "follow-" + cluster.name(topic),
        () -> {
          cluster.admin();
          if (awaitPartitions(loops)) {
            try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(SETTINGS)) {
              while (loops.running()) {
                follow(consumer, loops);
              }
            } catch (KafkaException e) {
              failure = Troubles.rootOf(e);
              throw e;
            }
          }
        });
  }

  /** Says that there may be partitions to follow again. */
  public synchronized void wake() {
    notifyAll();
  }

  /** Whether all that was there at the start has been read. */
  public boolean warm() {
    return started.getCount() == 0;
  }

  /** Why what it has read cannot be relied on now. */
  public Optional<String> trouble() {
    String name = cluster.name(topic);
    return Optional.ofNullable(failure)
        .map(why -> "it cannot read " + name + " (" + why + "); check the KAFKA_* variables")
        .or(() -> warm() ? Optional.empty() : Optional.of("it is still reading " + name));
  }

  /**
   * Waits until all that has been written by now is read; false if that takes too long. That
   * includes transactions whose commit has not yet reached the partition, and so all open ones.
   */
  public boolean catchUp(Duration patience) {
    FleetClock.Deadline deadline = clock.after(patience);
    wake();
    try {
      return cluster.reachable()
          && cluster
              .ends(partitions.get(), IsolationLevel.READ_UNCOMMITTED, patience)
              .entrySet()
              .stream()
              .allMatch(end -> reach(end.getKey(), end.getValue(), deadline.left()));
    } catch (KafkaException e) {
      return false;
    }
  }

  /** Waits until every record before an offset is read; false if that takes too long. */
  public synchronized boolean reach(TopicPartition partition, long offset, Duration patience) {
    FleetClock.Deadline deadline = clock.after(patience);
    try {
      while (positions.getOrDefault(partition, -1L) < offset) {
        if (deadline.passed()) {
          return false;
        }
        TimeUnit.NANOSECONDS.timedWait(this, deadline.left().toNanos());
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Returns when the service stops, or when the partitions to follow have changed. */
  private void follow(KafkaConsumer<String, byte[]> consumer, Loops loops) throws Exception {
    List<TopicPartition> followed = partitions.get();
    Map<TopicPartition, Long> next = retain(followed);
    consumer.assign(followed);
    if (followed.isEmpty()) {
      awaitPartitions(loops);
      return;
    }
    Map<TopicPartition, Long> ends = consumer.endOffsets(followed);
    for (TopicPartition partition : followed) {
      if (!next.containsKey(partition)) {
        next.put(partition, reader.start(partition, requireNonNull(ends.get(partition))));
      }
    }
    next.forEach(consumer::seek);
    advance(next, ends);
    while (loops.running() && partitions.get().equals(followed)) {
      ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
      if (!records.isEmpty()) {
        reader.accept(records);
      }
      followed.forEach(partition -> next.put(partition, consumer.position(partition)));
      advance(next, ends);
      failure = null;
    }
  }

  /** False if the service stops first. */
  private synchronized boolean awaitPartitions(Loops loops) throws InterruptedException {
    while (loops.running() && partitions.get().isEmpty()) {
      wait();
    }
    return loops.running();
  }

  /** Forgets all other partitions, and gives the positions that are left. */
  private synchronized Map<TopicPartition, Long> retain(List<TopicPartition> followed) {
    positions.keySet().retainAll(followed);
    return new HashMap<>(positions);
  }

  private synchronized void advance(
      Map<TopicPartition, Long> next, Map<TopicPartition, Long> ends) {
    positions.putAll(next);
    if (!warm()
        && ends.entrySet().stream()
            .allMatch(end -> next.getOrDefault(end.getKey(), 0L) >= end.getValue())) {
      started.countDown();
    }
    notifyAll();
  }
}
