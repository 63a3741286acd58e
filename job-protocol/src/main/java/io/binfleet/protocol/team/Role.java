package io.binfleet.protocol.team;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What someone may do. Each role may do all that those before it may. */
public enum Role {
  /** Reads the batches of its team. */
  VIEWER,
  /** Also submits, cancels and deletes them. */
  MEMBER,
  /** Does so for all teams, and sees the whole fleet. */
  OPERATOR;

  /** The name in the file of teams, in claims and in JSON. */
  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it may do all that another may. */
  public boolean covers(Role other) {
    return compareTo(other) >= 0;
  }
}
