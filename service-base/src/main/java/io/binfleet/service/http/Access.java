package io.binfleet.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.input.InputException;
import io.binfleet.protocol.Exposure;
import io.binfleet.service.BadSettings;
import io.binfleet.service.FleetConfig;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Decides who may ask what, before any route sees a request. */
@Singleton
public class Access {
  private static final int PRIORITY = 100;
  private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");
  private static final Pattern LOOPBACK_NAME =
      Pattern.compile("(?i)(localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");
  private static final String CONTENT_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final boolean loopback;
  private final byte[] expected;

  Access(FleetConfig config, @ConfigProperty(name = "quarkus.http.host") String host) {
    Optional<String> token;
    try {
      token = Exposure.token(config.token().orElse(null));
      loopback = Exposure.require(host, token.isPresent(), config.noToken().orElse(null));
    } catch (InputException e) {
      throw BadSettings.refusal(e);
    }
    expected = token.map(secret -> ("Bearer " + secret).getBytes(UTF_8)).orElse(new byte[0]);
  }

  void register(@Observes Filters filters) {
    filters.register(this::filter, PRIORITY);
  }

  private void filter(RoutingContext context) {
    context
        .response()
        .putHeader("Content-Security-Policy", CONTENT_POLICY)
        .putHeader("X-Content-Type-Options", "nosniff")
        .putHeader("Referrer-Policy", "same-origin");
    HttpServerRequest request = context.request();
    String host = request.authority() == null ? "" : request.authority().toString();
    String path = context.normalizedPath();
    if (loopback && !LOOPBACK_NAME.matcher(host).matches()) {
      new Refusal(
              403,
              "this server is on loopback, and "
                  + InputException.quote(host)
                  + " is no name for that; use localhost or 127.0.0.1")
          .answer(context);
    } else if (!READING.contains(request.method().name()) && foreign(request, host)) {
      new Refusal(
              403,
              "the request comes from a page of another origin, "
                  + InputException.quote(String.valueOf(request.getHeader("Origin")))
                  + "; use this server's own page")
          .answer(context);
    } else if (expected.length > 0
        && path.contains("api")
        && !path.startsWith("/q/")
        && !authorised(request)) {
      context.response().putHeader("WWW-Authenticate", "Bearer");
      new Refusal(
              401,
              "the API token is missing or wrong; send it as Authorization: Bearer TOKEN, or set"
                  + " BINFLEET_TOKEN for the command")
          .answer(context);
    } else {
      context.next();
    }
  }

  /** Compares in constant time. */
  private boolean authorised(HttpServerRequest request) {
    return MessageDigest.isEqual(
        String.valueOf(request.getHeader("Authorization"))
            .replaceFirst("(?i)^bearer +", "Bearer ")
            .getBytes(UTF_8),
        expected);
  }

  private static boolean foreign(HttpServerRequest request, String host) {
    String origin = request.getHeader("Origin");
    if (origin == null) {
      return Set.of("cross-site", "same-site")
          .contains(String.valueOf(request.getHeader("Sec-Fetch-Site")));
    }
    String usualPort = origin.startsWith("https:") ? ":443$" : ":80$";
    return !origin
        .replaceFirst("^https?://", "")
        .equalsIgnoreCase(host.replaceFirst(usualPort, ""));
  }
}
