package io.binfleet.aggregator.store;

import io.binfleet.formats.json.Gzip;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.packing.objective.Standing;
import java.util.List;

/**
 * Gives the scores of format version 1 their standings. That takes reading every result, so it is
 * done for one batch at a time and not when a large store is opened.
 */
final class OldScores {
  private record Row(int job, Standing standing) {}

  private OldScores() {}

  static void complete(Database database, String batch) {
    List<Row> rows =
        database.read(
            sql ->
                sql.list(
                    "SELECT job, body FROM score JOIN result USING (batch, job) WHERE batch = ? AND"
                        + " cost IS NULL",
                    row ->
                        new Row(
                            row.getInt(1),
                            Json.read(Gzip.unpack(row.getBytes(2)), Result.class).standing()),
                    batch));
    if (!rows.isEmpty()) {
      database.write(
          sql ->
              rows.forEach(
                  row ->
                      sql.update(
                          "UPDATE score SET packed = ?, cost = ? WHERE batch = ? AND job = ? AND"
                              + " cost IS NULL",
                          row.standing().packed(),
                          row.standing().cost().toString(),
                          batch,
                          row.job())));
    }
  }
}
