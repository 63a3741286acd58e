package io.binfleet.protocol;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.result.Variant;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Job} as it travels in a lane: with its instance, or with the place of that instance.
 *
 * @param instanceOffset of a {@link BatchInstance} in the first partition of the instances topic.
 *     It is a hint, since a copy of the topic has other offsets
 */
public record JobMessage(
    String name,
    @Nullable InstanceJson instance,
    @Nullable Long instanceOffset,
    Variant variant,
    Tuning tuning,
    int batchJobs) {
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

  /** Whether a batch's jobs carry an instance whose message has this size. */
  public static boolean carries(Batch batch, int instanceBytes) {
    long copies = (long) batch.jobs() * batch.tuning().islands();
    return instanceBytes <= SMALL_BYTES
        || (instanceBytes <= LARGEST_COPY_BYTES && copies * instanceBytes <= MOST_COPIED_BYTES);
  }

  /** The job, with its instance fetched if the message has only its place. */
  public Job toJob(LongFunction<InstanceJson> instanceAt) {
    return new Job(
        name,
        instance == null ? instanceAt.apply(Objects.requireNonNull(instanceOffset)) : instance,
        variant,
        tuning,
        batchJobs);
  }
}
