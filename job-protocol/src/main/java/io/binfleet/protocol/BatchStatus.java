package io.binfleet.protocol;

import io.binfleet.protocol.team.TeamName;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * How far a batch is: the body of {@code GET /api/batches/{id}}.
 *
 * @param finished the jobs that have a result, whatever its status
 * @param partial the jobs that have left items out
 * @param cancelled those of the finished jobs that were stopped, or never started
 * @param evolutionLeft the jobs with no result that are for evolution workers
 * @param timeLimitMillis of each job, if one was given
 * @param orders how many its instances belong to. A cut list has an instance for each material
 * @param options as they were given, with a file's name in place of the file
 * @param created when it was submitted, in ISO 8601
 * @param missingWorkers the kinds of worker that it waits for and of which none is up; null if
 *     there is no such kind, and in a list of batches
 * @param shortages the rows of stock of which its best plans together take more than there is; null
 *     if there is none, before it has ended, and in a list of batches
 */
public record BatchStatus(
    String id,
    @Schema(enumeration = {"running", "done", "cancelled"}) String state,
    int jobs,
    int finished,
    int failed,
    int partial,
    int cancelled,
    int evolutionLeft,
    @Nullable Long timeLimitMillis,
    String title,
    Map<String, String> tags,
    String team,
    int instances,
    int orders,
    Map<String, List<String>> options,
    List<String> algorithms,
    String created,
    @Nullable List<WorkerKind> missingWorkers,
    @Nullable List<String> shortages) {
  /** A server before release 0.3.0 gives no tags, no team and no options. */
  public BatchStatus {
    team = Objects.requireNonNullElse(team, TeamName.DEFAULT);
    tags = Objects.requireNonNullElse(tags, Map.of());
    options = Objects.requireNonNullElse(options, Map.of());
  }

  /** Whether every job has its result. A cancelled batch takes a moment to get there. */
  public boolean ended() {
    return finished == jobs;
  }

  /** The same, held up for lack of these workers, and short of this stock. */
  public BatchStatus troubled(List<WorkerKind> kinds, List<String> ofStock) {
    return new BatchStatus(
        id,
        state,
        jobs,
        finished,
        failed,
        partial,
        cancelled,
        evolutionLeft,
        timeLimitMillis,
        title,
        tags,
        team,
        instances,
        orders,
        options,
        algorithms,
        created,
        kinds.isEmpty() ? null : kinds,
        ofStock.isEmpty() ? null : ofStock);
  }
}
