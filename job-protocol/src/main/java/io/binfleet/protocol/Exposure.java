package io.binfleet.protocol;

import io.binfleet.formats.input.InputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rules for where a server may listen and for its token, which the commands also apply. */
public final class Exposure {
  private Exposure() {}

  /**
   * Refuses an address wider than loopback that is not guarded by a token, teams or a provider,
   * unless a setting waives that.
   *
   * @return whether the address is loopback
   */
  public static boolean require(String host, boolean guarded, @Nullable String waiver) {
    boolean loopback;
    try {
      loopback = InetAddress.getByName(host).isLoopbackAddress();
    } catch (UnknownHostException e) {
      throw new InputException(
          "the address "
              + InputException.quote(host)
              + " is unknown; write one of this machine's, such as 127.0.0.1");
    }
    if (!loopback && !guarded && !"true".equals(waiver)) {
      throw new InputException(
          "listening on "
              + host
              + " lets other machines in; set BINFLEET_TOKEN to a secret, or BINFLEET_NO_TOKEN=true"
              + " to go without");
    }
    return loopback;
  }

  /**
   * The token in {@code BINFLEET_TOKEN}. HTTP drops white space around it, such as the line break
   * that ends a secret's file. A refusal never shows the token.
   */
  public static Optional<String> token(@Nullable String given) {
    if (given == null || given.isEmpty()) {
      return Optional.empty();
    }
    String token = given.strip();
    if (token.isEmpty() || token.chars().anyMatch(c -> Character.isISOControl(c) && c != '\t')) {
      throw new InputException(
          "BINFLEET_TOKEN "
              + (token.isEmpty() ? "is blank" : "has a line break or a control character inside")
              + "; set it to the secret alone, on one line");
    }
    return Optional.of(token);
  }
}
