package io.binfleet.protocol;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.result.Subject;

/** An instance of a batch, for the aggregator to check layouts against. */
public record BatchInstance(int index, Subject subject, InstanceJson instance) {
  /** Refuses a message that lacks a field. */
  public BatchInstance {
    requireNonNull(subject);
    requireNonNull(instance);
  }

  /** The key of an instance's record. */
  public static String key(String batch, int index) {
    return batch + "/" + index;
  }
}
