package io.binfleet.service.sql;

import io.binfleet.service.StoreUnusable;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;

/** The shared database. Whatever an operator can mend is thrown as {@link StoreUnusable}. */
public final class Postgres {
  private final DataSource source;
  private final Runnable reconnect;
  private final PostgresTroubles troubles;

  /**
   * Takes the address that the connections have, to name the database in messages.
   *
   * @param reconnect makes the source drop the connections that it keeps
   */
  public Postgres(DataSource source, Runnable reconnect, String url) {
    this.source = source;
    this.reconnect = reconnect;
    troubles = new PostgresTroubles(url);
  }

  /** Runs work on one connection. */
  public <T> T use(Function<Sql, T> work) {
    return use(work, true);
  }

  private <T> T use(Function<Sql, T> work, boolean timeLimit) {
    return explaining(
        () -> {
          try {
            Connection connection = source.getConnection();
            try (Sql sql = new Sql(connection, "BEGIN ISOLATION LEVEL READ COMMITTED")) {
              return timeLimit ? work.apply(sql) : unhurried(connection, () -> work.apply(sql));
            }
          } catch (SQLException e) {
            throw new IllegalStateException(e);
          }
        });
  }

  /** The same for a statement that may take minutes, such as one that reads a whole table. */
  public <T> T useWithoutTimeLimit(Function<Sql, T> work) {
    return use(work, false);
  }

  /** Runs work in one transaction. */
  public void transact(Consumer<Sql> work) {
    use(inTransaction(work), true);
  }

  /** The same for work that may take minutes. */
  public void transactWithoutTimeLimit(Consumer<Sql> work) {
    use(inTransaction(work), false);
  }

  /**
   * For a library that takes its own connections. Within the work of another method, its failures
   * are explained too.
   */
  public DataSource source() {
    return source;
  }

  /** A trouble of this database, in words that follow its name. */
  public StoreUnusable trouble(String words, String remedy) {
    return troubles.of(words, remedy);
  }

  private static Function<Sql, Boolean> inTransaction(Consumer<Sql> work) {
    return sql -> {
      sql.transact(work);
      return true;
    };
  }

  private static <T> T unhurried(Connection connection, Supplier<T> work) throws SQLException {
    int usual = connection.getNetworkTimeout();
    connection.setNetworkTimeout(Runnable::run, 0);
    try {
      return work.get();
    } finally {
      if (!connection.isClosed()) {
        connection.setNetworkTimeout(Runnable::run, usual);
      }
    }
  }

  private <T> T explaining(Supplier<T> work) {
    troubles.requireAddress();
    try {
      return work.get();
    } catch (RuntimeException e) {
      if (PostgresTroubles.isReadOnly(e)) {
        // A session stays read-only for good, and one on a former primary stays there.
        reconnect.run();
      }
      throw troubles.explain(e).orElseThrow(() -> e);
    }
  }
}
