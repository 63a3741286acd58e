package io.binfleet.service.signon;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.json.Json;
import io.binfleet.service.BadSettings;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.team.TeamsFile;
import io.binfleet.service.team.Visitor;
import io.quarkus.oidc.OIDCException;
import io.quarkus.oidc.OidcConfigurationMetadata;
import io.quarkus.oidc.runtime.OidcUtils;
import io.quarkus.security.AuthenticationCompletionException;
import io.quarkus.security.AuthenticationException;
import io.quarkus.security.AuthenticationRedirectException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;

/**
 * Has Quarkus OIDC check a bearer token or a session, and turns its answer into a {@link Visitor}.
 */
@Singleton
public class SignOn {
  private static final Map<Integer, String> FAULTS =
      Map.of(
          ErrorCodes.EXPIRED, "has expired",
          ErrorCodes.ISSUER_INVALID, "is from another issuer",
          ErrorCodes.AUDIENCE_INVALID, "is for another audience",
          ErrorCodes.AUDIENCE_MISSING, "names no audience");

  private final FleetConfig config;
  private final TeamsFile teams;
  private final FleetClock clock;
  private final Claims claims;

  SignOn(FleetConfig config, TeamsFile teams, FleetClock clock) {
    this.config = config;
    this.teams = teams;
    this.clock = clock;
    claims =
        new Claims(config.oidcTeamClaim().orElse("team"), config.oidcRoleClaim().orElse("role"));
    if (config.oidcUrl().isPresent() != config.oidcClientId().isPresent()) {
      throw BadSettings.refusal(
          new InputException(
              "only one of BINFLEET_OIDC_URL and BINFLEET_OIDC_CLIENT_ID is set; set both, or"
                  + " neither"));
    }
    config
        .publicUrl()
        .filter(url -> !url.strip().matches("https?://[^\\s?#]+"))
        .ifPresent(
            url -> {
              throw BadSettings.refusal(
                  new InputException(
                      "BINFLEET_PUBLIC_URL "
                          + InputException.quote(url)
                          + " is no address; write one such as https://binfleet.example.com"));
            });
  }

  /** Whether there is a provider. */
  public boolean on() {
    return config.oidcUrl().isPresent();
  }

  /** Whether browsers can sign in. The client's secret is also the key of their cookies. */
  public boolean forPeople() {
    return on() && config.oidcClientSecret().isPresent();
  }

  /** Whether a request brings a session, good or not. */
  public static boolean hasSession(RoutingContext call) {
    return sessionCookies(call).findAny().isPresent();
  }

  /**
   * Empty if the request brings neither a token nor a session. Else it gives what says who its
   * sender is now, or throws {@link Refusal}.
   */
  public Uni<Optional<Supplier<Visitor>>> identify(RoutingContext call) {
    return authenticator(call)
        .attemptAuthentication(call)
        .map(identity -> Optional.ofNullable(identity).map(this::pass))
        .onFailure()
        .recoverWithItem(
            failure ->
                Optional.of(
                    () -> {
                      throw refusal(failure);
                    }));
  }

  /** Takes a browser one step further, and gives where it goes next. */
  public Uni<String> signIn(RoutingContext call) {
    boolean returning = call.queryParams().contains("state");
    return authenticator(call)
        .attemptAuthentication(call)
        .onFailure(
            failure ->
                !returning
                    && failure instanceof AuthenticationException
                    && !(failure instanceof AuthenticationRedirectException))
        .recoverWithNull()
        .chain(
            identity -> {
              if (identity != null) {
                return Uni.createFrom().item("./");
              }
              if (returning) {
                throw new Refusal(
                    401,
                    "this sign-in is too old, or began at another address; open the dashboard and"
                        + " sign in again");
              }
              return authenticator(call)
                  .getChallenge(call)
                  .map(
                      challenge ->
                          challenge.getHeaders().entrySet().stream()
                              .filter(
                                  header -> "Location".equalsIgnoreCase(header.getKey().toString()))
                              .map(header -> header.getValue().toString())
                              .findFirst()
                              .orElse("./"));
            })
        .onFailure(AuthenticationRedirectException.class)
        .recoverWithItem(AuthenticationRedirectException::getRedirectUri);
  }

  /**
   * Ends a browser's session, and gives where it ends the provider's. Quarkus's own way would put
   * the ID token into that address.
   */
  public Uni<String> signOut(RoutingContext call) {
    return authenticator(call)
        .attemptAuthentication(call)
        .onFailure()
        .recoverWithNull()
        .map(
            identity -> {
              sessionCookies(call)
                  .toList()
                  .forEach(
                      name ->
                          call.response()
                              .addCookie(Cookie.cookie(name, "").setPath("/").setMaxAge(0)));
              return Optional.ofNullable(identity)
                  .map(
                      known ->
                          known.<OidcConfigurationMetadata>getAttribute(
                              OidcUtils.CONFIG_METADATA_ATTRIBUTE))
                  .map(OidcConfigurationMetadata::getEndSessionUri)
                  .map(
                      end ->
                          end
                              + (end.contains("?") ? "&" : "?")
                              + "client_id="
                              + URLEncoder.encode(
                                  config.oidcClientId().orElseThrow().strip(), UTF_8)
                              + "&post_logout_redirect_uri="
                              + URLEncoder.encode(home(call) + "/", UTF_8))
                  .orElse("./");
            });
  }

  /** A failure in words of our own, since those of the libraries can quote the token. */
  public static Refusal refusal(Throwable failure) {
    if (failure instanceof Refusal refusal) {
      return refusal;
    }
    if (!(failure instanceof AuthenticationException)) {
      return new Refusal(
          503,
          "the provider at BINFLEET_OIDC_URL gives no usable answer; try again later, or check that"
              + " address");
    }
    String fault = "is wrong, or was not signed by the provider";
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidJwtException invalid && !invalid.getErrorDetails().isEmpty()) {
        fault = FAULTS.getOrDefault(invalid.getErrorDetails().get(0).getErrorCode(), fault);
      } else if (cause instanceof OIDCException
          && failure instanceof AuthenticationCompletionException) {
        fault = "was withheld by the provider, which may not accept BINFLEET_OIDC_CLIENT_SECRET";
      }
    }
    return new Refusal(401, "the token " + fault + "; get a new one, or sign in again");
  }

  private Supplier<Visitor> pass(SecurityIdentity identity) {
    JsonWebToken token = (JsonWebToken) identity.getPrincipal();
    JsonNode all =
        Json.read(
            OidcUtils.decodeJwtContentAsString(token.getRawToken()).getBytes(UTF_8),
            JsonNode.class);
    String name = Objects.requireNonNullElse(token.getName(), "a client of the provider");
    return () -> {
      if (TimeUnit.MILLISECONDS.toSeconds(clock.millis()) > token.getExpirationTime()) {
        throw new Refusal(401, "the token has expired; get a new one, or sign in again");
      }
      return claims.visitor(all, name, teams);
    };
  }

  private String home(RoutingContext call) {
    return config
        .publicUrl()
        .map(SignOnSettings::home)
        .orElse(call.request().scheme() + "://" + call.request().authority());
  }

  /** A large session is split into several. */
  private static Stream<String> sessionCookies(RoutingContext call) {
    return call.request().cookies().stream()
        .map(Cookie::getName)
        .filter(name -> name.startsWith(OidcUtils.SESSION_COOKIE_NAME));
  }

  private static HttpAuthenticator authenticator(RoutingContext call) {
    return call.get(HttpAuthenticator.class.getName());
  }
}
