package io.binfleet.aggregator.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.json.Gzip;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Improvement;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.objective.Standing;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.Details;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.report.Score;
import io.binfleet.service.sql.Sql;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the store can be asked about batches. */
public final class Queries {
  private static final String STATUS =
      "SELECT header, jobs - heuristic_left - evolution_left, failed, "
          + BatchSearch.IS_CANCELLED
          + ", partial, stopped, evolution_left FROM ";

  private final Database database;

  /** A job's result as one line of JSON. */
  public record Line(int job, String json) {}

  /** Why a job failed. */
  public record Failure(int job, String error) {}

  /** The jobs with no result yet, by the worker that they wait for. */
  public record Backlog(long heuristic, long evolution) {
    /** Those that wait for one kind. */
    public long of(WorkerKind kind) {
      return kind == WorkerKind.HEURISTIC ? heuristic : evolution;
    }
  }

  /** A batch that lacks results and has not been cancelled. */
  public record OpenBatch(Batch batch, Backlog backlog) {}

  /** Reads from a database. */
  public Queries(Database database) {
    this.database = database;
  }

  public Optional<Batch> batch(String id) {
    return first(
        "SELECT header FROM batch WHERE id = ?",
        row -> Json.read(row.getBytes(1), Batch.class),
        id);
  }

  /**
   * The batch that users know by an id. Loaders commit one at a time, so an earlier one is here
   * only if the store was away for so long that it missed the tombstone.
   */
  public Optional<Batch> byPublicId(String publicId) {
    // Ids that start with the public one and a dash sort before those with the next character.
    return first(
        "SELECT header FROM batch WHERE id = ? OR (id > ? AND id < ?) ORDER BY rowid DESC",
        row -> Json.read(row.getBytes(1), Batch.class),
        publicId,
        publicId + "-",
        publicId + ".");
  }

  /** Batches that have ended, of which loaders and workers have not been told. */
  public List<Batch> toAnnounce(int limit) {
    return headers("announced = 0 AND heuristic_left + evolution_left = 0 LIMIT ?", limit);
  }

  /**
   * The ids of batches that have ended and whose answers have not been sent, oldest first, but for
   * some teams.
   */
  public List<String> toAnswer(int limit, Collection<String> without) {
    List<Object> arguments = new ArrayList<>();
    String teams = without.isEmpty() ? "" : " AND team NOT " + Sql.among(without, arguments);
    arguments.add(limit);
    return list(
        "SELECT id FROM batch WHERE answer = 1 AND heuristic_left + evolution_left = 0"
            + teams
            + " ORDER BY created LIMIT ?",
        row -> row.getString(1),
        arguments.toArray());
  }

  public boolean owesAnswer(String batch) {
    return first("SELECT 1 FROM batch WHERE id = ? AND answer = 1", row -> true, batch).isPresent();
  }

  /** Cancelled batches that still lack results. */
  public List<Batch> cancelledAndUnfinished() {
    return headers("heuristic_left + evolution_left > 0 AND cancelled = 1");
  }

  /** Batches that still lack results, and were submitted before a time. */
  public List<Batch> unfinishedBefore(long millis) {
    return headers("heuristic_left + evolution_left > 0 AND cancelled = 0 AND created < ?", millis);
  }

  /** Batches from a backup that still lack results, and were cancelled or were not. */
  public List<Batch> restoredAndUnfinished(boolean cancelled) {
    return headers(
        "heuristic_left + evolution_left > 0 AND cancelled = ? AND restored = 1", cancelled);
  }

  /** Whether a batch came from a backup, so that Kafka has nothing of it. */
  public boolean restored(String batch) {
    return first("SELECT 1 FROM batch WHERE id = ? AND restored = 1", row -> true, batch)
        .isPresent();
  }

  public List<OpenBatch> openBatches() {
    return list(
        "SELECT header, heuristic_left, evolution_left FROM batch WHERE heuristic_left +"
            + " evolution_left > 0 AND cancelled = 0",
        row ->
            new OpenBatch(
                Json.read(row.getBytes(1), Batch.class),
                new Backlog(row.getLong(2), row.getLong(3))));
  }

  public Optional<BatchStatus> status(String id) {
    return first(STATUS + "batch WHERE id = ?", Queries::status, id);
  }

  /** A page of the batches that a search finds, newest first. */
  public List<BatchStatus> statuses(BatchSearch search, int offset, int limit) {
    List<Object> arguments = new ArrayList<>();
    String rows = search.rows(arguments);
    Collections.addAll(arguments, limit, offset);
    return list(STATUS + rows + " LIMIT ? OFFSET ?", Queries::status, arguments.toArray());
  }

  /** The ids of finished batches that were submitted before a time. */
  public List<String> finishedBefore(long millis) {
    return list(
        "SELECT id FROM batch WHERE created < ? AND heuristic_left + evolution_left = 0",
        row -> row.getString(1),
        millis);
  }

  public boolean finished(String batch, int job) {
    return first("SELECT 1 FROM score WHERE batch = ? AND job = ?", row -> true, batch, job)
        .isPresent();
  }

  public Set<Integer> finishedJobs(String batch) {
    return new HashSet<>(
        list("SELECT job FROM score WHERE batch = ?", row -> row.getInt(1), batch));
  }

  /** The keys of all of a batch's records. */
  public List<RecordKey> records(String batch) {
    return list(
        "SELECT topic, part, key FROM record WHERE batch = ?",
        row -> new RecordKey(row.getString(1), row.getInt(2), row.getString(3)),
        batch);
  }

  public List<Subject> subjects(String batch) {
    return list(
        "SELECT json FROM subject WHERE batch = ? ORDER BY number",
        row -> Json.read(row.getBytes(1), Subject.class),
        batch);
  }

  public Optional<Subject> subject(String batch, int number) {
    return first(
        "SELECT json FROM subject WHERE batch = ? AND number = ?",
        row -> Json.read(row.getBytes(1), Subject.class),
        batch,
        number);
  }

  public Optional<BatchInstance> instance(String batch, int number) {
    return first(
        "SELECT json, body FROM subject JOIN instance USING (batch, number) WHERE batch = ? AND"
            + " number = ?",
        row ->
            new BatchInstance(
                number,
                Json.read(row.getBytes(1), Subject.class),
                Json.read(Gzip.unpack(row.getBytes(2)), InstanceJson.class)),
        batch,
        number);
  }

  public List<Score> scores(String batch) {
    OldScores.complete(database, batch);
    return list(
        "SELECT instance, variant, status, bins, lower_bound, optimal, cg, centroid_offset, millis,"
            + " packed, cost, improvements, cut_short FROM score WHERE batch = ? ORDER BY job",
        row ->
            new Score(
                row.getInt(1),
                row.getInt(2),
                Status.valueOf(row.getString(3)),
                row.getInt(4),
                row.getInt(5),
                row.getBoolean(6),
                row.getDouble(7),
                row.getDouble(8),
                row.getLong(9),
                new Standing(row.getDouble(10), new BigDecimal(row.getString(11)), row.getInt(4)),
                improvements(row.getString(12)),
                row.getBoolean(13)),
        batch);
  }

  private static List<Improvement> improvements(@Nullable String json) {
    return json == null ? List.of() : List.of(Json.read(json.getBytes(UTF_8), Improvement[].class));
  }

  /** Those that have solved jobs of a batch. */
  public List<String> machines(String batch) {
    return list(
            "SELECT DISTINCT machine FROM score WHERE batch = ? AND machine IS NOT NULL",
            row -> row.getString(1),
            batch)
        .stream()
        .sorted()
        .toList();
  }

  /** The first of a batch's failures. */
  public List<Failure> failures(String batch, int limit) {
    return list(
        "SELECT job, error FROM score WHERE batch = ? AND error IS NOT NULL ORDER BY job LIMIT ?",
        row -> new Failure(row.getInt(1), row.getString(2)),
        batch,
        limit);
  }

  /** The first result from a job number on. */
  public Optional<Line> resultFrom(String batch, int job) {
    return first(
        "SELECT job, body FROM result WHERE batch = ? AND job >= ? ORDER BY job LIMIT 1",
        row -> new Line(row.getInt(1), new String(Gzip.unpack(row.getBytes(2)), UTF_8)),
        batch,
        job);
  }

  public Backlog backlog() {
    return backlogWhere("heuristic_left + evolution_left > 0");
  }

  /** Of one team, or with null of all. */
  public Backlog backlogOfTeam(@Nullable String team) {
    return team == null
        ? backlog()
        : backlogWhere("heuristic_left + evolution_left > 0 AND team = ?", team);
  }

  public Backlog backlog(String batch) {
    return backlogWhere("id = ?", batch);
  }

  private static BatchStatus status(ResultSet row) throws SQLException {
    Batch batch = Json.read(row.getBytes(1), Batch.class);
    Details details = batch.described();
    int finished = row.getInt(2);
    String state = row.getBoolean(4) ? "cancelled" : finished == batch.jobs() ? "done" : "running";
    return new BatchStatus(
        BatchIds.publicId(batch.id()),
        state,
        batch.jobs(),
        finished,
        row.getInt(3),
        row.getInt(5),
        row.getInt(6),
        row.getInt(7),
        batch.tuning().get(BatchOptions.TIME_LIMIT),
        batch.title(),
        details.tags(),
        batch.team(),
        batch.instances(),
        details.orders(),
        details.options(),
        batch.variants().stream().map(Variant::algorithm).distinct().toList(),
        Instant.ofEpochMilli(batch.createdMillis()).toString(),
        null,
        null);
  }

  private Backlog backlogWhere(String condition, Object... arguments) {
    return first(
            "SELECT sum(heuristic_left), sum(evolution_left) FROM batch WHERE " + condition,
            row -> new Backlog(row.getLong(1), row.getLong(2)),
            arguments)
        .orElseThrow();
  }

  private List<Batch> headers(String condition, Object... arguments) {
    return list(
        "SELECT header FROM batch WHERE " + condition,
        row -> Json.read(row.getBytes(1), Batch.class),
        arguments);
  }

  private <T> List<T> list(String sql, Sql.Row<T> reader, Object... arguments) {
    return database.read(connection -> connection.list(sql, reader, arguments));
  }

  private <T> Optional<T> first(String sql, Sql.Row<T> reader, Object... arguments) {
    return list(sql, reader, arguments).stream().findFirst();
  }
}
