package io.binfleet.aggregator.intake;

import io.binfleet.aggregator.store.Changes;
import io.binfleet.aggregator.store.Ledger;
import io.binfleet.aggregator.store.Overtaken;
import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.TopicFollower;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Reads the partitions of some topics that this replica is given, and commits each poll's changes
 * with its offsets. It is given all of them, unless it shares its store with a group.
 */
final class Feeder {
  private static final Logger LOG = Logger.getLogger(Feeder.class);
  private static final Duration POLL = Duration.ofMillis(100);

  /** How soon an idle feeder notices that the store has lost commits, as in a failover. */
  private static final Duration COMPARISON_PERIOD = Duration.ofSeconds(1);

  private final Ends ends;
  private final List<Topic> topics;
  private final @Nullable String group;
  private final BiConsumer<ConsumerRecords<String, byte[]>, Changes> projection;

  /** The store's offset of each partition that this replica has. */
  private final Map<TopicPartition, Long> own = new ConcurrentHashMap<>();

  private volatile @Nullable String trouble;

  /** What a feeder reads from, and what it writes to. */
  record Ends(Cluster cluster, Ledger ledger, StoreWriter writer, FleetClock clock) {}

  Feeder(
      Ends ends,
      List<Topic> topics,
      @Nullable String group,
      BiConsumer<ConsumerRecords<String, byte[]>, Changes> projection) {
    this.ends = ends;
    this.topics = topics;
    this.group = group;
    this.projection = projection;
  }

  /**
   * Reads whenever a condition holds and the store can be written. Otherwise it leaves its
   * partitions to the other replicas.
   */
  void start(Loops loops, BooleanSupplier wanted) {
    BooleanSupplier fit = () -> ends.writer().writable() && wanted.getAsBoolean();
    loops.start(
        "feed-" + ends.cluster().name(topics.get(0)),
        () -> {
          while (loops.running() && loops.await(fit)) {
            feed(() -> loops.running() && fit.getAsBoolean()).ifPresent(ends.writer()::insist);
          }
        });
  }

  boolean has(TopicPartition partition) {
    return own.containsKey(partition);
  }

  /** Why it is kept out of its group, with the remedy. */
  Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  /** Gives the changes that it could not commit. */
  private Optional<Changes> feed(BooleanSupplier goOn) {
    Cluster cluster = ends.cluster();
    try (Consumer<String, byte[]> consumer =
        group == null
            ? cluster.consumer(TopicFollower.SETTINGS)
            : cluster.member(group, TopicFollower.SETTINGS)) {
      if (group != null) {
        consumer.subscribe(topics.stream().map(cluster::name).toList(), new Handover(consumer));
        return follow(consumer, goOn);
      }
      List<TopicPartition> all = cluster.partitions(topics);
      consumer.assign(all);
      consumer.pause(all);
      return follow(
          consumer, () -> goOn.getAsBoolean() && cluster.partitions(topics).size() == all.size());
    } catch (GroupAuthorizationException e) {
      String words = "this user may not join the group " + group + "; grant it Read on that group";
      if (trouble == null) {
        LOG.warnf("Not ready: %s", words);
      }
      trouble = words;
      throw new Loops.Reported(e);
    } finally {
      own.clear();
    }
  }

  private Optional<Changes> follow(Consumer<String, byte[]> consumer, BooleanSupplier goOn) {
    FleetClock.Deadline comparison = ends.clock().after(COMPARISON_PERIOD);
    while (goOn.getAsBoolean()) {
      if (!consumer.paused().isEmpty()) {
        resume(consumer, consumer.paused());
      }
      ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
      // The position also passes the markers of transactions, which readers wait for too.
      Map<TopicPartition, Long> moved = new HashMap<>();
      own.keySet().forEach(partition -> moved.put(partition, consumer.position(partition)));
      moved.entrySet().removeAll(own.entrySet());
      if (!moved.isEmpty()) {
        Changes changes = changes(records, moved);
        try {
          if (!ends.writer().tryCommit(changes)) {
            return Optional.of(changes);
          }
          own.putAll(moved);
        } catch (Overtaken e) {
          LOG.infof("A poll is dropped, because %s", e.getMessage());
          resume(consumer, consumer.assignment());
        }
      } else if (comparison.passed()) {
        if (Positions.shortOf(own, ends.ledger().positions())) {
          resume(consumer, consumer.assignment());
        }
        comparison = ends.clock().after(COMPARISON_PERIOD);
      }
    }
    return Optional.empty();
  }

  private Changes changes(
      ConsumerRecords<String, byte[]> records, Map<TopicPartition, Long> moved) {
    Changes changes = new Changes();
    projection.accept(records, changes);
    moved.forEach(
        (partition, next) ->
            changes.advance(
                partition.topic(), partition.partition(), own.getOrDefault(partition, 0L), next));
    return changes;
  }

  private void resume(Consumer<String, byte[]> consumer, Collection<TopicPartition> partitions) {
    Map<TopicPartition, Long> stored = ends.ledger().positions();
    for (TopicPartition partition : partitions) {
      long next = stored.getOrDefault(partition, 0L);
      consumer.seek(partition, next);
      own.put(partition, next);
    }
    consumer.resume(partitions);
  }

  /**
   * Partitions move only when all that was read has been committed. A new one is paused until the
   * store has been asked for its offset.
   */
  private final class Handover implements ConsumerRebalanceListener {
    private final Consumer<String, byte[]> consumer;

    Handover(Consumer<String, byte[]> consumer) {
      this.consumer = consumer;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      trouble = null;
      consumer.pause(partitions);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      partitions.forEach(own::remove);
    }
  }
}
