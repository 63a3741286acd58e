package io.binfleet.aggregator.store;

import io.binfleet.aggregator.store.PackedResult.Held;
import io.binfleet.formats.json.Gzip;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.job.Islands;
import io.binfleet.service.sql.Sql;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Within one transaction, keeps one result for each job of a batch, and the batch's counts in step
 * with them.
 */
final class ResultRows {
  static final List<String> TABLES = List.of("island", "score", "result");

  private static final String HELD = "SELECT job, rank, error IS NOT NULL, status";

  private final Sql sql;
  private final Batch batch;
  private final Consumer<String> onFinish;
  private final Map<Integer, Held> held = new HashMap<>();

  // What is to be added to the batch's counts.
  private int heuristic;
  private int evolution;
  private int failed;
  private int partial;
  private int stopped;

  private ResultRows(Sql sql, Batch batch, Consumer<String> onFinish) {
    this.sql = sql;
    this.batch = batch;
    this.onFinish = onFinish;
  }

  /**
   * Empty if the batch has been deleted.
   *
   * @param jobs all whose results will be added or withdrawn
   * @param onFinish hears the algorithm of each job that a worker gives its first result
   */
  static Optional<ResultRows> open(
      Sql sql, Batch batch, Collection<Integer> jobs, Consumer<String> onFinish) {
    ResultRows rows = new ResultRows(sql, batch, onFinish);
    List<Object> arguments = new ArrayList<>();
    String wanted = jobs.isEmpty() ? "IS NULL" : Sql.among(jobs, arguments);
    arguments.add(batch.id());
    boolean exists =
        rows.load(
            HELD + " FROM batch LEFT JOIN score ON batch = id AND job " + wanted + " WHERE id = ?",
            arguments.toArray());
    return exists ? Optional.of(rows) : Optional.empty();
  }

  static void addSubject(Sql sql, String batch, int number, Subject subject) {
    sql.later(
        "INSERT INTO subject VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
        batch,
        number,
        Json.write(subject),
        subject.reference(),
        subject.areaBound());
  }

  void add(PackedResult result) {
    if (!held.containsKey(result.job)) {
      onFinish.accept(result.algorithm);
    }
    put(result);
  }

  void addIsland(int number, PackedResult result, boolean decisive) {
    int job = result.job;
    String insert =
        "INSERT INTO island VALUES (?, ?, ?, ?) ON CONFLICT (batch, job, number) DO "
            + (decisive ? "UPDATE SET body = excluded.body" : "NOTHING");
    if (sql.update(insert, batch.id(), job, number, result.body) == 0) {
      return;
    }
    List<Result> islands = islands(job);
    if (islands.size() == batch.tuning().islands() || decisive) {
      add(PackedResult.of(batch, job, Islands.merge(islands, batch.tuning()), result.machine));
    } else if (sql.first("SELECT 1 FROM batch WHERE id = ? AND closed = 1", row -> 1, batch.id())
        .isPresent()) {
      add(cutShort(job, islands));
    }
  }

  void close(@Nullable String failure) {
    if (sql.update("UPDATE batch SET closed = 1 WHERE id = ? AND closed = 0", batch.id()) == 0) {
      return;
    }
    load(HELD + " FROM score WHERE batch = ?", batch.id());
    Set<Integer> begun =
        new HashSet<>(
            sql.list("SELECT job FROM island WHERE batch = ?", row -> row.getInt(1), batch.id()));
    Subject subject = subject(0);
    for (int job = 0; job < batch.jobs(); job++) {
      if (job > 0 && batch.variantOf(job) == 0) {
        subject = subject(batch.instanceOf(job));
      }
      if (!held.containsKey(job)) {
        put(
            failure == null && begun.contains(job)
                ? cutShort(job, islands(job))
                : PackedResult.ofClosing(
                    batch,
                    job,
                    subject.qualified(Result.without(subject.name(), variant(job), failure))));
      }
    }
  }

  /** For instances that will never come, so that the batch still has a report. */
  void nameMissingInstances() {
    for (int number = 0; number < batch.instances(); number++) {
      addSubject(sql, batch.id(), number, unreadable(number));
    }
  }

  /** If the batch was closed before this, it must be closed again. */
  void withdraw(int job) {
    sql.update("UPDATE batch SET closed = 0 WHERE id = ?", batch.id());
    remove(job);
    sql.update("DELETE FROM island WHERE batch = ? AND job = ?", batch.id(), job);
    int instance = batch.instanceOf(job);
    int proved =
        sql.first(
                "SELECT max(lower_bound) FROM score WHERE batch = ? AND instance = ?",
                row -> row.getInt(1),
                batch.id(),
                instance)
            .orElseThrow();
    sql.update(
        "UPDATE subject SET bound = ? WHERE batch = ? AND number = ?",
        Math.max(proved, subject(instance).areaBound()),
        batch.id(),
        instance);
  }

  /** Must come last. */
  void saveCounts() {
    sql.later(
        "UPDATE batch SET failed = failed + ?, partial = partial + ?, stopped = stopped + ?,"
            + " heuristic_left = heuristic_left - ?, evolution_left = evolution_left - ? WHERE id ="
            + " ?",
        failed,
        partial,
        stopped,
        heuristic,
        evolution,
        batch.id());
  }

  /** The best of the islands that have ended, where the others never will. */
  private PackedResult cutShort(int job, List<Result> islands) {
    List<Result> all = new ArrayList<>(islands);
    all.add(Result.without(islands.get(0).instance(), variant(job), null));
    return PackedResult.of(batch, job, Islands.merge(all, batch.tuning()), null);
  }

  private void put(PackedResult result) {
    Held before = held.get(result.job);
    if (before == null || before.rank() < result.held().rank()) {
      remove(result.job);
      result.insert(sql, batch.id());
      held.put(result.job, result.held());
      count(result.job, result.held(), 1);
    }
  }

  private void remove(int job) {
    Held before = held.remove(job);
    if (before != null) {
      count(job, before, -1);
      sql.update("DELETE FROM score WHERE batch = ? AND job = ?", batch.id(), job);
      sql.update("DELETE FROM result WHERE batch = ? AND job = ?", batch.id(), job);
    }
  }

  private void count(int job, Held result, int sign) {
    if (Lanes.heuristic(variant(job))) {
      heuristic += sign;
    } else {
      evolution += sign;
    }
    failed += result.failed() ? sign : 0;
    partial += result.status() == Status.PARTIAL ? sign : 0;
    stopped += result.status() == Status.CANCELLED ? sign : 0;
  }

  /** Notes the results that a query finds, and says whether it had any row. */
  private boolean load(String query, Object... arguments) {
    Sql.Row<Boolean> note =
        row -> {
          String status = row.getString(4);
          if (status != null) {
            held.put(
                row.getInt(1), new Held(row.getInt(2), row.getBoolean(3), Status.valueOf(status)));
          }
          return true;
        };
    return !sql.list(query, note, arguments).isEmpty();
  }

  private List<Result> islands(int job) {
    return sql.list(
        "SELECT body FROM island WHERE batch = ? AND job = ? ORDER BY number",
        row -> Json.read(Gzip.unpack(row.getBytes(1)), Result.class),
        batch.id(),
        job);
  }

  private Subject subject(int instance) {
    return sql.first(
            "SELECT json FROM subject WHERE batch = ? AND number = ?",
            row -> Json.read(row.getBytes(1), Subject.class),
            batch.id(),
            instance)
        .orElseGet(() -> unreadable(instance));
  }

  /** An instance whose record was unreadable has no name, and its jobs must end all the same. */
  private static Subject unreadable(int instance) {
    return new Subject("unreadable instance " + instance, null, null, 0, 0, null, null, null);
  }

  private Variant variant(int job) {
    return batch.variants().get(batch.variantOf(job));
  }
}
