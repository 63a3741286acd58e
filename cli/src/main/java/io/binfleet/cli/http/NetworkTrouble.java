package io.binfleet.cli.http;

import com.github.mizosoft.methanol.HttpReadTimeoutException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.http.HttpConnectTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** Why a request got no whole answer, and what the user can do about it. */
record NetworkTrouble(String cause, String remedy) {
  static NetworkTrouble of(IOException failure, String server) {
    if (cause(failure, HttpReadTimeoutException.class).isPresent()) {
      return new NetworkTrouble("the answer from " + server + " has stalled", "check its gateway");
    }
    if (cause(failure, CertificateException.class).isPresent()) {
      return new NetworkTrouble(
          "the certificate of " + server + " is not trusted (" + root(failure) + ")",
          "use the name in the certificate, and give its issuer with"
              + " JAVA_OPTS='-Djavax.net.ssl.trustStore=FILE"
              + " -Djavax.net.ssl.trustStorePassword=PASSWORD'");
    }
    if (cause(failure, SSLException.class).isPresent()) {
      return new NetworkTrouble(
          "no TLS connection to " + server + " can be made (" + root(failure) + ")",
          "write http:// if the server has no TLS");
    }
    // The JDK's client now and then misses a plain answer to its handshake, and times out instead.
    if (cause(failure, HttpConnectTimeoutException.class).isPresent()
        && server.regionMatches(true, 0, "https:", 0, 6)) {
      return new NetworkTrouble(
          "no TLS connection to " + server + " can be made (it timed out)",
          "check --server, and write http:// if the server has no TLS");
    }
    if (cause(failure, UnresolvedAddressException.class).isPresent()) {
      return new NetworkTrouble("the host of " + server + " is unknown", "check --server");
    }
    if (cause(failure, ProtocolException.class).isPresent()) {
      return new NetworkTrouble(
          server + " does not answer in HTTP", "check the port, or write https:// if it has TLS");
    }
    return new NetworkTrouble(
        "no answer from " + server, "start a stack with binfleet up, or check --server");
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
  }

  private static Optional<Throwable> cause(Throwable failure, Class<? extends Throwable> kind) {
    return causes(failure).filter(kind::isInstance).findFirst();
  }

  private static String root(Throwable failure) {
    return causes(failure)
        .flatMap(each -> Stream.ofNullable(each.getMessage()))
        .reduce((outer, inner) -> inner)
        .orElse("no reason given");
  }
}
