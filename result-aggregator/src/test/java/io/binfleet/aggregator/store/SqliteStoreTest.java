package io.binfleet.aggregator.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.aggregator.engine.SqliteDatabase;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.ResultChecker;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.report.Score;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteStoreTest extends FeedingTest {
  @TempDir Path folder;

  @Override
  Database open() {
    return new SqliteDatabase(folder);
  }

  /** The sample was written by a released version, and is never edited. */
  @Test
  void aStoreOfVersion1OpensWhole() throws IOException {
    try (InputStream in =
        new GZIPInputStream(StoreTest.class.getResourceAsStream("/stored/1/results.db.gz"))) {
      Files.copy(in, folder.resolve("results.db"));
    }
    try (Database database = open()) {
      Queries queries = new Queries(database);
      BatchStatus status =
          queries.statuses(new BatchSearch(null, "KITCH", List.of(), null), 0, 10).get(0);
      assertThat(status)
          .extracting(BatchStatus::state, BatchStatus::title, BatchStatus::algorithms)
          .containsExactly("done", "kitchen", List.of("fff", "lns"));
      assertThat(queries.toAnnounce(9)).containsExactly(queries.byPublicId(status.id()).get());
      assertThat(queries.scores(status.id())).extracting(Score::bins).containsExactly(5, 4);
      Result result =
          Json.read(
              queries.resultFrom(status.id(), 1).orElseThrow().json().getBytes(UTF_8),
              Result.class);
      assertThat(result.bins().get(0).cuts()).isNotEmpty();
      assertThat(
              ResultChecker.faults(
                  queries.instance(status.id(), 0).orElseThrow().instance().toInstance(), result))
          .isEmpty();
    }
  }

  @Test
  void aNewerStoreIsRefusedByName() throws IOException {
    try (Database database = open()) {
      database.write(sql -> sql.script("PRAGMA user_version = 99"));
    }
    assertThatThrownBy(this::open).hasMessageContaining("format version 99");
  }

  @Test
  void theStoreOfOtherTopicsIsRefused() {
    try (Database database = open()) {
      database.attach("first");
      database.attach("first");
      assertThatThrownBy(() -> database.attach("second")).hasMessageContaining("BINFLEET_STORE");
    }
  }
}
