package io.binfleet.service.access;

import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.regex.Pattern;

/**
 * Keeps the ids of batches out of the metrics, which need no token. A request that reaches no route
 * is counted under its own path.
 */
public class PathsInMetrics {
  private static final Pattern ID = Pattern.compile("[\\w-]*[0-9a-f]{20}[\\w-]*");

  @Produces
  @Singleton
  static MeterFilter withoutIds() {
    return MeterFilter.replaceTagValues("uri", path -> ID.matcher(path).replaceAll("{id}"));
  }
}
