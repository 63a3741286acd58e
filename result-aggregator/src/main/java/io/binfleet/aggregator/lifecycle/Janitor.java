package io.binfleet.aggregator.lifecycle;

import io.binfleet.aggregator.intake.Projector;
import io.binfleet.aggregator.store.Ledger;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.aggregator.store.RecordKey;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.access.Audit;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.Outbox;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Deletes batches from Kafka, on request or by age. The store follows when it reads the tombstones.
 */
@Singleton
public class Janitor {
  private static final long ROUND_MILLIS = TimeUnit.MINUTES.toMillis(10);

  private final Queries queries;
  private final Ledger ledger;
  private final Projector projector;
  private final Cluster cluster;
  private final Outbox outbox;
  private final int retentionDays;

  Janitor(
      Queries queries,
      Ledger ledger,
      Projector projector,
      Cluster cluster,
      Outbox outbox,
      FleetConfig config) {
    this.queries = queries;
    this.ledger = ledger;
    this.projector = projector;
    this.cluster = cluster;
    this.outbox = outbox;
    retentionDays = config.retentionDays().orElse(0);
  }

  void start(@Observes StartupEvent event, Loops loops, FleetClock clock) {
    loops.every(
        ROUND_MILLIS,
        "janitor",
        () -> {
          if (projector.keepsBatches()) {
            tidy(clock.millis());
          }
        });
  }

  private void tidy(long now) {
    if (retentionDays > 0) {
      for (String id : queries.finishedBefore(now - Duration.ofDays(retentionDays).toMillis())) {
        erase(id);
        Audit.did("deleted", BatchIds.publicId(id), "BINFLEET_RETENTION_DAYS");
      }
    }
    // What a crash in mid-deletion or a late duplicate left. A new batch has its header after the
    // wait.
    Set<String> strays = new HashSet<>(ledger.strays(cluster.name(Topic.BATCHES)));
    if (!strays.isEmpty() && projector.catchUp()) {
      ledger.strays(cluster.name(Topic.BATCHES)).stream()
          .filter(strays::contains)
          .forEach(this::erase);
    }
  }

  /** Returns once the batch is gone from this replica's store. */
  public void delete(String id, String who) {
    erase(id);
    Audit.did("deleted", BatchIds.publicId(id), who);
    projector.catchUp();
  }

  /** The header goes first, so that no half batch is ever seen. */
  private void erase(String batch) {
    List<RecordKey> records = queries.records(batch);
    outbox.deliver(
        Outbox.Route.URGENT, new ProducerRecord<>(cluster.name(Topic.BATCHES), 0, batch, null));
    records.stream()
        .map(
            record ->
                outbox.send(
                    Outbox.Route.BATCHED,
                    new ProducerRecord<>(record.topic(), record.partition(), record.key(), null)))
        .toList()
        .forEach(Answers::await);
  }
}
