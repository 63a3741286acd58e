package io.binfleet.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * A real PostgreSQL on loopback: the machine's own, or else Testcontainers'. Without either, the
 * test is skipped, or with {@code -Dpostgres.required} it fails.
 */
public abstract class TestPostgres implements AutoCloseable {
  /** It owns the databases, and is no superuser. */
  public static final String USER = "packer";

  /** Its dollars must not be taken for variables. */
  public static final String PASSWORD = "s3cret-$$-of-${the}-store";

  static final String ADMIN = "postgres";

  private int databases;

  /** Starts one. */
  public static TestPostgres start() throws IOException, InterruptedException, SQLException {
    Optional<Path> programs = LocalPostgres.programs();
    if (programs.isEmpty() && hasDocker()) {
      return new InContainer().withUser();
    }
    return startLocal();
  }

  /** Starts one that can be killed and dumped. */
  public static LocalPostgres startLocal(String... settings)
      throws IOException, InterruptedException, SQLException {
    Optional<Path> programs = LocalPostgres.programs();
    if (programs.isEmpty()) {
      String reason = "PostgreSQL is not installed; install Debian's package postgresql";
      return Boolean.getBoolean("postgres.required") ? fail(reason) : abort(reason);
    }
    LocalPostgres local = new LocalPostgres(programs.get(), settings);
    local.withUser();
    return local;
  }

  /** Its host and port. */
  abstract String address();

  /** Gives the name of an empty database. */
  public synchronized String newDatabase(String... options) throws SQLException {
    String name = "store" + ++databases;
    administer(
        ADMIN, "CREATE DATABASE " + name + " OWNER " + USER + " " + String.join(" ", options));
    return name;
  }

  /** The JDBC address of a database. */
  public String url(String database) {
    return "jdbc:postgresql://" + address() + "/" + database;
  }

  /** The variables that make a service use a database, each as {@code NAME=value}. */
  public String[] settings(String database) {
    return new String[] {
      "BINFLEET_DATABASE_URL=" + url(database),
      "BINFLEET_DATABASE_USER=" + USER,
      "BINFLEET_DATABASE_PASSWORD=" + PASSWORD
    };
  }

  /** Connects as {@link #USER}. */
  public DataSource source(String database) {
    return source(database, USER);
  }

  private DataSource source(String database, String user) {
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setUrl(url(database));
    source.setUser(user);
    source.setPassword(PASSWORD);
    return source;
  }

  /** Runs a statement as the superuser, and gives the first value that it returns, if any. */
  public String administer(String database, String sql) throws SQLException {
    try (Connection connection = source(database, ADMIN).getConnection();
        Statement statement = connection.createStatement()) {
      if (!statement.execute(sql)) {
        return "";
      }
      try (ResultSet rows = statement.getResultSet()) {
        return rows.next() ? rows.getString(1) : "";
      }
    }
  }

  @Override
  public abstract void close() throws IOException;

  final TestPostgres withUser() throws SQLException {
    administer(ADMIN, "CREATE ROLE " + USER + " LOGIN PASSWORD '" + PASSWORD + "'");
    return this;
  }

  private static boolean hasDocker() {
    return (System.getenv("DOCKER_HOST") != null || Files.exists(Path.of("/var/run/docker.sock")))
        && DockerClientFactory.instance().isDockerAvailable();
  }

  private static final class InContainer extends TestPostgres {
    private final PostgreSQLContainer container =
        new PostgreSQLContainer("postgres:17-alpine").withUsername(ADMIN).withPassword(PASSWORD);

    InContainer() {
      container.start();
    }

    @Override
    String address() {
      return container.getHost() + ":" + container.getFirstMappedPort();
    }

    @Override
    public void close() {
      container.stop();
    }
  }
}
