package io.binfleet.service.signon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.json.Json;
import io.binfleet.protocol.team.Role;
import io.binfleet.service.team.TeamsFile;
import io.binfleet.service.team.Visitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClaimsTest {
  private static Visitor visitor(String json, TeamsFile file) {
    return new Claims("https://example.com/groups", "realm_access.roles")
        .visitor(Json.read(json.replace('\'', '"').getBytes(UTF_8), JsonNode.class), "Ada", file);
  }

  @Test
  void listsGiveTheOneKnownTeamAndTheHighestRole(@TempDir Path folder) throws IOException {
    TeamsFile file =
        new TeamsFile(
            Files.writeString(
                folder.resolve("teams.yaml"), "teams: [{name: north}, {name: south}]"));
    String claims =
        "{'https://example.com/groups': [%s], 'realm_access': {'roles': ['member', 'other',"
            + " 'viewer']}}";
    assertThat(visitor(claims.formatted("'staff', 'north'"), file))
        .isEqualTo(new Visitor("north", Role.MEMBER, "Ada"));
    assertThatThrownBy(() -> visitor(claims.formatted("'south', 'north'"), file))
        .hasMessageContaining("several teams");
    assertThatThrownBy(() -> visitor(claims.formatted("'staff'"), file))
        .hasMessageContaining("\"staff\", which names no team");
    assertThat(visitor(claims.formatted("'staff', '../x'"), new TeamsFile(null)).team())
        .isEqualTo("staff");
  }
}
