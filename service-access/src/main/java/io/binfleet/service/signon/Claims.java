package io.binfleet.service.signon;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.input.InputException;
import io.binfleet.protocol.team.Role;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.team.TeamsFile;
import io.binfleet.service.team.Visitor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the team and the role in the claims of a token that has been checked.
 *
 * @param teamClaim its name, or a path with points, such as {@code realm_access.roles}
 * @param roleClaim the same
 */
record Claims(String teamClaim, String roleClaim) {
  /**
   * A claim may be a list. It then gives the highest role, and the one team that the file has.
   * Throws {@link Refusal}.
   */
  Visitor visitor(JsonNode claims, String name, TeamsFile file) {
    List<String> teams =
        values(claims, teamClaim)
            .filter(
                team -> file.given() ? file.now().names().contains(team) : TeamName.allowed(team))
            .distinct()
            .toList();
    if (teams.size() != 1) {
      throw refusal(
          claims,
          name,
          teamClaim,
          teams.isEmpty() ? "no team of this fleet" : "several teams",
          "exactly one");
    }
    Role role =
        Arrays.stream(Role.values())
            .filter(one -> values(claims, roleClaim).anyMatch(one.id()::equals))
            .max(Comparator.naturalOrder())
            .orElseThrow(
                () -> refusal(claims, name, roleClaim, "no role", "viewer, member or operator"));
    return new Visitor(teams.get(0), role, name);
  }

  private static Stream<String> values(JsonNode claims, String name) {
    JsonNode claim = claims.has(name) ? claims.get(name) : claims.at("/" + name.replace('.', '/'));
    return (claim.isArray() ? claim.valueStream() : Stream.of(claim))
        .filter(JsonNode::isTextual)
        .map(JsonNode::asText);
  }

  private static Refusal refusal(
      JsonNode claims, String who, String claim, String fault, String wanted) {
    return new Refusal(
        403,
        "the claim "
            + claim
            + " of "
            + InputException.quote(who)
            + " is "
            + InputException.quote(values(claims, claim).collect(Collectors.joining(", ")))
            + ", which names "
            + fault
            + "; have the provider give "
            + wanted);
  }
}
