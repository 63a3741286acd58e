package io.binfleet.aggregator.engine;

import io.binfleet.aggregator.store.Database;
import io.binfleet.formats.input.InputException;
import io.binfleet.service.StoreUnusable;
import io.binfleet.service.cluster.Troubles;
import io.binfleet.service.sql.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Function;

/** A replica's own SQLite file: one writer at a time, and any number of readers beside it. */
public final class SqliteDatabase implements Database {
  private final Path file;
  private final Sql writer;
  private final Deque<Sql> readers = new ConcurrentLinkedDeque<>();

  /**
   * Opens the store in a folder, creating or migrating it as needed. Refuses one of a newer format,
   * and throws {@link StoreUnusable} if it cannot be written.
   */
  public SqliteDatabase(Path folder) {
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
      throw unusable(e);
    }
  }

  private void migrate() {
    int version = writer.first("PRAGMA user_version", row -> row.getInt(1)).orElseThrow();
    if (version > SqliteSchema.VERSION) {
      writer.close();
      throw new InputException(
          "the store "
              + file
              + " has format version "
              + version
              + ", and this release opens up to "
              + SqliteSchema.VERSION
              + "; upgrade binfleet");
    }
    writer.script("PRAGMA journal_mode = WAL");
    write(sql -> SqliteSchema.migrate(sql, version));
  }

  @Override
  public boolean shared() {
    return false;
  }

  /** It was prepared when it was opened. */
  @Override
  public void prepare() {}

  /** Ties a new store to its cluster, and refuses the store of another. */
  @Override
  public void attach(String cluster) {
    Optional<String> origin =
        read(sql -> sql.first("SELECT identity FROM origin", row -> row.getString(1)));
    if (origin.isEmpty()) {
      write(sql -> sql.update("INSERT INTO origin VALUES (?)", cluster));
    } else if (!origin.get().equals(cluster)) {
      throw new StoreUnusable(
          "the store was built from other topics than these",
          "point BINFLEET_STORE at another folder, or delete the store to have it rebuilt");
    }
  }

  /** No other fleet can take it over. */
  @Override
  public void hold(String cluster) {}

  /** The file also has free pages, which deleted batches leave. */
  @Override
  public long usedBytes() {
    return pageBytes("page_count - freelist_count");
  }

  /** Its free pages, and what its disk has left. */
  @Override
  public OptionalLong freeBytes() {
    return OptionalLong.of(pageBytes("freelist_count") + file.toFile().getUsableSpace());
  }

  private long pageBytes(String pages) {
    String query =
        "SELECT ("
            + pages
            + ") * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size";
    return read(sql -> sql.first(query, row -> row.getLong(1)).orElseThrow());
  }

  @Override
  public synchronized void write(Consumer<Sql> work) {
    try {
      writer.transact(work);
    } catch (IllegalStateException e) {
      throw e.getCause() instanceof SQLException ? unusable(e) : e;
    }
  }

  /** A transaction has the whole file to itself. */
  @Override
  public void lock(Sql transaction, Collection<String> batches) {}

  @Override
  public <T> T scan(Function<Sql, T> query) {
    return read(query);
  }

  @Override
  public <T> T read(Function<Sql, T> query) {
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

  private StoreUnusable unusable(Exception failure) {
    return new StoreUnusable(
        "the store "
            + file
            + " cannot be written ("
            + Troubles.root(failure).toString().replaceFirst("^[\\w.]*\\.", "")
            + ")",
        "give its folder room and make it writable for this user, point BINFLEET_STORE at another,"
            + " or if it is damaged delete it to have it rebuilt");
  }
}
