package io.binfleet.service.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.protocol.team.TokenHash;
import io.binfleet.service.team.TeamsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnersTokenTest {
  @TempDir Path folder;

  private void write(String text, OwnersToken token) throws IOException {
    Files.writeString(folder.resolve("token"), text);
    token.reload();
  }

  @Test
  void aChangedFileCountsAndAnEmptyOneOpensNothing() throws IOException {
    assertThatThrownBy(() -> new OwnersToken("", folder.resolve("token"), false))
        .hasMessageContaining("BINFLEET_TOKEN_FILE");
    OwnersToken token =
        new OwnersToken(null, Files.writeString(folder.resolve("token"), "one\n"), true);
    write("", token);
    assertThat(token.hash()).contains(TokenHash.of("one"));
    write("two", token);
    assertThat(token.hash()).contains(TokenHash.of("two"));
  }

  @Test
  void aVariableFromElsewhereHoldsUntilTheFileAgrees() throws IOException {
    OwnersToken token = new OwnersToken("own", folder.resolve("token"), false);
    write("other", token);
    assertThat(token.hash()).contains(TokenHash.of("own"));
    write("own", token);
    write("next", token);
    assertThat(token.hash()).contains(TokenHash.of("next"));
  }

  @Test
  void aWaiverCoversOnlyAFileThatDoesNotExistYet() throws IOException {
    OwnersToken token = new OwnersToken(null, folder.resolve("token"), true);
    Keys keys = new Keys(token, new TeamsFile(null), false);
    assertThat(keys.holder(null)).isPresent();
    write("late", token);
    assertThat(List.of(keys.holder(null).isPresent(), keys.holder("Bearer late").isPresent()))
        .containsExactly(false, true);
    write("two\nlines", token);
    assertThatThrownBy(() -> new OwnersToken(null, folder.resolve("token"), true))
        .hasMessageContaining("on one line");
  }
}
