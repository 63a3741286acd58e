package io.binfleet.formats.result;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a job ended. */
public enum Status {
  SOLVED,
  /** Some items are left out. */
  PARTIAL,
  FAILED,
  /** Stopped on request. It has its best packing if it had started. */
  CANCELLED;

  /** The name in JSON and tables. */
  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the job ran to its end, so that its packing counts in comparisons. */
  public boolean counts() {
    return this == SOLVED || this == PARTIAL;
  }
}
