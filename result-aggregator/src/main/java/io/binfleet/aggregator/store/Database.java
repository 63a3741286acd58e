package io.binfleet.aggregator.store;

import io.binfleet.formats.input.InputException;
import io.binfleet.service.sql.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Function;

/** The SQLite file: one writer at a time, and any number of readers beside it. */
public final class Database implements AutoCloseable {
  /** The format version that this release writes, and the newest that it opens. */
  static final int VERSION = 3;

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
   * A batch's words are its title and tags as searches compare them. They are in the index of its
   * age, so that a search reads no header that does not match. Its answer is 1 while one is due or
   * will be, 2 once it has been sent, and 0 for a batch of an earlier release that gets none.
   */
  private static final String VERSION_3 =
      """
      ALTER TABLE batch ADD COLUMN partial INTEGER NOT NULL DEFAULT 0;
      ALTER TABLE batch ADD COLUMN words TEXT;
      UPDATE batch SET partial = (SELECT count(*) FROM score WHERE batch = id AND status = 'PARTIAL');
      CREATE INDEX batch_by_words ON batch (created DESC, id, words);
      CREATE TABLE tag (
        batch TEXT, key TEXT, value TEXT NOT NULL, PRIMARY KEY (batch, key)) WITHOUT ROWID;
      CREATE INDEX tag_by_value ON tag (key, value);
      ALTER TABLE batch ADD COLUMN answer INTEGER NOT NULL DEFAULT 0;
      CREATE INDEX batch_to_answer ON batch (created)
        WHERE answer = 1 AND heuristic_left + evolution_left = 0;
      """;

  /** Each brings a store from the version before it to its own. */
  private static final List<String> MIGRATIONS = List.of(VERSION_1, VERSION_2, VERSION_3);

  private final Path file;
  private final Sql writer;
  private final Deque<Sql> readers = new ConcurrentLinkedDeque<>();

  /**
   * Opens the store in a folder, creating or migrating it as needed. Refuses one of a newer format,
   * and throws {@link StoreUnusable} if it cannot be written.
   */
  public Database(Path folder) {
    file = folder.resolve("results.db").toAbsolutePath();
    try {
      Files.createDirectories(folder);
      if (Files.notExists(file)) {
        // A log left behind by a deleted store would damage the new one.
        Files.deleteIfExists(folder.resolve("results.db-wal"));
        Files.deleteIfExists(folder.resolve("results.db-shm"));
      }
      writer = Sql.open(file);
      migrate();
    } catch (IOException | IllegalStateException e) {
      throw new StoreUnusable(file, e);
    }
  }

  /** The version is written even if it stays, which shows that the store can be written. */
  private void migrate() {
    int version = writer.first("PRAGMA user_version", row -> row.getInt(1)).orElseThrow();
    if (version > VERSION) {
      writer.close();
      throw new InputException(
          "the store "
              + file
              + " has format version "
              + version
              + ", and this release opens up to "
              + VERSION
              + "; upgrade binfleet");
    }
    writer.script("PRAGMA journal_mode = WAL");
    String steps = String.join("", MIGRATIONS.subList(version, VERSION));
    write(
        sql -> {
          sql.script(steps + "PRAGMA user_version = " + VERSION);
          if (version < VERSION) {
            BatchSearch.addMissingWords(sql);
          }
        });
  }

  /** The bytes that hold data. The file also has free pages, which deleted batches leave. */
  public long usedBytes() {
    return pageBytes("page_count - freelist_count");
  }

  /** The bytes that the store can still take: its free pages, and what its disk has left. */
  public long freeBytes() {
    return pageBytes("freelist_count") + file.toFile().getUsableSpace();
  }

  private long pageBytes(String pages) {
    String query =
        "SELECT ("
            + pages
            + ") * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size";
    return read(sql -> sql.first(query, row -> row.getLong(1)).orElseThrow());
  }

  /** Runs work in one transaction. Throws {@link StoreUnusable} if SQLite fails. */
  synchronized void write(Consumer<Sql> work) {
    try {
      writer.transact(work);
    } catch (IllegalStateException e) {
      throw e.getCause() instanceof SQLException ? new StoreUnusable(file, e) : e;
    }
  }

  <T> T read(Function<Sql, T> query) {
    Sql reader = Objects.requireNonNullElseGet(readers.poll(), () -> Sql.open(file));
    try {
      return query.apply(reader);
    } finally {
      readers.push(reader);
    }
  }

  @Override
  public synchronized void close() {
    readers.forEach(Sql::close);
    writer.close();
  }
}
