package io.binfleet.aggregator.engine;

import io.binfleet.aggregator.store.BatchSearch;
import io.binfleet.service.sql.Sql;
import java.util.List;

/** The store's tables in SQLite. A change needs its twin in {@link PostgresSchema}. */
final class SqliteSchema {
  /** The format version that this release writes, and the newest that it opens. */
  static final int VERSION = 4;

  private static final String VERSION_1 =
      """
      CREATE TABLE origin (identity TEXT NOT NULL);
      CREATE TABLE position (topic TEXT, part INTEGER, next INTEGER NOT NULL, PRIMARY KEY (topic, part));
      CREATE TABLE record (
        batch TEXT, topic TEXT, part INTEGER, key TEXT,
        PRIMARY KEY (batch, topic, key)) WITHOUT ROWID;
      CREATE TABLE batch (
        id TEXT PRIMARY KEY, created INTEGER NOT NULL, header BLOB NOT NULL, jobs INTEGER NOT NULL,
        cancelled INTEGER NOT NULL DEFAULT 0, failed INTEGER NOT NULL DEFAULT 0,
        heuristic_left INTEGER NOT NULL, evolution_left INTEGER NOT NULL);
      CREATE INDEX batch_by_age ON batch (created);
      CREATE TABLE subject (
        batch TEXT, number INTEGER, json BLOB NOT NULL, reference INTEGER, bound INTEGER NOT NULL,
        PRIMARY KEY (batch, number)) WITHOUT ROWID;
      CREATE TABLE instance (batch TEXT, number INTEGER, body BLOB NOT NULL, PRIMARY KEY (batch, number));
      CREATE TABLE score (
        batch TEXT, job INTEGER, instance INTEGER NOT NULL, variant INTEGER NOT NULL,
        algorithm TEXT NOT NULL, status TEXT NOT NULL, rank INTEGER NOT NULL, bins INTEGER NOT NULL,
        lower_bound INTEGER NOT NULL, optimal INTEGER NOT NULL, cg REAL NOT NULL,
        centroid_offset REAL NOT NULL, millis INTEGER NOT NULL, error TEXT,
        PRIMARY KEY (batch, job)) WITHOUT ROWID;
      CREATE TABLE island (
        batch TEXT, job INTEGER, number INTEGER, body BLOB NOT NULL, PRIMARY KEY (batch, job, number));
      CREATE TABLE result (batch TEXT, job INTEGER, body BLOB NOT NULL, PRIMARY KEY (batch, job));
      """;

  /**
   * A batch is announced once loaders and workers have been told that it has ended. A score of
   * version 1 gets its standing when it is first read.
   */
  private static final String VERSION_2 =
      """
      ALTER TABLE batch ADD COLUMN announced INTEGER NOT NULL DEFAULT 0;
      ALTER TABLE batch ADD COLUMN closed INTEGER NOT NULL DEFAULT 0;
      ALTER TABLE score ADD COLUMN packed REAL;
      ALTER TABLE score ADD COLUMN cost TEXT;
      CREATE INDEX batch_unfinished ON batch (cancelled, created)
        WHERE heuristic_left + evolution_left > 0;
      CREATE INDEX batch_to_announce ON batch (id)
        WHERE announced = 0 AND heuristic_left + evolution_left = 0;
      """;

  /**
   * A caption has a batch's title and tags as searches compare them. It is a row of its own, so
   * that a search reads no header that does not match. A batch's answer is 1 while one is due or
   * will be, 2 once it has been sent, and 0 for a batch of an earlier release that gets none. Its
   * jobs that were cancelled count as stopped. It is restored if it came from a backup, and Kafka
   * does not have it.
   */
  private static final String VERSION_3 =
      """
      ALTER TABLE batch ADD COLUMN partial INTEGER NOT NULL DEFAULT 0;
      UPDATE batch SET partial = (SELECT count(*) FROM score WHERE batch = id AND status = 'PARTIAL');
      CREATE TABLE caption (
        created INTEGER, batch TEXT, words TEXT NOT NULL, team TEXT NOT NULL,
        PRIMARY KEY (created DESC, batch)) WITHOUT ROWID;
      ALTER TABLE batch ADD COLUMN team TEXT NOT NULL DEFAULT 'default';
      CREATE INDEX batch_by_team ON batch (team, created DESC, id);
      CREATE TABLE tag (
        batch TEXT, key TEXT, value TEXT NOT NULL, PRIMARY KEY (batch, key)) WITHOUT ROWID;
      ALTER TABLE batch ADD COLUMN stopped INTEGER NOT NULL DEFAULT 0;
      UPDATE batch SET stopped = (SELECT count(*) FROM score WHERE batch = id AND status = 'CANCELLED');
      CREATE INDEX batch_cancelled ON batch (created DESC, id) WHERE cancelled = 1;
      ALTER TABLE batch ADD COLUMN restored INTEGER NOT NULL DEFAULT 0;
      CREATE TABLE tally (
        algorithm TEXT, team TEXT, received INTEGER NOT NULL, failed INTEGER NOT NULL,
        invalid INTEGER NOT NULL, finished INTEGER NOT NULL, solver_millis INTEGER NOT NULL,
        wait_millis INTEGER NOT NULL, PRIMARY KEY (algorithm, team));
      ALTER TABLE batch ADD COLUMN answer INTEGER NOT NULL DEFAULT 0;
      CREATE INDEX batch_to_answer ON batch (created)
        WHERE answer = 1 AND heuristic_left + evolution_left = 0;
      """;

  /** A job's improvements are JSON, as in its result. */
  private static final String VERSION_4 =
      """
      ALTER TABLE score ADD COLUMN improvements TEXT;
      ALTER TABLE score ADD COLUMN cut_short INTEGER NOT NULL DEFAULT 0;
      ALTER TABLE score ADD COLUMN machine TEXT;
      """;

  /** Each brings a store from the version before it to its own. */
  private static final List<String> MIGRATIONS =
      List.of(VERSION_1, VERSION_2, VERSION_3, VERSION_4);

  private SqliteSchema() {}

  /** The version is written even if it stays, which shows that the store can be written. */
  static void migrate(Sql transaction, int from) {
    transaction.script(
        String.join("", MIGRATIONS.subList(from, VERSION)) + "PRAGMA user_version = " + VERSION);
    if (from < VERSION) {
      BatchSearch.addMissingCaptions(transaction);
    }
  }
}
