package io.binfleet.protocol;

import java.util.List;

/**
 * How far a batch is: the body of {@code GET /api/batches/{id}}.
 *
 * @param state {@code running}, {@code done} or {@code cancelled}
 * @param finished the jobs that have a result, whatever its status
 * @param created when it was submitted, in ISO 8601
 */
public record BatchStatus(
    String id,
    String state,
    int jobs,
    int finished,
    int failed,
    String title,
    int instances,
    List<String> algorithms,
    String created) {
  /** Whether every job has its result. A cancelled batch takes a moment to get there. */
  public boolean ended() {
    return finished == jobs;
  }
}
