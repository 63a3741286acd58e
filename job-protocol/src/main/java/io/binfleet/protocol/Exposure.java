package io.binfleet.protocol;

import io.binfleet.formats.input.InputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** The rule for where a server may listen, which the services and {@code up} both apply. */
public final class Exposure {
  private Exposure() {}

  /**
   * Refuses an address wider than loopback that has neither a token nor the setting that waives it.
   *
   * @return whether the address is loopback
   */
  public static boolean require(String host, boolean hasToken, @Nullable String waiver) {
    boolean loopback;
    try {
      loopback = InetAddress.getByName(host).isLoopbackAddress();
    } catch (UnknownHostException e) {
      throw new InputException(
          "the address "
              + InputException.quote(host)
              + " is unknown; write one of this machine's, such as 127.0.0.1");
    }
    if (!loopback && !hasToken && !"true".equals(waiver)) {
      throw new InputException(
          "listening on "
              + host
              + " lets other machines in; set BINFLEET_TOKEN to a secret, or BINFLEET_NO_TOKEN=true"
              + " to go without");
    }
    return loopback;
  }
}
