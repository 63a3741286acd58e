package io.binfleet.service.team;

import io.binfleet.formats.input.InputException;
import io.binfleet.protocol.team.Role;
import org.jspecify.annotations.Nullable;

/**
 * Someone who has been let in.
 *
 * @param name for the log and the dashboard: a user's, or that of a token. Never the token itself
 */
public record Visitor(String team, Role role, String name) {
  /** Whether a team's batches exist for them. */
  public boolean sees(String owner) {
    return role == Role.OPERATOR || team.equals(owner);
  }

  /** The one team that they see; null if they see all. */
  public @Nullable String confinedTo() {
    return role == Role.OPERATOR ? null : team;
  }

  /** As the log names them. */
  public String described() {
    return InputException.quote(name) + ", " + role.id() + " of the team " + team;
  }
}
