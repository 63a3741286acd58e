package io.binfleet.loader.publishing;

import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.StoreUnusable;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.TopicFollower;
import io.binfleet.service.sql.SharedStore;
import io.binfleet.service.sql.StoreState;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@link KnownBatches} current. It follows the batches topic from its start, or from
 * where a shared store has got to.
 */
@Singleton
public class BatchIndex {
  private static final Logger LOG = Logger.getLogger(BatchIndex.class);
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final long LOOK_MILLIS = 1000;

  private final Cluster cluster;
  private final Messages messages;
  private final KnownBatches known;
  private final TopicFollower follower;
  private final StoreState state = new StoreState();

  BatchIndex(
      Cluster cluster, Messages messages, SharedStore shared, Loops loops, FleetClock clock) {
    this.cluster = cluster;
    this.messages = messages;
    Optional<StoredBatches> store =
        shared
            .postgres()
            .map(sql -> new StoredBatches(sql, cluster.name(Topic.BATCHES), cluster::identity));
    known = new KnownBatches(store.orElse(null));
    follower = new TopicFollower(cluster, clock, Topic.BATCHES, new Reader());
    follower.start(loops);
    store.ifPresent(
        stored -> loops.every(LOOK_MILLIS, "store-watch", () -> state.attempt(() -> look(stored))));
  }

  /** Why it cannot tell which keys are taken. */
  Optional<String> trouble() {
    return state
        .trouble()
        .or(() -> Optional.of("it is still reading the batches").filter(words -> !follower.warm()));
  }

  /** Waits until the index is current, or refuses the request. */
  void catchUp() {
    if (!follower.catchUp(PATIENCE)) {
      throw Refusal.noBroker();
    }
  }

  /** Waits until every record before an offset is in the index; false if that takes too long. */
  boolean reach(long offset) {
    return follower.reach(new TopicPartition(cluster.name(Topic.BATCHES), 0), offset, PATIENCE);
  }

  /** The batch that has this public id. Refuses the request if the store cannot be asked. */
  Optional<KnownBatches.Entry> find(String publicId) {
    try {
      return known.find(publicId);
    } catch (StoreUnusable e) {
      throw Refusal.notReady(String.valueOf(e.getMessage()));
    }
  }

  /** All the jobs of the open batches, finished or not: of a team, or with null of all. */
  long openJobs(@Nullable String team) {
    return known.openJobs(team);
  }

  /** The same for the batches from an offset on. */
  long openJobsFrom(@Nullable String team, long offset) {
    return known.openJobsFrom(team, offset);
  }

  private void look(StoredBatches store) {
    store.look();
    if (cluster.reachable()) {
      known.leaveToStore();
    }
  }

  private final class Reader implements TopicFollower.Reader {
    @Override
    public long start(TopicPartition partition, long end) {
      return known.start();
    }

    @Override
    public void accept(ConsumerRecords<String, byte[]> records) {
      SortedMap<Long, BatchEvent> events = new TreeMap<>();
      for (ConsumerRecord<String, byte[]> record : records) {
        try {
          events.put(record.offset(), messages.event(record));
        } catch (UnreadableMessage e) {
          // The aggregator reads this record too, and makes it a dead letter.
          LOG.warnf("The record %s cannot be read: %s", record.key(), e.reason());
        }
      }
      known.note(events);
    }
  }
}
