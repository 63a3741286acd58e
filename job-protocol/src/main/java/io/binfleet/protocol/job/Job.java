package io.binfleet.protocol.job;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Tuning;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * All that it takes to solve a job.
 *
 * @param name goes into the result; the solver never sees it
 * @param batchJobs the size of its batch, by which the cores are shared out
 */
public record Job(
    String name, InstanceJson instance, Variant variant, Tuning tuning, int batchJobs) {
  /** Refuses a message that lacks a field. */
  public Job {
    Stream.of(name, instance, variant, tuning).forEach(Objects::requireNonNull);
  }
}
