package io.binfleet.loader.publishing;

import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.BatchIds;
import io.binfleet.service.sql.Sql;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Every batch that has not been deleted, by its public id. A key can be repeated at any time, so
 * they are on disk and not in the heap.
 *
 * <p>A shared store knows the batches topic up to some offset. Only the open batches, and what has
 * happened since that offset, are then kept here.
 */
final class KnownBatches {
  /** A place is the offset of the last record that changed the row. */
  private static final String SCHEMA =
      """
      CREATE TABLE batch (
        id TEXT UNIQUE, public_id TEXT, fingerprint TEXT, created INTEGER, open_jobs INTEGER,
        place INTEGER, team TEXT);
      CREATE INDEX batch_by_public_id ON batch (public_id);
      CREATE INDEX open_by_place ON batch (place) WHERE open_jobs > 0;
      CREATE TABLE deletion (public_id TEXT, id TEXT, place INTEGER);
      CREATE INDEX deletion_by_public_id ON deletion (public_id);
      CREATE TABLE total (team TEXT PRIMARY KEY, open_jobs INTEGER);
      CREATE TRIGGER opened AFTER INSERT ON batch BEGIN
        INSERT INTO total VALUES (new.team, new.open_jobs)
        ON CONFLICT (team) DO UPDATE SET open_jobs = open_jobs + new.open_jobs; END;
      CREATE TRIGGER closed AFTER UPDATE ON batch BEGIN
        UPDATE total SET open_jobs = open_jobs + new.open_jobs - old.open_jobs WHERE team = old.team; END;
      CREATE TRIGGER deleted AFTER DELETE ON batch BEGIN
        UPDATE total SET open_jobs = open_jobs - old.open_jobs WHERE team = old.team; END;
      """;

  private final Sql sql = Sql.scratch();
  private final @Nullable Store store;

  /** The store is relied on for all records before this offset. */
  private long floor;

  /** What is kept of a batch. It is open until it is cancelled or has ended. */
  record Entry(String id, String fingerprint, boolean open) {}

  /** A shared store. Where it has read less than {@code atLeast}, it throws. */
  interface Store {
    Page open();

    Page withPublicId(String id, long atLeast);

    /** The first offset that it has not read. */
    long next(long atLeast);
  }

  /** Batches, oldest first, as they were before an offset of their topic. */
  record Page(long next, List<Stored> batches) {}

  /** A batch in the store. */
  record Stored(Batch batch, boolean open) {}

  KnownBatches(@Nullable Store store) {
    this.store = store;
    sql.script(SCHEMA);
  }

  /** Gives the offset from which events must be noted. */
  long start() {
    if (store == null) {
      return 0;
    }
    Page page = store.open();
    synchronized (this) {
      sql.transact(
          same -> {
            sql.update("DELETE FROM batch");
            page.batches().forEach(stored -> add(stored.batch(), page.next() - 1));
          });
      floor = page.next();
    }
    return page.next();
  }

  /** Takes the next events, by their offsets. */
  synchronized void note(SortedMap<Long, BatchEvent> events) {
    sql.transact(same -> events.forEach(this::apply));
  }

  /** Forgets what the store has learnt meanwhile. */
  void leaveToStore() {
    if (store == null) {
      return;
    }
    long next = store.next(floor());
    synchronized (this) {
      if (next > floor) {
        floor = next;
        sql.update("DELETE FROM batch WHERE open_jobs = 0 AND place < ?", next);
        sql.update("DELETE FROM deletion WHERE place < ?", next);
      }
    }
  }

  /** The batch that has this public id; the latest, as in the aggregators. */
  Optional<Entry> find(String publicId) {
    List<String> deleted;
    long atLeast;
    synchronized (this) {
      Optional<Entry> own =
          sql.first(
              "SELECT id, fingerprint, open_jobs > 0 FROM batch WHERE public_id = ? ORDER BY rowid"
                  + " DESC",
              row -> new Entry(row.getString(1), row.getString(2), row.getBoolean(3)),
              publicId);
      if (own.isPresent() || store == null) {
        return own;
      }
      deleted =
          sql.list(
              "SELECT id FROM deletion WHERE public_id = ?", row -> row.getString(1), publicId);
      atLeast = floor;
    }
    return store.withPublicId(publicId, atLeast).batches().stream()
        .filter(stored -> !deleted.contains(stored.batch().id()))
        .reduce((earlier, later) -> later)
        .map(stored -> new Entry(stored.batch().id(), stored.batch().fingerprint(), stored.open()));
  }

  /** All the jobs of the open batches, finished or not: of a team, or with null of all. */
  synchronized long openJobs(@Nullable String team) {
    return sql.first(
            "SELECT total(open_jobs) FROM total WHERE team = coalesce(?, team)",
            row -> row.getLong(1),
            team)
        .orElseThrow();
  }

  /** The same for the batches from an offset on, and perhaps some that the store has given. */
  synchronized long openJobsFrom(@Nullable String team, long offset) {
    return sql.first(
            "SELECT total(open_jobs) FROM batch WHERE open_jobs > 0 AND place >= ? AND team ="
                + " coalesce(?, team)",
            row -> row.getLong(1),
            offset,
            team)
        .orElseThrow();
  }

  private synchronized long floor() {
    return floor;
  }

  private void apply(long place, BatchEvent event) {
    if (event instanceof BatchEvent.Submitted submitted) {
      add(submitted.batch(), place);
    } else if (event instanceof BatchEvent.Ended ended) {
      sql.update(
          "UPDATE batch SET open_jobs = 0, place = ? WHERE id = ? AND created = ?",
          place,
          ended.id(),
          ended.createdMillis());
    } else if (event instanceof BatchEvent.Cancelled cancelled) {
      sql.update("UPDATE batch SET open_jobs = 0, place = ? WHERE id = ?", place, cancelled.id());
    } else if (event instanceof BatchEvent.Deleted deleted) {
      String id = deleted.id();
      sql.update("DELETE FROM batch WHERE id = ?", id);
      if (store != null) {
        sql.update("INSERT INTO deletion VALUES (?, ?, ?)", BatchIds.publicId(id), id, place);
      }
    }
  }

  private void add(Batch batch, long place) {
    sql.update(
        "INSERT OR IGNORE INTO batch VALUES (?, ?, ?, ?, ?, ?, ?)",
        batch.id(),
        BatchIds.publicId(batch.id()),
        batch.fingerprint(),
        batch.createdMillis(),
        batch.jobs(),
        place,
        batch.team());
  }
}
