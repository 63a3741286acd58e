package io.binfleet.protocol.job;

import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How an attempt at a job ended. With neither field, it was skipped as cancelled.
 *
 * @param result null if the job never ran
 * @param failure why it could not run
 * @param islandsEnded how many islands the job has, if this one's result leaves them nothing to do;
 *     else 0
 * @param machine that solved it; null if none did, and before release 0.3.0
 */
public record JobOutcome(
    @Nullable Result result, @Nullable String failure, int islandsEnded, @Nullable String machine) {
  /** One of this process. */
  public JobOutcome(@Nullable Result result, @Nullable String failure, int islandsEnded) {
    this(
        result,
        failure,
        islandsEnded,
        result == null || result.outside() != null ? null : Machine.HERE);
  }

  /** An outcome that ends no other island. */
  public JobOutcome(@Nullable Result result, @Nullable String failure) {
    this(result, failure, 0);
  }

  /** Whether the job was skipped, or stopped before its end. */
  public boolean cutShort() {
    return failure == null && (result == null || result.status() == Status.CANCELLED);
  }

  /** Why the job failed, if it did. */
  public Optional<String> error() {
    return Optional.ofNullable(result == null ? failure : result.error());
  }
}
