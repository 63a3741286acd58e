package io.binfleet.service.access;

import io.binfleet.protocol.team.Role;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.protocol.team.TokenHash;
import io.binfleet.service.team.TeamsFile;
import io.binfleet.service.team.Visitor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Knows the holders of {@code BINFLEET_TOKEN} and of the teams' tokens. */
final class Keys {
  private static final Visitor ANYONE = new Visitor(TeamName.DEFAULT, Role.OPERATOR, "anyone");
  private static final Visitor OWNER =
      new Visitor(TeamName.DEFAULT, Role.OPERATOR, "BINFLEET_TOKEN");

  private final OwnersToken token;
  private final TeamsFile teams;
  private final boolean provider;

  /** With no token, no file and no provider, the service is open. */
  Keys(OwnersToken token, TeamsFile teams, boolean provider) {
    this.token = token;
    this.teams = teams;
    this.provider = provider;
  }

  /**
   * Takes a request's header {@code Authorization}. Only hashes are compared, so the time that this
   * takes tells nothing of a token.
   */
  Optional<Visitor> holder(@Nullable String header) {
    if (token.hash().isEmpty() && !teams.given() && !provider) {
      return Optional.of(ANYONE);
    }
    String[] words = String.valueOf(header).split(" +", 2);
    if (words.length < 2 || !words[0].equalsIgnoreCase("Bearer")) {
      return Optional.empty();
    }
    String hash = TokenHash.of(words[1]);
    return token
        .hash()
        .filter(hash::equals)
        .map(same -> OWNER)
        .or(() -> Optional.ofNullable(teams.now().tokens().get(hash)));
  }
}
