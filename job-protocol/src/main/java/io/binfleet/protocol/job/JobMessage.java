package io.binfleet.protocol.job;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Tuning;
import io.binfleet.protocol.option.BatchOptions;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Job} as it travels in a lane: with its instance, or with the place of that instance.
 *
 * @param instanceOffset of a {@link BatchInstance} in the first partition of the instances topic.
 *     It is a hint, since a copy of the topic has other offsets
 * @param soFar the best packing and the time used, if a worker has handed the job on
 */
public record JobMessage(
    String name,
    @Nullable InstanceJson instance,
    @Nullable Long instanceOffset,
    Variant variant,
    Tuning tuning,
    int batchJobs,
    @Nullable Result soFar) {
  /** An instance of this size costs less to copy than to look up. */
  private static final int SMALL_BYTES = 8 << 10;

  /** Of all the copies in a batch. */
  private static final long MOST_COPIED_BYTES = 8 << 20;

  /** With the rest of its job, an instance of this size still fits one record. */
  private static final int LARGEST_COPY_BYTES = 600_000;

  /** Refuses a message that lacks a field. */
  public JobMessage {
    Stream.of(name, instance == null ? instanceOffset : instance, variant, tuning)
        .forEach(Objects::requireNonNull);
  }

  /** A job that no worker has begun. */
  public JobMessage(
      String name,
      @Nullable InstanceJson instance,
      @Nullable Long instanceOffset,
      Variant variant,
      Tuning tuning,
      int batchJobs) {
    this(name, instance, instanceOffset, variant, tuning, batchJobs, null);
  }

  /**
   * The job as it goes on from a run that was stopped. Empty if it must start again: it has no time
   * limit, or a work budget that promises repeatable layouts.
   */
  public Optional<JobMessage> goingOnFrom(Result stopped) {
    return stopped.hasPacking()
            && !Lanes.heuristic(variant)
            && tuning.get(BatchOptions.TIME_LIMIT) != null
            && tuning.get(BatchOptions.ITERATIONS) == null
        ? Optional.of(
            new JobMessage(
                name,
                instance,
                instanceOffset,
                variant,
                tuning,
                batchJobs,
                stopped.endedAfter(stopped.millis())))
        : Optional.empty();
  }

  /** The job's result, from that of its last run. It is never worse than the packing so far. */
  public Result whole(Result last) {
    if (soFar == null || last.error() != null) {
      return last;
    }
    boolean weighed =
        tuning.get(BatchOptions.BALANCE) != null
            || last.front() != null
            || Result.BEST_FIRST.compare(soFar, last) < 0;
    Result later = Course.after(soFar, last);
    return (weighed ? Islands.merge(List.of(later, soFar), tuning) : later)
        .after(soFar.millis() + last.millis());
  }

  /** Whether a batch's jobs carry an instance whose message has this size. */
  public static boolean carries(Batch batch, int instanceBytes) {
    long copies = (long) batch.jobs() * batch.tuning().islands();
    return instanceBytes <= SMALL_BYTES
        || (instanceBytes <= LARGEST_COPY_BYTES && copies * instanceBytes <= MOST_COPIED_BYTES);
  }

  /**
   * The job with the time that it has left. Its instance is fetched if the message has only its
   * place.
   */
  public Job toJob(LongFunction<InstanceJson> instanceAt) {
    return new Job(
        name,
        instance == null ? instanceAt.apply(Objects.requireNonNull(instanceOffset)) : instance,
        variant,
        soFar == null ? tuning : tuning.less(soFar.millis()),
        batchJobs);
  }
}
