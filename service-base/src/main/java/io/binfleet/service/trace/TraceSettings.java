package io.binfleet.service.trace;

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
 * Turns OpenTelemetry on only where an endpoint is set, since Quarkus would otherwise export to
 * localhost. It also takes the standard's own variables, such as {@code
 * OTEL_EXPORTER_OTLP_ENDPOINT}.
 */
public class TraceSettings implements ConfigSourceFactory {
  /** Above the services' own files, and below the environment. */
  private static final int ORDINAL = 270;

  private static final String OTLP = "otel.exporter.otlp.";

  @Override
  public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
    Map<String, String> settings = new HashMap<>();
    boolean wanted = false;
    for (String name : List.of("endpoint", "protocol", "headers")) {
      for (String key : List.of(OTLP + name, OTLP + "traces." + name)) {
        given(context, key).ifPresent(value -> settings.put("quarkus." + key, value));
        wanted |=
            name.equals("endpoint")
                && given(context, key).or(() -> given(context, "quarkus." + key)).isPresent();
      }
    }
    settings.put("quarkus.otel.sdk.disabled", String.valueOf(!wanted));
    return List.of(new PropertiesConfigSource(settings, "binfleet-tracing", ORDINAL));
  }

  /** Quarkus's defaults have an ordinal of 0 or less. */
  private static Optional<String> given(ConfigSourceContext context, String key) {
    return Optional.ofNullable(context.getValue(key))
        .filter(value -> value.getSourceOrdinal() > 0)
        .map(ConfigValue::getValue)
        .filter(value -> !value.isBlank());
  }
}
