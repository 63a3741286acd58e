package io.binfleet.service.sql;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One connection, with statements prepared once. For one thread at a time. A failure of the
 * database is an {@link IllegalStateException} that an {@link SQLException} has caused.
 */
public final class Sql implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Sql.class);

  /** More save round trips, and hold more in memory. */
  private static final int MOST_QUEUED = 2000;

  private static final String SQLITE_BEGIN = "BEGIN IMMEDIATE";

  private final Connection connection;
  private final String begin;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private final Set<PreparedStatement> queue = new LinkedHashSet<>();
  private int queued;

  /** Reads one row. */
  public interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Takes the statement that begins a transaction. */
  Sql(Connection connection, String begin) {
    this.connection = connection;
    this.begin = begin;
  }

  /** Opens or creates a file of SQLite. */
  public static Sql open(Path file) {
    try {
      Sql sql = new Sql(DriverManager.getConnection("jdbc:sqlite:" + file.toUri()), SQLITE_BEGIN);
      sql.script("PRAGMA busy_timeout = 30000; PRAGMA synchronous = NORMAL");
      return sql;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * An empty database that keeps about 2 MB in memory and the rest in a temporary file. SQLite
   * deletes that file however the process ends.
   */
  public static Sql scratch() {
    try {
      return new Sql(DriverManager.getConnection("jdbc:sqlite:"), SQLITE_BEGIN);
    } catch (SQLException e) {
      throw new IllegalStateException(
          "SQLite cannot be started; give the service a temporary folder that it can write", e);
    }
  }

  /**
   * The condition {@code IN (?, ...)} for at least one value. It adds them to a list of arguments,
   * with repeats up to a power of two so that few statements are prepared.
   */
  public static String among(Collection<?> values, List<Object> arguments) {
    int count = Integer.highestOneBit(2 * values.size() - 1);
    arguments.addAll(values);
    arguments.addAll(Collections.nCopies(count - values.size(), values.iterator().next()));
    return "IN (?" + ", ?".repeat(count - 1) + ")";
  }

  /** Runs work in one transaction. */
  public void transact(Consumer<Sql> work) {
    script(begin);
    boolean done = false;
    try {
      work.accept(this);
      script("COMMIT");
      done = true;
    } finally {
      if (!done) {
        rollBack();
      }
    }
  }

  /** On a full disk SQLite rolls back by itself, and this failure must not hide that one. */
  private void rollBack() {
    queue.clear();
    queued = 0;
    try {
      script("ROLLBACK");
    } catch (IllegalStateException e) {
      LOG.debug("There was nothing to roll back");
    }
    try {
      // They may still hold updates that were put off.
      closeStatements();
    } catch (SQLException e) {
      LOG.debug("A statement that had failed could not be closed");
    }
  }

  /** Runs statements that are separated by semicolons. */
  public void script(String statementList) {
    try (Statement statement = connection.createStatement()) {
      flush();
      statement.executeUpdate(statementList);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns how many rows changed. */
  public int update(String sql, @Nullable Object... arguments) {
    try {
      flush();
      return prepare(sql, arguments).executeUpdate();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Within a transaction, puts an update off until the next statement that is not put off. Equal
   * statements then travel together, so they may pass different ones that came between them.
   */
  public void later(String sql, @Nullable Object... arguments) {
    try {
      PreparedStatement statement = prepare(sql, arguments);
      statement.addBatch();
      queue.add(statement);
      if (++queued == MOST_QUEUED) {
        flush();
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public <T> List<T> list(String sql, Row<T> reader, @Nullable Object... arguments) {
    try {
      flush();
      try (ResultSet rows = prepare(sql, arguments).executeQuery()) {
        List<T> all = new ArrayList<>();
        while (rows.next()) {
          all.add(reader.read(rows));
        }
        return all;
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public <T> Optional<T> first(String sql, Row<T> reader, @Nullable Object... arguments) {
    return list(sql, reader, arguments).stream().findFirst();
  }

  @Override
  public void close() {
    try (connection) {
      closeStatements();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private void closeStatements() throws SQLException {
    List<PreparedStatement> open = List.copyOf(statements.values());
    statements.clear();
    for (PreparedStatement statement : open) {
      statement.close();
    }
  }

  private void flush() throws SQLException {
    for (PreparedStatement statement : queue) {
      statement.executeBatch();
    }
    queue.clear();
    queued = 0;
  }

  private PreparedStatement prepare(String sql, @Nullable Object[] arguments) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null || statement.isClosed()) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, portable(arguments[i]));
    }
    return statement;
  }

  /** SQLite has no booleans, and PostgreSQL's text cannot hold a NUL. */
  private static @Nullable Object portable(@Nullable Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return value instanceof String text ? text.replace('\0', '\uFFFD') : value;
  }
}
