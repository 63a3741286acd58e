package io.binfleet.loader.publishing;

import io.binfleet.formats.json.Json;
import io.binfleet.protocol.Batch;
import io.binfleet.service.StoreUnusable;
import io.binfleet.service.sql.Postgres;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The batches in the aggregators' shared store, which this loader only reads. */
final class StoredBatches implements KnownBatches.Store {
  /** One statement, so that the offset is that of the rows. It has a row even if no batch fits. */
  private static final String QUERY =
      """
      SELECT (SELECT identity FROM origin), (SELECT next FROM position WHERE topic = ? AND part = 0),
        header, %s
      FROM (SELECT 1) AS one LEFT JOIN batch ON %s ORDER BY rowid
      """;

  private static final String OPEN =
      "heuristic_left + evolution_left > 0 AND cancelled = 0 AND announced = 0 AND restored = 0";

  private final Postgres postgres;
  private final String topic;
  private final Supplier<String> cluster;

  /** Whether an aggregator has made the tables. */
  private volatile boolean made;

  private record Row(@Nullable String origin, long next, KnownBatches.@Nullable Stored batch) {}

  /** Takes the name of the batches topic, and what gives the identity of its cluster. */
  StoredBatches(Postgres postgres, String topic, Supplier<String> cluster) {
    this.postgres = postgres;
    this.topic = topic;
    this.cluster = cluster;
  }

  /** Throws {@link StoreUnusable} if the database does not answer. It needs no Kafka. */
  void look() {
    made =
        postgres
            .use(sql -> sql.first("SELECT 1 WHERE to_regclass('tally') IS NOT NULL", row -> 1))
            .isPresent();
  }

  @Override
  public KnownBatches.Page open() {
    look();
    return page(0, OPEN);
  }

  @Override
  public KnownBatches.Page withPublicId(String id, long atLeast) {
    return page(atLeast, "id = ? OR (id > ? AND id < ?)", id, id + "-", id + ".");
  }

  @Override
  public long next(long atLeast) {
    return page(atLeast, "false").next();
  }

  private KnownBatches.Page page(long atLeast, String condition, Object... values) {
    List<Object> arguments = new ArrayList<>(List.of(topic));
    arguments.addAll(List.of(values));
    List<Row> rows =
        made
            ? postgres.use(
                sql ->
                    sql.list(
                        QUERY.formatted(OPEN, condition), StoredBatches::row, arguments.toArray()))
            : List.of(new Row(null, 0, null));
    Row first = rows.get(0);
    if (first.origin() != null && !first.origin().equals(cluster.get())) {
      throw postgres.trouble(
          "was filled from other topics",
          "if it is a backup, start an aggregator; else check BINFLEET_DATABASE_URL");
    }
    if (first.next() < atLeast) {
      throw postgres.trouble(
          "has gone back to an earlier state",
          "wait until the aggregators have caught up, or restart this loader");
    }
    return new KnownBatches.Page(
        first.next(), rows.stream().flatMap(row -> Stream.ofNullable(row.batch())).toList());
  }

  private static Row row(ResultSet row) throws SQLException {
    byte[] header = row.getBytes(3);
    return new Row(
        row.getString(1),
        row.getLong(2),
        header == null
            ? null
            : new KnownBatches.Stored(Json.read(header, Batch.class), row.getBoolean(4)));
  }
}
