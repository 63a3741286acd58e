package io.binfleet.aggregator.intake;

import io.binfleet.aggregator.store.Ledger;
import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.cluster.Cluster;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Waits until the store has what Kafka has, whichever replica writes it there. */
@Singleton
class Positions {
  /** Another replica's commits are seen only by asking: sooner, against more queries. */
  private static final Duration FIRST_WAIT = Duration.ofMillis(4);

  private static final Duration LONGEST_WAIT = Duration.ofMillis(64);

  private final Cluster cluster;
  private final Ledger ledger;
  private final StoreWriter writer;
  private final FleetClock clock;

  Positions(Cluster cluster, Ledger ledger, StoreWriter writer, FleetClock clock) {
    this.cluster = cluster;
    this.ledger = ledger;
    this.writer = writer;
    this.clock = clock;
  }

  /** Whether any partition has been stored less far than its mark. */
  static boolean shortOf(Map<TopicPartition, Long> marks, Map<TopicPartition, Long> stored) {
    return marks.entrySet().stream()
        .anyMatch(mark -> stored.getOrDefault(mark.getKey(), 0L) < mark.getValue());
  }

  /** Waits for all partitions of some topics; false if that takes too long. */
  boolean catchUp(List<Topic> topics, IsolationLevel ends, Duration patience) {
    return cluster.reachable() && reachEnds(cluster.partitions(topics), ends, patience);
  }

  /** Waits until some partitions are stored up to their present ends. */
  boolean reachEnds(List<TopicPartition> some, IsolationLevel ends, Duration patience) {
    FleetClock.Deadline deadline = clock.after(patience);
    try {
      return reach(cluster.ends(some, ends, patience), deadline);
    } catch (KafkaException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private boolean reach(Map<TopicPartition, Long> wanted, FleetClock.Deadline deadline)
      throws InterruptedException {
    Duration wait = FIRST_WAIT;
    while (true) {
      long commits = writer.commits();
      boolean ours = writer.attached();
      if (!shortOf(wanted, ledger.positions()) && ours) {
        return true;
      }
      if (deadline.passed()) {
        return false;
      }
      writer.awaitCommit(commits, wait);
      wait = wait.compareTo(LONGEST_WAIT) < 0 ? wait.multipliedBy(2) : wait;
    }
  }
}
