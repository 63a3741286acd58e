package io.binfleet.aggregator.store;

import io.binfleet.formats.json.Gzip;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.protocol.Batch;
import io.binfleet.report.Score;
import io.binfleet.service.sql.Sql;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A job's result as it is stored. It replaces only one of a lower rank. */
final class PackedResult {
  private static final int RANK_OF_CLOSING = -1;
  private static final int RANK_WITHOUT_PACKING = 0;
  private static final int RANK_CUT_SHORT = 1;
  private static final int RANK_VALID = 2;

  final int job;
  final byte[] body;
  final String algorithm;

  private final Score score;
  private final @Nullable String error;
  private final int rank;

  /** That solved it, if that is known. */
  final @Nullable String machine;

  /** What a batch's counts know of a result. */
  record Held(int rank, boolean failed, Status status) {}

  private PackedResult(
      Batch batch, int job, Result result, int rank, @Nullable String machine, boolean island) {
    this.machine = machine;
    this.job = job;
    this.rank = rank;
    body = Gzip.pack(Json.write(island ? result : result.withoutCourse()));
    algorithm = result.variant().metered();
    score = Score.of(batch.instanceOf(job), batch.variantOf(job), result);
    error = result.error();
  }

  static PackedResult of(Batch batch, int job, Result result, @Nullable String machine) {
    int unfinished = result.bins().isEmpty() ? RANK_WITHOUT_PACKING : RANK_CUT_SHORT;
    return new PackedResult(
        batch, job, result, result.status().counts() ? RANK_VALID : unfinished, machine, false);
  }

  /** Its body keeps its improvements, until it is merged with the job's other islands. */
  static PackedResult ofIsland(Batch batch, int job, Result result, @Nullable String machine) {
    return new PackedResult(batch, job, result, RANK_VALID, machine, true);
  }

  /** One that stands in for a result that has not come. */
  static PackedResult ofClosing(Batch batch, int job, Result result) {
    return new PackedResult(batch, job, result, RANK_OF_CLOSING, null, false);
  }

  Held held() {
    return new Held(rank, error != null, score.status());
  }

  /** The job must have no rows. */
  void insert(Sql sql, String batch) {
    sql.later(
        "INSERT INTO score VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        batch,
        job,
        score.instance(),
        score.variant(),
        algorithm,
        score.status().name(),
        rank,
        score.bins(),
        score.lowerBound(),
        score.optimal(),
        score.cg(),
        score.centroidOffset(),
        score.millis(),
        error,
        score.standing().packed(),
        score.standing().cost().toString(),
        new String(Json.write(score.improvements()), StandardCharsets.UTF_8),
        score.cutShort(),
        machine);
    sql.later("INSERT INTO result VALUES (?, ?, ?)", batch, job, body);
    sql.later(
        "UPDATE subject SET bound = ? WHERE batch = ? AND number = ? AND bound < ?",
        score.lowerBound(),
        batch,
        score.instance(),
        score.lowerBound());
  }
}
