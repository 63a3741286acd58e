package io.binfleet.service.team;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.input.InputException;
import io.binfleet.protocol.team.Role;
import io.binfleet.protocol.team.TokenHash;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TeamsFileTest {
  private static final String HASH = TokenHash.of("abc");

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("teams.yaml"), text.replace("HASH", HASH));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"teams\":[{\"name\":\"no\",\"tokens\":[{\"sha256\":\"HASH\",\"role\":\"member\"}]}]}",
        "\uFEFF{\r\n"
            + "\t\"teams\": [{\r\n"
            + "\t\t\"name\": \"no\", \"webhook\": null,\r\n"
            + "\t\t\"tokens\": [{\"sha256\": \"HASH\", \"role\": \"Member\"}]}]}",
        "---\n# Ours\nteams:\n- name: no\n  tokens:\n  - sha256: HASH\n    role: member\n"
      })
  void jsonAndYamlSayTheSame(String text) throws IOException {
    assertThat(new TeamsFile(write(text)).now())
        .isEqualTo(
            new Teams(
                Map.of("no", new Team("no", null, null, null)),
                Map.of(
                    "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
                    new Visitor("no", Role.MEMBER, "token ba7816bf"))));
  }

  @Test
  void aTeamHasItsLimitsAndItsWebhook() throws IOException {
    Teams teams =
        new TeamsFile(
                write(
                    "{\"teams\": [{\"name\": \"a\", \"maxWaitingJobs\": 5, \"maxTimeLimit\":"
                        + " \"2m\", \"webhook\": {\"url\": \"http:\\/\\/localhost\", \"secret\":"
                        + " \"whsec_AAAA\"}}]}"))
            .now();
    assertThat(teams.named("a"))
        .isEqualTo(
            new Team(
                "a",
                5L,
                120_000L,
                new WebhookTarget(URI.create("http://localhost"), "whsec_AAAA")));
    assertThat(teams.names()).containsExactly("a", "default");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``|line 1: the file is empty
          hidden|line 1: the file is not an object
          teams:|line 1: teams is missing
          team: []|did you mean "teams"?
          teams: north|teams is not a list
          teams:~- name: a~  tokens: [hidden|line 3: this is neither YAML nor JSON
          teams:~- name: a.b|line 2: name "a.b" is no name for a team
          teams:~- name: a~- name: A|line 3: there is a team "A" already
          teams:~- name: Default|line 2: there is a team "Default" already
          teams:~- name: a~  name: b|line 3: a team has the key name twice
          teams:~- name: a~  maxWaitingJobs: 0|line 3: maxWaitingJobs "0"
          teams:~- name: a~  maxTimeLimit: 10|line 3: maxTimeLimit "10" is not a time
          teams:~- name: a~  tokens:~  - hidden|line 4: a token is not an object
          teams:~- name: a~  tokens:~  - {hidden_hidden_hidden_hidden}|line 4: a token has an unknown key; use
          teams:~- name: a~  tokens:~  - {sha256: hidden, role: member}|line 4: sha256 is not 64
          teams:~- name: a~  tokens:~  - {sha256: HASH}|line 4: role is missing
          teams:~- name: a~  tokens:~  - {sha256: HASH, role: admin}|line 4: role "admin" is unknown; use one of
          teams:~- {name: a, tokens: &t [{sha256: HASH, role: viewer}]}~- {name: b, tokens: *t}|has this sha256 already
          teams:~- name: a~  webhook: {url: 'http://localhost/hidden'}|line 3: the webhook's url is set, and its secret
          teams: []~---~teams: []|line 2: this is neither
          """)
  void aBrokenFileNamesItsLineAndNoSecret(String text, String message) throws IOException {
    Path file = write(text.replace('~', '\n'));
    assertThatThrownBy(() -> new TeamsFile(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("hidden");
  }

  @Test
  void theLastGoodFileStaysInForce() throws IOException {
    TeamsFile file = new TeamsFile(write("teams: [{name: a}]"));
    Files.delete(write(""));
    file.reload();
    assertThat(file.trouble()).get().asString().contains("does not exist");
    assertThat(file.now().listed()).containsOnlyKeys("a");
    write("teams: [{name: b}]");
    file.reload();
    assertThat(file.trouble()).isEmpty();
    assertThat(file.now().listed()).containsOnlyKeys("b");
  }
}
