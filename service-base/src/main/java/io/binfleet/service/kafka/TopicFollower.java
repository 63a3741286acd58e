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
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Follows all partitions of some topics, in no group, and tells when it has seen a record. */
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
  private final List<Topic> topics;
  private final Reader reader;
  private final Map<TopicPartition, Long> positions = new HashMap<>();
  private final CountDownLatch started = new CountDownLatch(1);
  private volatile @Nullable String failure;

  /** Takes the records. If it throws, they are offered again. */
  public interface Reader {
    void accept(ConsumerRecords<String, byte[]> records) throws Exception;

    /** The first offset to read, given the end of the partition. */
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

  /** Reads nothing until {@link #start} is called. */
  public TopicFollower(Cluster cluster, FleetClock clock, List<Topic> topics, Reader reader) {
    this.clock = clock;
    this.cluster = cluster;
    this.topics = topics;
    this.reader = reader;
  }

  /** Starts to read. */
  public void start(Loops loops) {
    loops.start(
        "follow-" + cluster.name(topics.get(0)),
        () -> {
          try {
            while (loops.running()) {
              follow(loops);
            }
          } catch (KafkaException e) {
            failure = Troubles.rootOf(e);
            throw e;
          }
        });
  }

  /** Whether all that was there at the start has been read. */
  public boolean warm() {
    return started.getCount() == 0;
  }

  /** Why what it has read cannot be relied on now. */
  public Optional<String> trouble() {
    String topic = cluster.name(topics.get(0));
    return Optional.ofNullable(failure)
        .map(why -> "it cannot read " + topic + " (" + why + "); check the KAFKA_* variables")
        .or(() -> warm() ? Optional.empty() : Optional.of("it is still reading " + topic));
  }

  /**
   * Waits until all that has been written by now is read; false if that takes too long. That
   * includes transactions whose commit has not yet reached the partition, and so all open ones.
   */
  public boolean catchUp(Duration patience) {
    FleetClock.Deadline deadline = clock.after(patience);
    try {
      return cluster.reachable()
          && cluster
              .ends(partitions(), IsolationLevel.READ_UNCOMMITTED, patience)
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

  private List<TopicPartition> partitions() {
    return cluster.partitions(topics);
  }

  /** Returns when the service stops, or when partitions have been added. */
  private void follow(Loops loops) throws Exception {
    List<TopicPartition> partitions = partitions();
    try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(SETTINGS)) {
      consumer.assign(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      Map<TopicPartition, Long> next = snapshot();
      for (TopicPartition partition : partitions) {
        if (!next.containsKey(partition)) {
          next.put(partition, reader.start(partition, requireNonNull(ends.get(partition))));
        }
      }
      next.forEach(consumer::seek);
      while (loops.running() && partitions().size() == partitions.size()) {
        advance(next, ends);
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        if (!records.isEmpty()) {
          reader.accept(records);
        }
        partitions.forEach(partition -> next.put(partition, consumer.position(partition)));
        failure = null;
      }
    }
  }

  private synchronized Map<TopicPartition, Long> snapshot() {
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
