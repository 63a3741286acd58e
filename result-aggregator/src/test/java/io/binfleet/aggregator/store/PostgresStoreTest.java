package io.binfleet.aggregator.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.aggregator.engine.PostgresDatabase;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.report.Score;
import io.binfleet.service.StoreUnusable;
import io.binfleet.service.sql.Postgres;
import io.binfleet.testing.TestPostgres;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PostgresStoreTest extends FeedingTest {
  private static TestPostgres server;
  private String name;

  @BeforeAll
  static void start() throws Exception {
    server = TestPostgres.start();
  }

  @AfterAll
  static void stop() throws Exception {
    if (server != null) {
      server.close();
    }
  }

  @BeforeEach
  void create() throws SQLException {
    name = server.newDatabase();
  }

  @Override
  Database open() {
    Database database =
        new PostgresDatabase(new Postgres(server.source(name), () -> {}, server.url(name)));
    database.prepare();
    return database;
  }

  private static CompletableFuture<Void> aside(Runnable work) {
    return CompletableFuture.runAsync(work, task -> new Thread(task).start());
  }

  @RepeatedTest(3)
  void replicasMayStartAtOnceOnAnEmptyDatabase() throws SQLException {
    Stream.generate(() -> aside(() -> open().attach("kafka")))
        .limit(4)
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(server.administer(name, "SELECT count(*) FROM origin")).isEqualTo("1");
  }

  @Test
  void anotherProgramsTablesStay() throws SQLException {
    server.administer(name, "CREATE TABLE invoice AS SELECT 7 AS number");
    add(open(), BATCH, 1);
    assertThat(server.administer(name, "SELECT number FROM invoice")).isEqualTo("7");
  }

  @Test
  void aNewerSchemaIsRefusedByNameAlsoWhileItRuns() throws SQLException {
    Database database = open();
    server.administer(name, "UPDATE binfleet_schema SET version = '99' WHERE version = '2'");
    assertThatThrownBy(database::prepare).hasMessageContainingAll("version 99", "upgrade");
    assertThatThrownBy(() -> add(database, BATCH, 1)).isInstanceOf(StoreUnusable.class);
    server.administer(name, "UPDATE binfleet_schema SET version = '2' WHERE version = '99'");
    database.prepare();
    add(database, BATCH, 1);
    assertThat(new Queries(database).batch("b")).contains(BATCH);
  }

  @Test
  void anEncodingThatCannotHoldEveryTitleIsRefused() throws SQLException {
    name = server.newDatabase("ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0");
    assertThatThrownBy(this::open).hasMessageContainingAll("LATIN1", "UTF8");
  }

  @Test
  @Timeout(value = 3, unit = TimeUnit.MINUTES)
  void aReplicaThatFallsSilentWithinATransactionLosesItsLocks() throws Exception {
    Database successor = open();
    add(successor, BATCH, 1);
    try (Connection paused = server.source(name).getConnection()) {
      paused.setAutoCommit(false);
      paused.createStatement().executeUpdate("UPDATE batch SET failed = 9");
      CompletableFuture<Void> write = aside(() -> solved(BATCH, 0, 0, 1).commit(successor));
      while (!write.isDone()) {
        successor.prepare();
      }
      write.join();
      assertThatThrownBy(paused::commit).isInstanceOf(SQLException.class);
    }
    assertThat(new Queries(successor).status("b"))
        .get()
        .extracting(BatchStatus::finished, BatchStatus::failed)
        .containsExactly(1, 0);
  }

  @Test
  void aBackupIsTakenOverOnlyOnceNoOtherFleetHoldsIt() throws SQLException {
    Database database = open();
    Queries queries = new Queries(database);
    database.attach("old");
    Batch lost = batch("lost", 3);
    Batch copied = batch("copied", 1);
    add(database, lost, 2);
    add(database, copied, 1);
    solved(lost, 0, 0, 1).commit(database);
    age();
    database.hold("old");
    assertThatThrownBy(() -> database.attach("new")).hasMessageContaining("in use by a fleet");
    assertThat(new Ledger(database).positions()).isNotEmpty();

    age();
    database.attach("new");
    assertThat(new Ledger(database).positions()).isEmpty();
    add(database, copied, 1);
    assertThat(queries.restoredAndUnfinished(false)).containsExactly(lost);

    Changes changes = new Changes();
    changes.giveUp(lost, "gone");
    changes.record(new RecordKey("batches", 0, "lost/ended"));
    changes.commit(database);
    assertThat(queries.scores("lost")).extracting(Score::bins).containsExactly(1, 0, 0);
    assertThat(queries.failures("lost", 9)).extracting(Queries.Failure::job).containsExactly(1, 2);
    assertThat(queries.subjects("lost")).hasSize(3);
    assertThat(new Ledger(database).strays("batches")).isEmpty();

    changes.delete("lost");
    changes.commit(database);
    for (String table : List.of("caption", "subject", "instance", "score", "result")) {
      assertThat(server.administer(name, "SELECT 1 FROM " + table + " WHERE batch = 'lost'"))
          .isEmpty();
    }
  }

  private void age() throws SQLException {
    server.administer(name, "UPDATE origin SET held = now() - interval '1 hour'");
  }
}
