package io.binfleet.service.team;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.input.Source;
import io.binfleet.protocol.option.ValueType;
import io.binfleet.protocol.team.Role;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.protocol.team.TokenHash;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Reads the file of teams. */
final class TeamsReader {
  private static final List<String> TEAM_KEYS =
      List.of("name", "tokens", "maxWaitingJobs", "maxTimeLimit", "webhook");
  private static final List<String> TOKEN_KEYS = List.of("sha256", "role", "name");

  /** Of its hash, by which a token with no name is known in the log. */
  private static final int NAMING_DIGITS = 8;

  private final Map<String, Team> teams = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Visitor> tokens = new HashMap<>();

  private TeamsReader() {}

  /** Throws {@link InputException} with the line and the remedy. */
  static Teams read(Source file) {
    TeamsReader reader = new TeamsReader();
    YamlObject.of(file, List.of("teams")).list("teams", "a team", TEAM_KEYS).forEach(reader::team);
    return new Teams(Map.copyOf(reader.teams), Map.copyOf(reader.tokens));
  }

  private void team(YamlObject entry) {
    String name = entry.required("name", TeamName::parse);
    // Some file systems would give both the same folders in Kafka.
    if (teams.containsKey(name)
        || (name.equalsIgnoreCase(TeamName.DEFAULT) && !name.equals(TeamName.DEFAULT))) {
      throw entry.fault(
          "there is a team "
              + InputException.quote(name)
              + " already, in this or another letter case; give each its own name");
    }
    teams.put(
        name,
        new Team(
            name,
            entry.optional("maxWaitingJobs", text -> Numbers.whole(text, 1, Integer.MAX_VALUE)),
            entry.optional("maxTimeLimit", text -> ValueType.millis(text, Limits.NONE)),
            entry.has("webhook")
                ? webhook(entry.object("webhook", List.of("url", "secret")))
                : null));
    if (entry.has("tokens")) {
      entry.list("tokens", "a token", TOKEN_KEYS).forEach(token -> token(token, name));
    }
  }

  private void token(YamlObject entry, String team) {
    String hash = entry.required("sha256", TeamsReader::hash);
    Role role = entry.required("role", text -> ValueType.constant(Role.class, text));
    String name =
        Objects.requireNonNullElse(
            entry.optional("name", String::strip), "token " + hash.substring(0, NAMING_DIGITS));
    Visitor other = tokens.put(hash, new Visitor(team, role, name));
    if (other != null) {
      throw entry.fault(
          "the team "
              + other.team()
              + " has this sha256 already; make a new token with binfleet token");
    }
  }

  /** What stands there by mistake may be the token itself, so it is not quoted. */
  private static String hash(String text) {
    String hash = text.strip().toLowerCase(Locale.ROOT);
    if (!hash.matches("[0-9a-f]{64}")) {
      throw new IllegalArgumentException(
          "is not 64 hexadecimal digits; write the token's hash, as binfleet token prints it");
    }
    if (hash.equals(TokenHash.of(""))) {
      throw new IllegalArgumentException(
          "is the hash of an empty token; make one with binfleet token");
    }
    return hash;
  }

  private static WebhookTarget webhook(YamlObject entry) {
    String url = entry.required("url", String::strip);
    String secret = entry.optional("secret", String::strip);
    try {
      return WebhookTarget.of("the webhook's url", url, "its secret", secret);
    } catch (InputException e) {
      throw entry.fault(String.valueOf(e.getMessage()));
    }
  }
}
