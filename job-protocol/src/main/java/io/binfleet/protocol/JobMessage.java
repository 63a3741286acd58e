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
  /** Refuses a message that lacks a field. */
  public JobMessage {
    Stream.of(name, instance == null ? instanceOffset : instance, variant, tuning)
        .forEach(Objects::requireNonNull);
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
