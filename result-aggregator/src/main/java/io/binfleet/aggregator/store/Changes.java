package io.binfleet.aggregator.store;

import io.binfleet.formats.json.Gzip;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.JobId;
import io.binfleet.protocol.Lanes;
import io.binfleet.service.sql.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes to the store that take effect together. Applying one twice changes nothing. */
public final class Changes {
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
                BatchIds.ofKey(record.key()),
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
                BatchIds.ofKey(record.key()),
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
                    + " evolution_left, words, answer) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                batch.id(),
                batch.createdMillis(),
                Json.write(batch),
                batch.jobs(),
                heuristic,
                batch.jobs() - heuristic,
                BatchSearch.words(batch.named()),
                batch.details() == null ? 0 : 1));
    batch
        .named()
        .tags()
        .forEach(
            (key, value) ->
                steps.add(
                    sql ->
                        sql.update(
                            "INSERT OR IGNORE INTO tag VALUES (?, ?, ?)", batch.id(), key, value)));
  }

  /** Marks a batch as asked to stop. */
  public void cancel(String batch) {
    steps.add(sql -> sql.update("UPDATE batch SET cancelled = 1 WHERE id = ?", batch));
  }

  /** Notes that loaders and workers know of a batch's end, and whether it is to be answered. */
  public void announced(String batch, long createdMillis, boolean answerDue) {
    steps.add(
        sql ->
            sql.update(
                "UPDATE batch SET announced = 1, answer = max(answer, ?) WHERE id = ? AND created ="
                    + " ?",
                answerDue ? 1 : 0,
                batch,
                createdMillis));
  }

  /** Notes that a batch's answer has been sent. */
  public void answered(String batch) {
    steps.add(sql -> sql.update("UPDATE batch SET answer = 2 WHERE id = ?", batch));
  }

  /** Removes a batch and its results. Its instances and records go as their tombstones arrive. */
  public void delete(String batch) {
    steps.add(
        sql -> {
          sql.update("DELETE FROM batch WHERE id = ?", batch);
          sql.update("DELETE FROM tag WHERE batch = ?", batch);
          ResultRows.TABLES.forEach(
              table -> sql.update("DELETE FROM " + table + " WHERE batch = ?", batch));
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

  /** Removes an instance that a tombstone has deleted. */
  public void deleteInstance(String batch, int number) {
    steps.add(
        sql ->
            Stream.of("subject", "instance")
                .forEach(
                    table ->
                        sql.update(
                            "DELETE FROM " + table + " WHERE batch = ? AND number = ?",
                            batch,
                            number)));
  }

  /**
   * Adds a job's result. The first valid one wins; it replaces one that was cut short, which in
   * turn replaces one with no packing. Islands wait for each other, unless one is {@code decisive}:
   * its worker has then told the others to stop, so the job must end even if that result is
   * invalid.
   *
   * @param onFinish runs if this gives the job its first result
   */
  public void result(Batch batch, JobId id, Result result, boolean decisive, Runnable onFinish) {
    ResultRows rows = new ResultRows(batch, onFinish);
    steps.add(
        id.island() == 0 ? rows.ofJob(id.index(), result) : rows.ofIsland(id, result, decisive));
  }

  /**
   * Ends every job that has no result: as failed if there is a failure, and else as cancelled. Any
   * result that comes later replaces that.
   */
  public void close(Batch batch, @Nullable String failure) {
    steps.add(sql -> new ResultRows(batch, () -> {}).close(sql, failure));
  }

  /** Takes back a job's result, which turns out to be that of a deleted batch with the same id. */
  public void withdraw(Batch batch, int job) {
    steps.add(sql -> new ResultRows(batch, () -> {}).withdraw(sql, job));
  }
}
