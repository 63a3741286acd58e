package io.binfleet.dispatch.decide;

import io.binfleet.dispatch.fair.Flow;
import io.binfleet.formats.json.Json;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Topic;
import io.binfleet.service.sql.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The open batches, with a row for each of their lanes. A million may wait, so they are on disk and
 * not in the heap.
 */
final class Agenda implements AutoCloseable {
  /**
   * A place is the offset of the header. {@code saved} is an offset before which the row's latest
   * cursor does not lie. A header that cannot be read has a row with no lane.
   */
  private static final String SCHEMA =
      """
      PRAGMA journal_mode = OFF;
      CREATE TABLE strand (
        id TEXT, lane TEXT, team TEXT, priority TEXT,
        place INTEGER, created INTEGER, header BLOB, jobs INTEGER,
        job INTEGER DEFAULT 0, islands INTEGER DEFAULT 0, released INTEGER DEFAULT 0,
        first_millis INTEGER DEFAULT 0, saved INTEGER, UNIQUE (id, lane));
      CREATE INDEX by_place ON strand (place);
      CREATE INDEX waiting ON strand (lane, team, priority, place) WHERE job < jobs;
      CREATE INDEX by_first ON strand (first_millis) WHERE released > 0;
      CREATE INDEX by_saved ON strand (saved) WHERE saved IS NOT NULL;
      """;

  private static final String CURSOR = "lane, job, islands, released, first_millis";

  private final Sql sql = Sql.scratch();
  private final Map<String, Long> waiting = new HashMap<>();

  /** A cursor, and whose it is. */
  record Entry(String batch, Cursor cursor) {}

  Agenda() {
    sql.script(SCHEMA);
  }

  void add(Batch batch, List<Topic> lanes, long place) {
    byte[] header = Json.write(batch);
    int added = 0;
    for (Topic lane : lanes) {
      added +=
          insert(
              batch.id(),
              lane.name(),
              batch.team(),
              batch.priority().name(),
              place,
              batch.createdMillis(),
              header,
              batch.jobs());
    }
    count(batch.id(), added == 0 ? 0 : batch.jobs());
  }

  void addUnreadable(String id, long createdMillis, long place) {
    insert(id, "", "", "", place, createdMillis, null, 1);
  }

  void dropUnreadableBefore(long millis) {
    sql.update("DELETE FROM strand WHERE lane = '' AND job < jobs AND created < ?", millis);
  }

  /** False if the batch was not open. */
  boolean remove(String id) {
    count(
        id,
        -number("SELECT max(jobs) - sum(released) FROM strand WHERE id = ? AND lane <> ''", id)
            .orElse(0));
    return sql.update("DELETE FROM strand WHERE id = ?", id) > 0;
  }

  /** The oldest batch that may have more jobs for a flow. */
  Optional<Strand> first(Flow flow, Outlet outlet) {
    return sql.first(
        "SELECT "
            + CURSOR
            + ", header FROM strand WHERE lane = ? AND team = ? AND priority = ? AND job < jobs"
            + " ORDER BY place LIMIT 1",
        row -> new Strand(Json.read(row.getBytes("header"), Batch.class), cursor(row), outlet),
        flow.lane().name(),
        flow.team(),
        flow.priority().name());
  }

  /** A cursor never goes back: a dispatcher that was paused may still write an old one. */
  void move(String batch, Cursor to, long saved) {
    OptionalLong before =
        number(
            "SELECT released FROM strand WHERE id = ? AND lane = ? AND (job, islands) <= (?, ?)",
            batch,
            to.lane().name(),
            to.job(),
            to.islands());
    if (before.isPresent()) {
      count(batch, before.getAsLong() - to.released());
      sql.update(
          "UPDATE strand SET job = ?, islands = ?, released = ?, first_millis = ?, saved = ? WHERE"
              + " id = ? AND lane = ?",
          to.job(),
          to.islands(),
          to.released(),
          to.firstMillis(),
          saved,
          batch,
          to.lane().name());
    }
  }

  /** The jobs that have not been released, by team. */
  Map<String, Long> waiting() {
    return Map.copyOf(waiting);
  }

  OptionalLong firstPlace() {
    return number("SELECT min(place) FROM strand");
  }

  OptionalLong firstCreatedMillis() {
    return number("SELECT min(created) FROM strand");
  }

  OptionalLong firstReleaseMillis() {
    return number("SELECT min(first_millis) FROM strand WHERE released > 0");
  }

  OptionalLong firstSaved() {
    return number("SELECT min(saved) FROM strand WHERE saved IS NOT NULL");
  }

  long cursors() {
    return number("SELECT count(*) FROM strand WHERE saved IS NOT NULL").orElseThrow();
  }

  List<Entry> savedBefore(long offset, int most) {
    return sql.list(
        "SELECT " + CURSOR + ", id FROM strand WHERE saved < ? ORDER BY saved LIMIT ?",
        row -> new Entry(row.getString("id"), cursor(row)),
        offset,
        most);
  }

  @Override
  public void close() {
    sql.close();
  }

  private void count(String batch, long more) {
    if (more != 0) {
      waiting.merge(
          BatchIds.team(batch),
          more,
          (before, added) -> before + added == 0 ? null : before + added);
    }
  }

  private int insert(@Nullable Object... values) {
    return sql.update(
        "INSERT OR IGNORE INTO strand (id, lane, team, priority, place, created, header, jobs)"
            + " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        values);
  }

  private OptionalLong number(String query, Object... arguments) {
    return sql.first(
            query,
            row ->
                row.getObject(1) == null ? OptionalLong.empty() : OptionalLong.of(row.getLong(1)),
            arguments)
        .orElse(OptionalLong.empty());
  }

  private static Cursor cursor(ResultSet row) throws SQLException {
    return new Cursor(
        Topic.valueOf(row.getString(1)),
        row.getInt(2),
        row.getInt(3),
        row.getInt(4),
        row.getLong(5));
  }
}
