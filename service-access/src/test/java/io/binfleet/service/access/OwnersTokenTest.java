package io.binfleet.service.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.protocol.team.TokenHash;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
}
