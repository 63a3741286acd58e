package io.binfleet.service.sql;

import io.quarkus.arc.Unremovable;
import io.quarkus.credentials.CredentialsProvider;
import io.smallrye.config.Expressions;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;

/**
 * Gives the datasource its login as it was typed. A setting would take {@code $} for a variable.
 */
@Singleton
@Unremovable
public class DatabaseLogin implements CredentialsProvider {
  private final Map<String, String> login = new HashMap<>();

  DatabaseLogin(Config config) {
    Map.of(USER_PROPERTY_NAME, "user", PASSWORD_PROPERTY_NAME, "password")
        .forEach(
            (key, name) ->
                typed(config, "binfleet.database-" + name).ifPresent(text -> login.put(key, text)));
  }

  @Override
  public Map<String, String> getCredentials(String provider) {
    return login;
  }

  private static Optional<String> typed(Config config, String name) {
    return Expressions.withoutExpansion(() -> config.getOptionalValue(name, String.class));
  }
}
