package io.binfleet.service.signon;

import io.binfleet.protocol.team.TokenHash;
import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.spi.ConfigSource;

/**
 * Turns the variables {@code BINFLEET_OIDC_*} into Quarkus's settings. Without a provider, OIDC
 * stays off.
 */
public class SignOnSettings implements ConfigSourceFactory {
  /** Where a browser signs in, and where the provider sends it back to. */
  public static final String SIGN_IN = "/sign-in";

  /** Above the services' own files, and below the environment. */
  private static final int ORDINAL = 270;

  @Override
  public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
    Map<String, String> own = new HashMap<>();
    Optional<String> provider = given(context, "oidc-url");
    Optional<String> client = given(context, "oidc-client-id");
    // SignOn ends the start if the client is missing.
    own.put("tenant-enabled", String.valueOf(provider.isPresent() && client.isPresent()));
    if (provider.isPresent() && client.isPresent()) {
      own.put("auth-server-url", provider.get());
      own.put("client-id", client.get());
      // By default Quarkus takes a bearer token for any audience.
      own.put(
          "token.audience",
          client.get() + given(context, "oidc-audience").map(more -> "," + more).orElse(""));
      given(context, "oidc-client-secret")
          .ifPresent(
              secret -> {
                own.put("credentials.secret", secret);
                own.put("application-type", "hybrid");
                // With a short secret, each replica would make up a key of its own.
                own.put("authentication.state-secret", TokenHash.of(secret));
                Optional<String> home = given(context, "public-url").map(SignOnSettings::home);
                own.put("authentication.redirect-path", home.orElse("") + SIGN_IN);
                own.put(
                    "authentication.cookie-force-secure",
                    String.valueOf(home.orElse("").startsWith("https:")));
              });
    }
    Map<String, String> settings = new HashMap<>();
    own.forEach((name, value) -> settings.put("quarkus.oidc." + name, value));
    return List.of(new PropertiesConfigSource(settings, "binfleet-sign-on", ORDINAL));
  }

  /** An address without the slash at its end. */
  static String home(String url) {
    return url.strip().replaceFirst("/+$", "");
  }

  private static Optional<String> given(ConfigSourceContext context, String name) {
    return Optional.ofNullable(context.getValue("binfleet." + name))
        .map(ConfigValue::getValue)
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }
}
