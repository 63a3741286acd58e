package io.binfleet.aggregator.store;

import io.binfleet.formats.json.Gzip;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Islands;
import io.binfleet.protocol.JobId;
import io.binfleet.protocol.Lanes;
import io.binfleet.report.Score;
import io.binfleet.service.sql.Sql;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps one result for each job of a batch, and the batch's counts in step with them. */
final class ResultRows {
  static final List<String> TABLES = List.of("island", "score", "result");

  /** A result replaces only one of a lower rank. */
  private static final int RANK_OF_CLOSING = -1;

  private static final int RANK_WITHOUT_PACKING = 0;
  private static final int RANK_CUT_SHORT = 1;
  private static final int RANK_VALID = 2;

  private final Batch batch;
  private final Runnable onFinish;

  private record Held(int rank, int failed, int partial) {}

  ResultRows(Batch batch, Runnable onFinish) {
    this.onFinish = onFinish;
    this.batch = batch;
  }

  /** The step that stores a result. It is compressed now, before the store is locked. */
  Consumer<Sql> ofJob(int job, Result result) {
    int unfinished = result.bins().isEmpty() ? RANK_WITHOUT_PACKING : RANK_CUT_SHORT;
    return ofJob(job, result, result.status().counts() ? RANK_VALID : unfinished);
  }

  Consumer<Sql> ofIsland(JobId id, Result result, boolean decisive) {
    byte[] body = Gzip.pack(Json.write(result));
    return sql -> {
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
      List<Result> islands = islands(sql, id.index());
      if (islands.size() == batch.tuning().islands() || decisive) {
        ofJob(id.index(), Islands.merge(islands, batch.tuning())).accept(sql);
      } else if (sql.first("SELECT 1 FROM batch WHERE id = ? AND closed", row -> 1, batch.id())
          .isPresent()) {
        cutShort(id.index(), islands).accept(sql);
      }
    };
  }

  void close(Sql sql, @Nullable String failure) {
    if (sql.update("UPDATE batch SET closed = 1 WHERE id = ? AND NOT closed", batch.id()) == 0) {
      return;
    }
    Set<Integer> finished = jobsIn(sql, "score");
    Set<Integer> begun = jobsIn(sql, "island");
    Subject subject = subject(sql, 0);
    for (int job = 0; job < batch.jobs(); job++) {
      if (batch.variantOf(job) == 0) {
        subject = subject(sql, batch.instanceOf(job));
      }
      if (!finished.contains(job)) {
        Consumer<Sql> step =
            failure == null && begun.contains(job)
                ? cutShort(job, islands(sql, job))
                : ofJob(
                    job,
                    subject.qualified(Result.without(subject.name(), variant(job), failure)),
                    RANK_OF_CLOSING);
        step.accept(sql);
      }
    }
  }

  /** If the batch was closed before this, it must be closed again. */
  void withdraw(Sql sql, int job) {
    sql.update("UPDATE batch SET closed = 0 WHERE id = ?", batch.id());
    held(sql, job).ifPresent(held -> count(sql, job, -1, -held.failed(), -held.partial()));
    TABLES.forEach(
        table ->
            sql.update("DELETE FROM " + table + " WHERE batch = ? AND job = ?", batch.id(), job));
    sql.update(
        "UPDATE subject SET bound = max(json_extract(CAST(json AS TEXT), '$.areaBound'), (SELECT"
            + " coalesce(max(lower_bound), 0) FROM score WHERE batch = ?1 AND instance = ?2)) WHERE"
            + " batch = ?1 AND number = ?2",
        batch.id(),
        batch.instanceOf(job));
  }

  /** The best of the islands that have ended, where the others never will. */
  private Consumer<Sql> cutShort(int job, List<Result> islands) {
    List<Result> all = new ArrayList<>(islands);
    all.add(Result.without(islands.get(0).instance(), variant(job), null));
    return ofJob(job, Islands.merge(all, batch.tuning()));
  }

  private Consumer<Sql> ofJob(int job, Result result, int rank) {
    byte[] body = Gzip.pack(Json.write(result));
    Score score = Score.of(batch.instanceOf(job), batch.variantOf(job), result);
    return sql -> {
      Optional<Held> held = held(sql, job);
      if (held.isPresent() && held.get().rank() >= rank) {
        return;
      }
      int failed = (result.error() == null ? 0 : 1) - held.map(Held::failed).orElse(0);
      int partial = (result.status() == Status.PARTIAL ? 1 : 0) - held.map(Held::partial).orElse(0);
      if (!count(sql, job, held.isEmpty() ? 1 : 0, failed, partial)) {
        return;
      }
      sql.update(
          "INSERT OR REPLACE INTO score VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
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
          result.error(),
          score.standing().packed(),
          score.standing().cost().toString());
      sql.update("INSERT OR REPLACE INTO result VALUES (?, ?, ?)", batch.id(), job, body);
      sql.update(
          "UPDATE subject SET bound = ?1 WHERE batch = ?2 AND number = ?3 AND bound < ?1",
          score.lowerBound(),
          batch.id(),
          score.instance());
      if (held.isEmpty()) {
        onFinish.run();
      }
    };
  }

  /** Adds to the batch's finished, failed and partial jobs; false if it has been deleted. */
  private boolean count(Sql sql, int job, int finished, int failed, int partial) {
    boolean heuristic = Lanes.heuristic(variant(job));
    return sql.update(
            "UPDATE batch SET failed = failed + ?, partial = partial + ?, heuristic_left ="
                + " heuristic_left - ?, evolution_left = evolution_left - ? WHERE id = ?",
            failed,
            partial,
            heuristic ? finished : 0,
            heuristic ? 0 : finished,
            batch.id())
        > 0;
  }

  private Optional<Held> held(Sql sql, int job) {
    return sql.first(
        "SELECT rank, error IS NOT NULL, status = 'PARTIAL' FROM score WHERE batch = ? AND job = ?",
        row -> new Held(row.getInt(1), row.getInt(2), row.getInt(3)),
        batch.id(),
        job);
  }

  private List<Result> islands(Sql sql, int job) {
    return sql.list(
        "SELECT body FROM island WHERE batch = ? AND job = ? ORDER BY number",
        row -> Json.read(Gzip.unpack(row.getBytes(1)), Result.class),
        batch.id(),
        job);
  }

  private Set<Integer> jobsIn(Sql sql, String table) {
    return new HashSet<>(
        sql.list(
            "SELECT job FROM " + table + " WHERE batch = ?", row -> row.getInt(1), batch.id()));
  }

  /** An instance whose record was unreadable has no name, and its jobs must end all the same. */
  private Subject subject(Sql sql, int instance) {
    return sql.first(
            "SELECT json FROM subject WHERE batch = ? AND number = ?",
            row -> Json.read(row.getBytes(1), Subject.class),
            batch.id(),
            instance)
        .orElseGet(
            () ->
                new Subject("unreadable instance " + instance, null, null, 0, 0, null, null, null));
  }

  private Variant variant(int job) {
    return batch.variants().get(batch.variantOf(job));
  }
}
