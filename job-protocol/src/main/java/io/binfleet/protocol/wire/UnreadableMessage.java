package io.binfleet.protocol.wire;

import org.jspecify.annotations.Nullable;

/** A record that is damaged or of a newer format. Reading it again will not help. */
public final class UnreadableMessage extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the reason, and what showed it. */
  public UnreadableMessage(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
