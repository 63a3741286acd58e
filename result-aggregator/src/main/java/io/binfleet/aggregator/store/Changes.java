package io.binfleet.aggregator.store;

import io.binfleet.formats.json.Gzip;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.job.JobId;
import io.binfleet.service.sql.Sql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Changes to the store that take effect together. Those of batches and instances come before those
 * of results.
 *
 * <p>Transactions take their locks in one order, so that two never wait for each other: positions,
 * batches and tallies, each by its name.
 */
public final class Changes {
  private final Map<String, Consumer<Sql>> positions = new TreeMap<>();
  private final Set<String> touched = new HashSet<>();
  private final List<Consumer<Sql>> steps = new ArrayList<>();
  private final Map<RecordKey, Boolean> records = new HashMap<>();
  private final Map<String, OfResults> results = new HashMap<>();
  private final Map<Tally.Key, Tally> tallies = new HashMap<>();

  /** The changes to one batch's results, and the jobs that they name. */
  private record OfResults(Batch batch, Set<Integer> jobs, List<Consumer<ResultRows>> steps) {}

  /**
   * Applies all the changes in one transaction, and forgets them. Throws {@link Overtaken}, and
   * applies none, unless the store still has the offsets and the batches that they advance from.
   */
  public void commit(Database database) {
    database.write(
        sql -> {
          positions.values().forEach(step -> step.accept(sql));
          database.lock(sql, touched);
          steps.forEach(step -> step.accept(sql));
          Map<Tally.Key, Tally> all = new TreeMap<>(tallies);
          applyResults(sql, all);
          records.forEach((record, exists) -> save(sql, record, exists));
          all.forEach((key, tally) -> add(sql, key, tally));
        });
    List.of(positions, records, results, tallies).forEach(Map::clear);
    touched.clear();
    steps.clear();
  }

  /** Says that these changes are those of a partition's records from one offset up to another. */
  public void advance(String topic, int partition, long from, long next) {
    String name = topic + "-" + partition;
    positions.put(
        name,
        sql -> {
          if (from == 0) {
            sql.update(
                "INSERT INTO position VALUES (?, ?, 0) ON CONFLICT DO NOTHING", topic, partition);
          }
          String move = "UPDATE position SET next = ? WHERE topic = ? AND part = ? AND next = ?";
          if (sql.update(move, next, topic, partition, from) == 0) {
            throw new Overtaken("the store is no longer at offset " + from + " of " + name);
          }
        });
  }

  /** Notes a record, so that deleting its batch can write a tombstone for it. */
  public void record(RecordKey record) {
    if (record.storable()) {
      records.put(record, true);
    }
  }

  /** Forgets a record that a tombstone has deleted. */
  public void forget(RecordKey record) {
    records.put(record, false);
  }

  /** Adds a batch. If it came from a backup, Kafka turns out to have it too. */
  public void batch(Batch batch) {
    long heuristic = batch.variants().stream().filter(Lanes::heuristic).count() * batch.instances();
    byte[] header = Json.write(batch);
    step(
        batch.id(),
        sql -> {
          sql.later(
              "INSERT INTO batch (id, team, created, header, jobs, heuristic_left, evolution_left,"
                  + " answer) VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET"
                  + " restored = 0",
              batch.id(),
              batch.team(),
              batch.createdMillis(),
              header,
              batch.jobs(),
              heuristic,
              batch.jobs() - heuristic,
              batch.details() != null);
          BatchSearch.addCaption(sql, batch);
        });
  }

  /** Marks a batch as asked to stop. */
  public void cancel(String batch) {
    step(batch, sql -> sql.update("UPDATE batch SET cancelled = 1 WHERE id = ?", batch));
  }

  /** Notes that loaders and workers know of a batch's end, and whether it is to be answered. */
  public void announced(String batch, long createdMillis, boolean answerDue) {
    step(
        batch,
        sql ->
            sql.update(
                "UPDATE batch SET announced = 1, answer = CASE WHEN answer = 0 THEN ? ELSE answer"
                    + " END WHERE id = ? AND created = ?",
                answerDue,
                batch,
                createdMillis));
  }

  /** Notes that a batch's answer has been sent. */
  public void answered(String batch) {
    step(batch, sql -> sql.update("UPDATE batch SET answer = 2 WHERE id = ?", batch));
  }

  /**
   * Removes a batch and its results. Its instances and records go as their tombstones arrive,
   * unless it came from a backup and Kafka has none of them.
   */
  public void delete(String batch) {
    step(
        batch,
        sql -> {
          List<String> tables = new ArrayList<>(ResultRows.TABLES);
          if (sql.first("SELECT 1 FROM batch WHERE id = ? AND restored = 1", row -> 1, batch)
              .isPresent()) {
            tables.addAll(List.of("subject", "instance"));
          }
          BatchSearch.removeCaption(sql, batch);
          sql.update("DELETE FROM batch WHERE id = ?", batch);
          tables.forEach(table -> sql.update("DELETE FROM " + table + " WHERE batch = ?", batch));
        });
  }

  /** Adds an instance of a batch. */
  public void instance(String batch, BatchInstance instance) {
    Subject subject = instance.subject();
    // Outside results come again as results.
    byte[] body = Gzip.pack(Json.write(instance.instance().with(List.of())));
    steps.add(
        sql -> {
          ResultRows.addSubject(sql, batch, instance.index(), subject);
          sql.later(
              "INSERT INTO instance VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
              batch,
              instance.index(),
              body);
        });
  }

  /** Removes an instance that a tombstone has deleted. */
  public void deleteInstance(String batch, int number) {
    for (String table : List.of("subject", "instance")) {
      String delete = "DELETE FROM " + table + " WHERE batch = ? AND number = ?";
      step(batch, sql -> sql.update(delete, batch, number));
    }
  }

  /**
   * Adds a job's result. The first valid one wins; it replaces one that was cut short, which in
   * turn replaces one with no packing. Islands wait for each other, unless one is {@code decisive}:
   * its worker has then told the others to stop, so the job must end even if that result is
   * invalid.
   */
  public void result(
      Batch batch, JobId id, Result result, boolean decisive, @Nullable String machine) {
    // It is compressed now, before the store is locked.
    PackedResult packed =
        id.island() == 0
            ? PackedResult.of(batch, id.index(), result, machine)
            : PackedResult.ofIsland(batch, id.index(), result, machine);
    OfResults own = resultsOf(batch);
    own.jobs().add(id.index());
    own.steps()
        .add(
            id.island() == 0
                ? rows -> rows.add(packed)
                : rows -> rows.addIsland(id.island(), packed, decisive));
  }

  /** Counts a record of results. */
  public void count(Tally.Key key, Tally tally) {
    tallies.merge(key, tally, Tally::plus);
  }

  /**
   * Ends every job that has no result: as failed if there is a failure, and else as cancelled. Any
   * result that comes later replaces that.
   */
  public void close(Batch batch, @Nullable String failure) {
    resultsOf(batch).steps().add(rows -> rows.close(failure));
  }

  /** The same for a batch from a backup, which may also lack instances that were on their way. */
  public void giveUp(Batch batch, @Nullable String failure) {
    resultsOf(batch).steps().add(ResultRows::nameMissingInstances);
    close(batch, failure);
  }

  /** Takes back a job's result, which turns out to be that of a deleted batch with the same id. */
  public void withdraw(Batch batch, int job) {
    OfResults own = resultsOf(batch);
    own.jobs().add(job);
    own.steps().add(rows -> rows.withdraw(job));
  }

  private void step(String batch, Consumer<Sql> step) {
    touched.add(batch);
    steps.add(step);
  }

  private OfResults resultsOf(Batch batch) {
    touched.add(batch.id());
    return results.computeIfAbsent(
        batch.id(), id -> new OfResults(batch, new HashSet<>(), new ArrayList<>()));
  }

  /** All is read before anything is written, so that the writes travel together. */
  private void applyResults(Sql sql, Map<Tally.Key, Tally> all) {
    List<Map.Entry<ResultRows, OfResults>> opened = new ArrayList<>();
    for (OfResults own : results.values()) {
      Optional<ResultRows> rows =
          ResultRows.open(
              sql,
              own.batch(),
              own.jobs(),
              algorithm ->
                  all.merge(
                      new Tally.Key(algorithm, own.batch().team()),
                      Tally.ONE_FINISHED,
                      Tally::plus));
      if (rows.isPresent()) {
        opened.add(Map.entry(rows.get(), own));
      } else if (!positions.isEmpty()) {
        // It may have been deleted. But a failover may also have lost it, and it will come again.
        throw new Overtaken("the store no longer has batch " + own.batch().id());
      }
    }
    for (Map.Entry<ResultRows, OfResults> entry : opened) {
      entry.getValue().steps().forEach(step -> step.accept(entry.getKey()));
      entry.getKey().saveCounts();
    }
  }

  private static void save(Sql sql, RecordKey record, boolean exists) {
    String batch = BatchIds.ofKey(record.key());
    if (exists) {
      sql.later(
          "INSERT INTO record VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
          batch,
          record.topic(),
          record.partition(),
          record.key());
    } else {
      sql.later(
          "DELETE FROM record WHERE batch = ? AND topic = ? AND key = ?",
          batch,
          record.topic(),
          record.key());
    }
  }

  private static void add(Sql sql, Tally.Key key, Tally tally) {
    sql.later(
        """
        INSERT INTO tally VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (algorithm, team) DO UPDATE SET
          received = tally.received + excluded.received, failed = tally.failed + excluded.failed,
          invalid = tally.invalid + excluded.invalid, finished = tally.finished + excluded.finished,
          solver_millis = tally.solver_millis + excluded.solver_millis,
          wait_millis = tally.wait_millis + excluded.wait_millis
        """,
        key.algorithm(),
        key.team(),
        tally.received(),
        tally.failed(),
        tally.invalid(),
        tally.finished(),
        tally.solverMillis(),
        tally.waitMillis());
  }
}
