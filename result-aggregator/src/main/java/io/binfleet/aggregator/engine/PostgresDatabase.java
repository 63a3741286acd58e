package io.binfleet.aggregator.engine;

import io.binfleet.aggregator.store.Database;
import io.binfleet.service.StoreUnusable;
import io.binfleet.service.sql.Postgres;
import io.binfleet.service.sql.Sql;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The PostgreSQL that all replicas share. */
public final class PostgresDatabase implements Database {
  private static final Logger LOG = Logger.getLogger(PostgresDatabase.class);

  /** Those that can hold any title. */
  private static final Set<String> ENCODINGS = Set.of("UTF8", "SQL_ASCII");

  /**
   * A replica that is paused or cut off within a transaction would keep its locks for hours. The
   * server's own limit misses one that stops in the middle of a batch of statements.
   */
  private static final String END_SILENT_BLOCKERS =
      """
      SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE application_name = current_setting('application_name') AND usename = current_user
        AND wait_event_type = 'Client' AND state_change < now() - interval '5 seconds'
        AND pid IN (SELECT unnest(pg_blocking_pids(pid)) FROM pg_stat_activity
          WHERE datname = current_database() AND wait_event_type = 'Lock'
            AND application_name = current_setting('application_name'))
      """;

  private final Postgres postgres;

  /** While it is set, callers need not each wait for a connection to fail. */
  private volatile @Nullable StoreUnusable trouble;

  /** Asks nothing of the database until {@link #prepare} is called. */
  public PostgresDatabase(Postgres postgres) {
    this.postgres = postgres;
    trouble = postgres.trouble("has not answered yet", "try again in a few seconds");
  }

  @Override
  public boolean shared() {
    return true;
  }

  @Override
  public void prepare() {
    try {
      int version = postgres.use(PostgresDatabase::version);
      if (version > PostgresSchema.VERSION) {
        throw postgres.trouble(
            "has schema version "
                + version
                + ", and this release opens up to "
                + PostgresSchema.VERSION,
            "upgrade binfleet");
      }
      if (version < PostgresSchema.VERSION) {
        migrate();
      }
      if (postgres
          .use(sql -> sql.list(END_SILENT_BLOCKERS, row -> row.getBoolean(1)))
          .contains(true)) {
        LOG.warn("A replica fell silent within a transaction, which has been rolled back");
      }
      trouble = null;
    } catch (StoreUnusable e) {
      trouble = e;
      throw e;
    }
  }

  /**
   * A store of other topics is a backup, unless a running fleet holds it. Its offsets mean nothing
   * here, and its batches count as restored until their headers are read from this cluster.
   */
  @Override
  public void attach(String cluster) {
    if (!read(sql -> origin(sql, "")).equals(Optional.of(cluster))) {
      postgres.transactWithoutTimeLimit(sql -> adopt(sql, cluster));
    }
  }

  @Override
  public void hold(String cluster) {
    read(sql -> sql.update("UPDATE origin SET held = now() WHERE identity = ?", cluster));
  }

  @Override
  public void write(Consumer<Sql> work) {
    requirePrepared();
    postgres.transact(work);
  }

  @Override
  public void lock(Sql transaction, Collection<String> batches) {
    if (!batches.isEmpty()) {
      List<Object> ids = new ArrayList<>();
      String wanted = Sql.among(batches, ids);
      transaction.list(
          "SELECT 1 FROM batch WHERE id " + wanted + " ORDER BY id FOR UPDATE",
          row -> true,
          ids.toArray());
    }
  }

  @Override
  public <T> T read(Function<Sql, T> query) {
    requirePrepared();
    return postgres.use(query);
  }

  @Override
  public <T> T scan(Function<Sql, T> query) {
    requirePrepared();
    return postgres.useWithoutTimeLimit(query);
  }

  @Override
  public long usedBytes() {
    return read(sql -> sql.first("SELECT pg_database_size(current_database())", r -> r.getLong(1)))
        .orElseThrow();
  }

  @Override
  public OptionalLong freeBytes() {
    return OptionalLong.empty();
  }

  /** The connections belong to the datasource. */
  @Override
  public void close() {}

  private void requirePrepared() {
    StoreUnusable known = trouble;
    if (known != null) {
      throw known;
    }
  }

  private static int version(Sql sql) {
    String table = PostgresSchema.HISTORY;
    return sql.first("SELECT 1 WHERE to_regclass('" + table + "') IS NOT NULL", row -> 1)
        .flatMap(
            found -> sql.first("SELECT max(version::integer) FROM " + table, row -> row.getInt(1)))
        .orElse(0);
  }

  private void migrate() {
    String encoding =
        postgres.use(sql -> sql.first("SHOW server_encoding", r -> r.getString(1))).orElseThrow();
    if (!ENCODINGS.contains(encoding)) {
      throw postgres.trouble(
          "has the encoding " + encoding, "create it again with the encoding UTF8");
    }
    // Flyway's own lock does not cover its first look at an empty database.
    postgres.transactWithoutTimeLimit(
        sql -> {
          sql.list("SELECT pg_advisory_xact_lock(hashtext(?))", row -> 1, PostgresSchema.HISTORY);
          PostgresSchema.migrate(postgres.source());
        });
  }

  private static Optional<String> origin(Sql sql, String rest) {
    return sql.first("SELECT identity FROM origin" + rest, row -> row.getString(1));
  }

  private void adopt(Sql sql, String cluster) {
    sql.update("INSERT INTO origin (identity) VALUES (?) ON CONFLICT DO NOTHING", cluster);
    if (origin(sql, " FOR UPDATE").equals(Optional.of(cluster))) {
      return;
    }
    String take =
        "UPDATE origin SET identity = ?, held = now() WHERE held < now() - interval '10 seconds'";
    if (sql.update(take, cluster) == 0) {
      throw postgres.trouble(
          "is in use by a fleet on other topics",
          "give each fleet a database of its own, or stop the other one");
    }
    sql.update("DELETE FROM position");
    int batches = sql.update("UPDATE batch SET restored = 1");
    sql.update("DELETE FROM record");
    LOG.warnf(
        "The database was filled from other topics, so it is taken for a backup of %d batches",
        batches);
  }
}
