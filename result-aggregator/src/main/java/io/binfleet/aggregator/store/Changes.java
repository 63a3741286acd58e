package io.binfleet.aggregator.store;

import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.Islands;
import io.binfleet.protocol.JobId;
import io.binfleet.protocol.Lanes;
import io.binfleet.report.Score;
import io.binfleet.service.kafka.Gzip;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Changes to the store that take effect together. Applying one twice changes nothing. */
public final class Changes {
  private static final List<String> TABLES =
      List.of("subject", "instance", "island", "score", "result");

  private final List<Consumer<Sql>> steps = new ArrayList<>();

  /** Applies all the changes in one transaction. */
  public void commit(Database database) {
    database.write(sql -> steps.forEach(step -> step.accept(sql)));
    steps.clear();
  }

  /** Notes which cluster the store is a projection of. */
  public void origin(String identity) {
    steps.add(sql -> sql.update("INSERT INTO origin VALUES (?)", identity));
  }

  /** Notes where to go on reading after a restart. */
  public void position(String topic, int partition, long next) {
    steps.add(
        sql ->
            sql.update("INSERT OR REPLACE INTO position VALUES (?, ?, ?)", topic, partition, next));
  }

  /** Notes a record, so that deleting its batch can write a tombstone for it. */
  public void record(RecordKey record) {
    steps.add(
        sql ->
            sql.update(
                "INSERT OR IGNORE INTO record VALUES (?, ?, ?, ?)",
                Batch.idOf(record.key()),
                record.topic(),
                record.partition(),
                record.key()));
  }

  /** Forgets a record that a tombstone has deleted. */
  public void forget(RecordKey record) {
    steps.add(
        sql ->
            sql.update(
                "DELETE FROM record WHERE batch = ? AND topic = ? AND key = ?",
                Batch.idOf(record.key()),
                record.topic(),
                record.key()));
  }

  /** Adds a batch. */
  public void batch(Batch batch) {
    long heuristic = batch.variants().stream().filter(Lanes::heuristic).count() * batch.instances();
    steps.add(
        sql ->
            sql.update(
                "INSERT OR IGNORE INTO batch (id, created, header, jobs, heuristic_left,"
                    + " evolution_left) VALUES (?, ?, ?, ?, ?, ?)",
                batch.id(),
                batch.createdMillis(),
                Json.write(batch),
                batch.jobs(),
                heuristic,
                batch.jobs() - heuristic));
  }

  /** Marks a batch as asked to stop. */
  public void cancel(String batch) {
    steps.add(sql -> sql.update("UPDATE batch SET cancelled = 1 WHERE id = ?", batch));
  }

  /** Removes a batch. Its records are forgotten one by one, as their tombstones arrive. */
  public void delete(String batch) {
    steps.add(
        sql -> {
          sql.update("DELETE FROM batch WHERE id = ?", batch);
          TABLES.forEach(table -> sql.update("DELETE FROM " + table + " WHERE batch = ?", batch));
        });
  }

  /** Adds an instance of a batch. */
  public void instance(String batch, BatchInstance instance) {
    Subject subject = instance.subject();
    byte[] json = Json.write(subject);
    byte[] body = Gzip.pack(Json.write(instance.instance()));
    steps.add(
        sql -> {
          sql.update(
              "INSERT OR IGNORE INTO subject VALUES (?, ?, ?, ?, ?)",
              batch,
              instance.index(),
              json,
              subject.reference(),
              subject.areaBound());
          sql.update(
              "INSERT OR IGNORE INTO instance VALUES (?, ?, ?)", batch, instance.index(), body);
        });
  }

  /**
   * Adds a job's result. The first valid one wins; it replaces one that was cut short, which in
   * turn replaces one with no packing. Islands wait for each other, unless one is {@code decisive}:
   * its worker has then told the others to stop, so the job must end even if that result is
   * invalid.
   */
  public void result(Batch batch, JobId id, Result result, boolean decisive) {
    if (id.island() == 0) {
      steps.add(whole(batch, id.index(), result));
      return;
    }
    byte[] body = Gzip.pack(Json.write(result));
    steps.add(
        sql -> {
          if (sql.update(
                  "INSERT OR "
                      + (decisive ? "REPLACE" : "IGNORE")
                      + " INTO island SELECT id, ?, ?, ? FROM batch WHERE id = ?",
                  id.index(),
                  id.island(),
                  body,
                  batch.id())
              == 0) {
            return;
          }
          List<byte[]> bodies =
              sql.list(
                  "SELECT body FROM island WHERE batch = ? AND job = ? ORDER BY number",
                  row -> row.getBytes(1),
                  batch.id(),
                  id.index());
          if (bodies.size() == batch.tuning().islands() || decisive) {
            whole(
                    batch,
                    id.index(),
                    Islands.merge(
                        bodies.stream()
                            .map(one -> Json.read(Gzip.unpack(one), Result.class))
                            .toList(),
                        batch.tuning()))
                .accept(sql);
          }
        });
  }

  private static Consumer<Sql> whole(Batch batch, int job, Result result) {
    int rank = result.status().counts() ? 2 : result.bins().isEmpty() ? 0 : 1;
    byte[] body = Gzip.pack(Json.write(result));
    Score score = Score.of(batch.instanceOf(job), batch.variantOf(job), result);
    boolean heuristic = Lanes.heuristic(batch.variants().get(score.variant()));
    return sql -> {
      Optional<Held> held =
          sql.first(
              "SELECT rank, error IS NOT NULL FROM score WHERE batch = ? AND job = ?",
              row -> new Held(row.getInt(1), row.getInt(2)),
              batch.id(),
              job);
      if (held.isPresent() && held.get().rank() >= rank) {
        return;
      }
      int added = held.isEmpty() ? 1 : 0;
      int failed = (result.error() == null ? 0 : 1) - held.map(Held::failed).orElse(0);
      if (sql.update(
              "UPDATE batch SET failed = failed + ?, heuristic_left = heuristic_left - ?,"
                  + " evolution_left = evolution_left - ? WHERE id = ?",
              failed,
              heuristic ? added : 0,
              heuristic ? 0 : added,
              batch.id())
          == 0) {
        return;
      }
      sql.update(
          "INSERT OR REPLACE INTO score VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
          batch.id(),
          job,
          score.instance(),
          score.variant(),
          result.algorithm(),
          score.status().name(),
          rank,
          score.bins(),
          score.lowerBound(),
          score.optimal(),
          score.cg(),
          score.centroidOffset(),
          score.millis(),
          result.error());
      sql.update("INSERT OR REPLACE INTO result VALUES (?, ?, ?)", batch.id(), job, body);
      sql.update(
          "UPDATE subject SET bound = ?1 WHERE batch = ?2 AND number = ?3 AND bound < ?1",
          score.lowerBound(),
          batch.id(),
          score.instance());
    };
  }

  private record Held(int rank, int failed) {}
}
