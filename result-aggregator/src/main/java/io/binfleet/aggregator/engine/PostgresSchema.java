package io.binfleet.aggregator.engine;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;

/**
 * The store's tables in PostgreSQL, which have the columns of {@link SqliteSchema}. Loaders are
 * upgraded last, so a migration must keep what their {@code StoredBatches} reads.
 */
final class PostgresSchema {
  /** Where Flyway notes the versions that it has applied. */
  static final String HISTORY = "binfleet_schema";

  /** The origin is held for as long as its fleet runs. */
  private static final String VERSION_1 =
      """
      CREATE TABLE origin (
        single boolean PRIMARY KEY DEFAULT true CHECK (single),
        identity text NOT NULL, held timestamptz NOT NULL DEFAULT now());
      CREATE TABLE position (topic text, part integer, next bigint NOT NULL, PRIMARY KEY (topic, part));
      CREATE TABLE tally (
        algorithm text, team text COLLATE "C", received bigint NOT NULL, failed bigint NOT NULL,
        invalid bigint NOT NULL, finished bigint NOT NULL, solver_millis bigint NOT NULL,
        wait_millis bigint NOT NULL, PRIMARY KEY (algorithm, team));
      CREATE TABLE record (
        batch text COLLATE "C", topic text COLLATE "C", part integer NOT NULL, key text COLLATE "C",
        PRIMARY KEY (batch, topic, key));
      CREATE TABLE batch (
        id text COLLATE "C" PRIMARY KEY, rowid bigint GENERATED ALWAYS AS IDENTITY,
        created bigint NOT NULL, jobs integer NOT NULL,
        heuristic_left integer NOT NULL, evolution_left integer NOT NULL,
        failed integer NOT NULL DEFAULT 0, partial integer NOT NULL DEFAULT 0,
        stopped integer NOT NULL DEFAULT 0, cancelled integer NOT NULL DEFAULT 0,
        closed integer NOT NULL DEFAULT 0, announced integer NOT NULL DEFAULT 0,
        answer integer NOT NULL DEFAULT 0, restored integer NOT NULL DEFAULT 0,
        team text COLLATE "C" NOT NULL, header bytea NOT NULL);
      CREATE INDEX batch_by_team ON batch (team, created DESC, id);
      CREATE INDEX batch_by_age ON batch (created DESC, id);
      CREATE INDEX batch_unfinished ON batch (cancelled, created)
        WHERE heuristic_left + evolution_left > 0;
      CREATE INDEX batch_cancelled ON batch (created DESC, id) WHERE cancelled = 1;
      CREATE INDEX batch_to_announce ON batch (id)
        WHERE announced = 0 AND heuristic_left + evolution_left = 0;
      CREATE INDEX batch_to_answer ON batch (created)
        WHERE answer = 1 AND heuristic_left + evolution_left = 0;
      CREATE TABLE caption (
        created bigint NOT NULL, batch text COLLATE "C" NOT NULL, words text NOT NULL,
        team text COLLATE "C" NOT NULL);
      CREATE UNIQUE INDEX caption_by_age ON caption (created DESC, batch);
      CREATE TABLE tag (
        batch text COLLATE "C", key text COLLATE "C", value text NOT NULL, PRIMARY KEY (batch, key));
      CREATE TABLE subject (
        batch text COLLATE "C", number integer, json bytea NOT NULL, reference integer,
        bound integer NOT NULL, PRIMARY KEY (batch, number));
      CREATE TABLE instance (
        batch text COLLATE "C", number integer, body bytea NOT NULL, PRIMARY KEY (batch, number));
      CREATE TABLE score (
        batch text COLLATE "C", job integer, instance integer NOT NULL, variant integer NOT NULL,
        algorithm text NOT NULL, status text NOT NULL, rank integer NOT NULL, bins integer NOT NULL,
        lower_bound integer NOT NULL, optimal integer NOT NULL, cg double precision NOT NULL,
        centroid_offset double precision NOT NULL, millis bigint NOT NULL, error text,
        packed double precision NOT NULL, cost text NOT NULL, PRIMARY KEY (batch, job));
      CREATE TABLE island (
        batch text COLLATE "C", job integer, number integer, body bytea NOT NULL,
        PRIMARY KEY (batch, job, number));
      CREATE TABLE result (
        batch text COLLATE "C", job integer, body bytea NOT NULL, PRIMARY KEY (batch, job));

      -- The bodies are compressed already.
      ALTER TABLE instance ALTER body SET STORAGE EXTERNAL;
      ALTER TABLE island ALTER body SET STORAGE EXTERNAL;
      ALTER TABLE result ALTER body SET STORAGE EXTERNAL;
      """;

  private static final String VERSION_2 =
      """
      ALTER TABLE score ADD COLUMN improvements text;
      ALTER TABLE score ADD COLUMN cut_short integer NOT NULL DEFAULT 0;
      ALTER TABLE score ADD COLUMN machine text;
      """;

  /** Each brings a database from the version before it to its own. */
  private static final List<String> MIGRATIONS = List.of(VERSION_1, VERSION_2);

  /** The version that this release writes, and the newest that it opens. */
  static final int VERSION = MIGRATIONS.size();

  private PostgresSchema() {}

  /** Tables of other programs may be there. */
  static void migrate(DataSource source) {
    Flyway.configure()
        .dataSource(source)
        .table(HISTORY)
        .baselineOnMigrate(true)
        .baselineVersion("0")
        .locations(new String[0])
        .javaMigrations(
            IntStream.rangeClosed(1, VERSION).mapToObj(Step::new).toArray(JavaMigration[]::new))
        .load()
        .migrate();
  }

  /** Given as an object, since Flyway cannot search the class path of a Quarkus application. */
  private record Step(int version) implements JavaMigration {
    @Override
    public MigrationVersion getVersion() {
      return MigrationVersion.fromVersion(String.valueOf(version));
    }

    @Override
    public String getDescription() {
      return "store";
    }

    @Override
    public Integer getChecksum() {
      return version;
    }

    @Override
    public boolean canExecuteInTransaction() {
      return true;
    }

    @Override
    public void migrate(Context context) throws SQLException {
      try (Statement statement = context.getConnection().createStatement()) {
        statement.execute(MIGRATIONS.get(version - 1));
      }
    }
  }
}
