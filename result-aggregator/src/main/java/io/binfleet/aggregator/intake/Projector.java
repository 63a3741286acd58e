package io.binfleet.aggregator.intake;

import io.binfleet.aggregator.store.Changes;
import io.binfleet.aggregator.store.Database;
import io.binfleet.aggregator.store.Ledger;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.StoreUnusable;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.Troubles;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps the store in step with Kafka's batches, instances and results, and says when it is. */
@Singleton
public class Projector {
  /** How long a request waits for the store to catch up. */
  public static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final Logger LOG = Logger.getLogger(Projector.class);
  private static final List<Topic> CATALOGUE = List.of(Topic.BATCHES, Topic.INSTANCES, Topic.PARTS);
  private static final List<Topic> RESULTS = List.of(Topic.RESULTS);
  private static final int CATCH_UPS_OF_A_REPLAY = 3;
  private static final long LOOK_MILLIS = 1000;

  private static final String LOST =
      "the job had no result in the backup that the store was restored from, and Kafka no longer"
          + " has it; submit the batch again, with a new key";

  private final Cluster cluster;
  private final Replay replay;
  private final Queries queries;
  private final Ledger ledger;
  private final StoreWriter writer;
  private final Positions positions;
  private final Loops loops;
  private final Feeder catalogue;
  private final Feeder results;
  private volatile boolean catalogued;

  Projector(
      Cluster cluster,
      Replay replay,
      Queries queries,
      Ledger ledger,
      StoreWriter writer,
      Positions positions,
      Loops loops,
      Projections projections,
      Database database,
      FleetConfig config,
      FleetClock clock) {
    this.cluster = cluster;
    this.replay = replay;
    this.queries = queries;
    this.ledger = ledger;
    this.writer = writer;
    this.positions = positions;
    this.loops = loops;
    Feeder.Ends ends = new Feeder.Ends(cluster, ledger, writer, clock);
    // Results wait for the catalogue, so each has a thread and a group of its own.
    catalogue =
        new Feeder(
            ends,
            CATALOGUE,
            database.shared() ? config.prefix() + ".catalogue" : null,
            projections::catalogue);
    results =
        new Feeder(
            ends,
            RESULTS,
            database.shared() ? config.prefix() + ".results" : null,
            (records, changes) -> projections.results(records, changes, this::awaitCatalogue));
  }

  void start(@Observes StartupEvent event) {
    catalogue.start(loops, () -> true);
    // Results are checked against their batches, as those finally are.
    results.start(loops, () -> catalogued);
    loops.start(
        "replay",
        () -> {
          while (replay() && awaitSetback()) {
            LOG.warn("The store has gone back to an earlier state, and reads the rest from Kafka");
          }
        });
  }

  /**
   * Not ready while the store lags behind what Kafka held at the start, as in a rebuild, or cannot
   * be written.
   */
  @jakarta.enterprise.inject.Produces
  @Readiness
  HealthCheck readiness() {
    return () ->
        Troubles.health(
            "store",
            writer
                .trouble()
                .or(catalogue::trouble)
                .or(results::trouble)
                .or(() -> Optional.of("it is still reading Kafka").filter(words -> !warm())));
  }

  /** Whether the store has caught up with Kafka since the start. */
  public boolean warm() {
    return replay.over();
  }

  /**
   * Whether this replica writes the batches to its store, and so does the chores for that store.
   */
  public boolean keepsBatches() {
    return catalogue.has(new TopicPartition(cluster.name(Topic.BATCHES), 0));
  }

  /**
   * Waits until every batch that has been committed is in the store; false if it cannot tell. That
   * includes transactions whose commit has not yet reached the partition, and so all open ones.
   */
  public boolean catchUp() {
    return positions.catchUp(CATALOGUE, IsolationLevel.READ_UNCOMMITTED, PATIENCE);
  }

  /**
   * Waits until the store has the submissions, cancellations and deletions that any loader or
   * replica has answered for. Unlike {@link #catchUp}, it does not wait for one that is under way.
   */
  public boolean catchUpWithOthers() {
    return positions.catchUp(CATALOGUE, IsolationLevel.READ_COMMITTED, PATIENCE);
  }

  /** Waits until the store has every result of a batch that Kafka has; false if it cannot tell. */
  public boolean catchUpWithResults(Batch batch, Duration patience) {
    if (!cluster.reachable()) {
      return false;
    }
    Integer own = batch.resultsPartition();
    try {
      if (own == null || own >= cluster.partitions(Topic.RESULTS).size()) {
        if (queries.restored(batch.id())) {
          return true;
        }
        cluster.recount(Topic.RESULTS);
      }
    } catch (KafkaException e) {
      return false;
    }
    return positions.reachEnds(
        own == null
            ? cluster.partitions(Topic.RESULTS)
            : List.of(new TopicPartition(cluster.name(Topic.RESULTS), own)),
        IsolationLevel.READ_UNCOMMITTED,
        patience);
  }

  /** The replica that reads the catalogue may have died, and is then replaced within seconds. */
  private boolean awaitCatalogue() {
    return loops.await(() -> !writer.writable() || catchUp()) && writer.writable();
  }

  /** False if the service stops first. */
  private boolean replay() {
    replay.begin();
    catalogued = false;
    if (!loops.await(this::catchUp)) {
      return false;
    }
    catalogued = true;
    // More results arrive while a long history is read, and fewer while those are.
    for (int round = 0; round < CATCH_UPS_OF_A_REPLAY; round++) {
      if (!loops.await(
          () -> positions.catchUp(RESULTS, IsolationLevel.READ_UNCOMMITTED, PATIENCE))) {
        return false;
      }
    }
    queries.restoredAndUnfinished(false).forEach(batch -> giveUp(batch, LOST));
    queries.restoredAndUnfinished(true).forEach(batch -> giveUp(batch, null));
    replay.end();
    return true;
  }

  private void giveUp(Batch batch, @Nullable String failure) {
    Changes changes = new Changes();
    changes.giveUp(batch, failure);
    writer.insist(changes);
  }

  /** Waits until the store has lost what it had read; false if the service stops first. */
  private boolean awaitSetback() {
    Map<TopicPartition, Long> before = Map.of();
    do {
      try {
        Map<TopicPartition, Long> now = ledger.positions();
        if (Positions.shortOf(before, now)) {
          return true;
        }
        before = now;
      } catch (StoreUnusable e) {
        LOG.debug("The store is looked at again once it is back");
      }
    } while (loops.pause(LOOK_MILLIS));
    return false;
  }
}
