package io.binfleet.service;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Numbers;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;

/** The settings. {@code binfleet.min-isr} is the environment variable {@code BINFLEET_MIN_ISR}. */
@Singleton
public class FleetConfig {
  private final Config config;
  private final Limits limits;
  private final String prefix;

  FleetConfig(Config config) {
    this.config = config;
    limits = Limits.from(name -> config.getOptionalValue(name, String.class).orElse(null));
    prefix = text("topic-prefix").orElse("binfleet");
  }

  public Limits limits() {
    return limits;
  }

  /** What the names of topics and groups start with. */
  public String prefix() {
    return prefix;
  }

  /** How many jobs this process runs at a time. */
  public int jobs() {
    return number("jobs", 1, Runtime.getRuntime().availableProcessors());
  }

  /** A setting by its name after {@code binfleet.}. */
  public Optional<String> text(String name) {
    return config.getOptionalValue("binfleet." + name, String.class);
  }

  /** A whole number of at least {@code least}. */
  public int number(String name, int least, int otherwise) {
    try {
      return text(name)
          .map(text -> (int) Numbers.whole(text, least, Integer.MAX_VALUE))
          .orElse(otherwise);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "BINFLEET_" + name.toUpperCase(Locale.ROOT).replace('-', '_') + " " + e.getMessage());
    }
  }
}
