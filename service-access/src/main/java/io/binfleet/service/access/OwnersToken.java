package io.binfleet.service.access;

import io.binfleet.formats.input.InputException;
import io.binfleet.protocol.Exposure;
import io.binfleet.protocol.team.TokenHash;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The server's own token: {@code BINFLEET_TOKEN}, or what {@code BINFLEET_TOKEN_FILE} holds now.
 * Where both are set, the file counts from when it has been the same as the variable. So a
 * deployment that sets the variable from elsewhere keeps that token.
 */
final class OwnersToken {
  private static final Logger LOG = Logger.getLogger(OwnersToken.class);

  private final @Nullable Path file;
  private volatile Optional<String> hash;
  private boolean following;
  private boolean warned;

  /**
   * Throws {@link InputException} for a bad token, or a file without one. A waiver covers a file
   * that does not exist yet.
   */
  OwnersToken(@Nullable String variable, @Nullable Path file, boolean waived) {
    this.file = file;
    hash = Exposure.token(variable).map(TokenHash::of);
    if (file != null && hash.isEmpty() && (!waived || Files.exists(file))) {
      hash =
          Optional.of(
              read(file)
                  .orElseThrow(
                      () ->
                          new InputException(
                              problem()
                                  + "; on Kubernetes, create the Secret that this path names")));
    }
    Optional<String> inFile = file == null ? Optional.empty() : read(file);
    following = file != null && inFile.equals(hash);
    if (inFile.isPresent() && !following) {
      LOG.warnf(
          "BINFLEET_TOKEN differs from %s, so it holds, and changes of that file do not count",
          file);
    }
  }

  Optional<String> hash() {
    return hash;
  }

  /** While the file holds no token, the last one stays in force. */
  void reload() {
    Optional<String> now = file == null ? Optional.empty() : read(file);
    following |= now.isPresent() && now.equals(hash);
    if (following && now.isEmpty() && hash.isPresent() && !warned) {
      LOG.warnf("The last token stays in force: %s", problem());
    }
    warned = now.isEmpty();
    if (following && now.isPresent() && !now.equals(hash)) {
      hash = now;
      LOG.info("The token has changed");
    }
  }

  private String problem() {
    return "BINFLEET_TOKEN_FILE names "
        + file
        + ", which is missing or does not hold a token on one line";
  }

  private static Optional<String> read(Path file) {
    try {
      return Exposure.token(Files.readString(file)).map(TokenHash::of);
    } catch (IOException | InputException e) {
      return Optional.empty();
    }
  }
}
