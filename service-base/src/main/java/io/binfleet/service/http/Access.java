package io.binfleet.service.http;

import io.binfleet.formats.input.InputException;
import io.binfleet.protocol.Exposure;
import io.binfleet.service.BadSettings;
import io.binfleet.service.FleetConfig;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Decides where a service may listen, and keeps other origins and host names from its routes. */
@Singleton
public class Access {
  private static final int PRIORITY = 100;
  private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");
  private static final Pattern LOOPBACK_NAME =
      Pattern.compile("(?i)(localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");
  private static final String CONTENT_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private static final List<String> OF_GATEWAYS =
      List.of("Forwarded", "X-Forwarded-For", "X-Real-IP");

  private final boolean loopback;
  private final boolean privateMetrics;

  Access(FleetConfig config, @ConfigProperty(name = "quarkus.http.host") String host) {
    privateMetrics = config.privateMetrics().orElse(false);
    try {
      boolean guarded =
          Exposure.token(config.token().orElse(null)).isPresent()
              || config.tokenFile().isPresent()
              || config.teams().isPresent()
              || config.oidcUrl().isPresent();
      loopback = Exposure.require(host, guarded, config.noToken().orElse(null));
    } catch (InputException e) {
      throw BadSettings.refusal(e);
    }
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
    } else if (privateMetrics
        && context.normalizedPath().startsWith("/q/metrics")
        && OF_GATEWAYS.stream().anyMatch(request.headers()::contains)) {
      new Refusal(404, "the metrics are not served through a gateway; ask the service itself")
          .answer(context);
    } else {
      context.next();
    }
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
