package io.binfleet.system;

import io.binfleet.protocol.team.Role;
import io.binfleet.protocol.team.TokenHash;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes a file of teams in which each has a token of each role. */
final class TeamFile {
  private TeamFile() {}

  static String token(String team, Role role) {
    return "secret-" + team + "-" + role.id();
  }

  static Api as(Api api, String team, Role role) {
    return api.withToken(token(team, role));
  }

  /** One team's lines, with a further setting or none. */
  static String team(String name, String setting) {
    return Arrays.stream(Role.values())
        .map(
            role ->
                "      - {sha256: %s, role: %s}\n"
                    .formatted(TokenHash.of(token(name, role)), role.id()))
        .collect(
            Collectors.joining(
                "", "  - name: " + name + "\n    " + setting + "\n    tokens:\n", ""));
  }

  /** Replaces the file at once. */
  static Path write(Path folder, String... teams) throws IOException {
    Path draft =
        Files.writeString(folder.resolve("teams.new"), "teams:\n" + String.join("", teams));
    return Files.move(draft, folder.resolve("teams.yaml"), StandardCopyOption.ATOMIC_MOVE);
  }
}
