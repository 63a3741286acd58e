package io.binfleet.loader.publishing;

import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.UnreadableMessage;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.TopicFollower;
import io.binfleet.service.sql.Sql;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * Every batch that has not been deleted, by its public id. A key can be repeated at any time, so
 * the index is on disk and not in the heap. It is built from the batches topic at each start.
 */
@Singleton
public class BatchIndex {
  private static final Logger LOG = Logger.getLogger(BatchIndex.class);
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final String SCHEMA =
      """
      CREATE TABLE batch (
        id TEXT UNIQUE, public_id TEXT, fingerprint TEXT, created INTEGER, open_jobs INTEGER);
      CREATE INDEX batch_by_public_id ON batch (public_id);
      CREATE TABLE total (open_jobs INTEGER);
      INSERT INTO total VALUES (0);
      CREATE TRIGGER opened AFTER INSERT ON batch
        BEGIN UPDATE total SET open_jobs = open_jobs + new.open_jobs; END;
      CREATE TRIGGER closed AFTER UPDATE ON batch
        BEGIN UPDATE total SET open_jobs = open_jobs + new.open_jobs - old.open_jobs; END;
      CREATE TRIGGER deleted AFTER DELETE ON batch
        BEGIN UPDATE total SET open_jobs = open_jobs - old.open_jobs; END;
      """;

  private final Sql sql = Sql.scratch();
  private final Cluster cluster;
  private final Messages messages;
  private final TopicFollower follower;

  /** What is kept of a batch. It is open until it is cancelled or has ended. */
  record Entry(String id, String fingerprint, boolean open) {}

  BatchIndex(Cluster cluster, Messages messages, Loops loops, FleetClock clock) {
    this.cluster = cluster;
    this.messages = messages;
    sql.script(SCHEMA);
    follower = new TopicFollower(cluster, clock, List.of(Topic.BATCHES), this::note);
    follower.start(loops);
  }

  /** Whether all that was there at the start has been read. */
  boolean warm() {
    return follower.warm();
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

  /** The batch that has this public id; the latest, as in the aggregators. */
  synchronized Optional<Entry> find(String publicId) {
    return sql.first(
        "SELECT id, fingerprint, open_jobs > 0 FROM batch WHERE public_id = ? ORDER BY rowid DESC",
        row -> new Entry(row.getString(1), row.getString(2), row.getBoolean(3)),
        publicId);
  }

  /** All the jobs of the open batches, finished or not. */
  synchronized long openJobs() {
    return sql.first("SELECT open_jobs FROM total", row -> row.getLong(1)).orElseThrow();
  }

  private void note(ConsumerRecords<String, byte[]> records) {
    List<BatchEvent> events = new ArrayList<>();
    for (ConsumerRecord<String, byte[]> record : records) {
      try {
        events.add(messages.event(record));
      } catch (UnreadableMessage e) {
        // The aggregator reads this record too, and makes it a dead letter.
        LOG.warnf("The record %s cannot be read: %s", record.key(), e.reason());
      }
    }
    synchronized (this) {
      sql.transact(same -> events.forEach(this::apply));
    }
  }

  private void apply(BatchEvent event) {
    if (event instanceof BatchEvent.Submitted submitted) {
      Batch batch = submitted.batch();
      sql.update(
          "INSERT OR IGNORE INTO batch VALUES (?, ?, ?, ?, ?)",
          batch.id(),
          BatchIds.publicId(batch.id()),
          batch.fingerprint(),
          batch.createdMillis(),
          batch.jobs());
    } else if (event instanceof BatchEvent.Ended ended) {
      sql.update(
          "UPDATE batch SET open_jobs = 0 WHERE id = ? AND created = ?",
          ended.id(),
          ended.createdMillis());
    } else if (event instanceof BatchEvent.Cancelled cancelled) {
      sql.update("UPDATE batch SET open_jobs = 0 WHERE id = ?", cancelled.id());
    } else if (event instanceof BatchEvent.Deleted deleted) {
      sql.update("DELETE FROM batch WHERE id = ?", deleted.id());
    }
  }
}
