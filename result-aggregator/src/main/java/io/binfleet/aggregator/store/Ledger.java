package io.binfleet.aggregator.store;

import io.binfleet.formats.result.Status;
import io.binfleet.report.Reporter;
import io.binfleet.service.sql.Sql;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;

/** What the store says of itself as a whole: how far it has read, and what that adds up to. */
public final class Ledger {
  private final Database database;

  /** The stored results of one algorithm that have the same status and extra bins. */
  public record Total(
      String algorithm, Status status, int extraBins, long results, long bins, double cg) {}

  /** Reads from a database. */
  public Ledger(Database database) {
    this.database = database;
  }

  /** The next offset to read, for the partitions of which anything has been read. */
  public Map<TopicPartition, Long> positions() {
    return map(
        "SELECT topic, part, next FROM position",
        row -> Map.entry(new TopicPartition(row.getString(1), row.getInt(2)), row.getLong(3)));
  }

  public Map<Tally.Key, Tally> tallies() {
    return map(
        "SELECT algorithm, team, received, failed, invalid, finished, solver_millis, wait_millis"
            + " FROM tally",
        row ->
            Map.entry(
                new Tally.Key(row.getString(1), row.getString(2)),
                new Tally(
                    row.getLong(3),
                    row.getLong(4),
                    row.getLong(5),
                    row.getLong(6),
                    row.getLong(7),
                    row.getLong(8))));
  }

  /** Totals over all stored results. */
  public List<Total> totals() {
    String query =
        """
        SELECT algorithm, status,
          CASE WHEN more < 0 THEN 0 WHEN more < MANY THEN more ELSE MANY END AS extra,
          count(*), sum(bins), sum(cg)
        FROM (SELECT algorithm, status, bins, cg, bins - coalesce(reference, bound) AS more
          FROM score JOIN subject ON subject.batch = score.batch AND number = instance) AS scores
        GROUP BY algorithm, status, extra
        """
            .replace("MANY", String.valueOf(Reporter.MANY_EXTRA));
    Sql.Row<Total> total =
        row ->
            new Total(
                row.getString(1),
                Status.valueOf(row.getString(2)),
                row.getInt(3),
                row.getLong(4),
                row.getLong(5),
                row.getDouble(6));
    return database.scan(sql -> sql.list(query, total));
  }

  /** The ids that have records, but neither a header in the given topic nor one from a backup. */
  public List<String> strays(String headers) {
    return database.scan(
        sql ->
            sql.list(
                """
                SELECT batch FROM record WHERE batch <> '' GROUP BY batch
                HAVING max(CASE WHEN topic = ? AND key = batch THEN 1 ELSE 0 END) = 0
                  AND NOT EXISTS (SELECT 1 FROM batch AS kept WHERE kept.id = record.batch)
                """,
                row -> row.getString(1),
                headers));
  }

  private <K, V> Map<K, V> map(String query, Sql.Row<Map.Entry<K, V>> entry) {
    return database.read(sql -> sql.list(query, entry)).stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
