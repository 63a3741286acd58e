package io.binfleet.service.kafka;

import io.binfleet.formats.result.Subject;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.protocol.wire.Wire;
import java.util.Optional;
import org.apache.kafka.common.header.Headers;

/**
 * All that the dispatcher needs of an instance that its jobs do not carry. It is a header of the
 * instance's record, so that a million items need not be read for it.
 */
public record InstanceLabel(String name, int items) {
  private static final String HEADER = "label";

  /** A longer one might not fit beside the instance. */
  private static final int LONGEST_NAME = 2000;

  public static InstanceLabel of(Subject subject) {
    return new InstanceLabel(subject.name(), subject.items());
  }

  /** Empty if the record has none, as in a copy that dropped the headers. */
  public static Optional<InstanceLabel> read(Headers headers) {
    try {
      return Optional.ofNullable(headers.lastHeader(HEADER))
          .map(header -> Wire.decode(header.value(), InstanceLabel.class));
    } catch (UnreadableMessage e) {
      return Optional.empty();
    }
  }

  /** Puts it on an instance's record, if there is room. */
  public void write(Headers headers) {
    if (name.length() <= LONGEST_NAME) {
      headers.add(HEADER, Wire.encode(this));
    }
  }
}
