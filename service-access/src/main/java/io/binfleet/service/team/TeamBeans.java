package io.binfleet.service.team;

import io.binfleet.formats.input.InputException;
import io.binfleet.service.BadSettings;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;

/** Reads the file of teams at the start, and then every few seconds. */
public class TeamBeans {
  private static final long RELOAD_MILLIS = 3000;

  @Produces
  @Singleton
  @Startup
  static TeamsFile file(FleetConfig config, Loops loops, MeterRegistry registry) {
    TeamsFile file;
    try {
      file = new TeamsFile(config.teams().map(Path::of).orElse(null));
    } catch (InputException e) {
      throw BadSettings.refusal(e);
    }
    if (file.given()) {
      Gauge.builder("binfleet.teams.file.broken", () -> file.trouble().isPresent() ? 1 : 0)
          .description("1 while the last good file of teams stands in for a broken one")
          .register(registry);
      loops.every(RELOAD_MILLIS, "teams", file::reload);
    }
    return file;
  }
}
