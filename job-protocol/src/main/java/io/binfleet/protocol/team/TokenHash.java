package io.binfleet.protocol.team;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** What the file of teams holds in place of a token. */
public final class TokenHash {
  private TokenHash() {}

  /** SHA-256 in small hexadecimal digits, as {@code sha256sum} prints it. */
  public static String of(String token) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
