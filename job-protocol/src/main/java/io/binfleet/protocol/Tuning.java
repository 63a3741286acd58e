package io.binfleet.protocol;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.binfleet.formats.json.Json;
import io.binfleet.packing.Options;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.Option;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.option.ValueType;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options that travel with all jobs of a batch, by their keys. An option that was not given is
 * left out, so a worker from before that option can still do the job.
 */
public record Tuning(@JsonValue Map<String, Object> values) {
  /** The key of the time after which a job that has no time limit is ended, in milliseconds. */
  private static final String CEILING = "ceilingMillis";

  private static final Map<String, Option<?>> BY_KEY =
      BatchOptions.all().stream()
          .filter(option -> option.key() != null)
          .collect(Collectors.toMap(Option::key, option -> option));

  /** Gives each known value its type. A damaged one must fail here, and not where it is used. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public Tuning {
    Map<String, Object> typed = new LinkedHashMap<>();
    values.forEach(
        (key, value) -> {
          Option<?> option = BY_KEY.get(key);
          if (value != null) {
            typed.put(key, option == null ? value : carried(option, converted(option, value)));
          }
        });
    values = Collections.unmodifiableMap(typed);
  }

  /** Takes those of the given options that travel. */
  public static Tuning of(OptionValues given) {
    // Format version 1 always has these two.
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("islands", 1);
    values.put("genes", List.of());
    for (Option<?> option : BatchOptions.all()) {
      String key = option.key();
      if (key != null && given.given(option)) {
        values.put(key, given.all(option));
      }
    }
    return new Tuning(values);
  }

  /** Null if the option was not given. */
  public <T> @Nullable T get(Option<T> option) {
    return all(option).stream().findFirst().orElse(null);
  }

  /** The same, with a time that ends a job which would otherwise run on. */
  public Tuning withCeiling(long millis) {
    Map<String, Object> more = new LinkedHashMap<>(values);
    more.put(CEILING, millis);
    return new Tuning(more);
  }

  /** The same, with so much of its time limit used up. */
  public Tuning less(long millis) {
    Map<String, Object> left = new LinkedHashMap<>(values);
    left.computeIfPresent(
        requireNonNull(BatchOptions.TIME_LIMIT.key()),
        (key, limit) -> Math.max(1, (Long) limit - millis));
    return new Tuning(left);
  }

  /** The ceiling in milliseconds, if there is one. */
  public OptionalLong ceiling() {
    return values.get(CEILING) instanceof Number millis
        ? OptionalLong.of(millis.longValue())
        : OptionalLong.empty();
  }

  /** By their names, the options that were given, as a user would write them. */
  Map<String, List<String>> texts() {
    Map<String, List<String>> texts = new TreeMap<>();
    BY_KEY
        .values()
        .forEach(
            option ->
                texts.put(
                    option.name(),
                    all(option).stream().map(value -> text(option, value)).toList()));
    texts.values().removeIf(List::isEmpty);
    texts.remove(BatchOptions.ISLANDS.name(), List.of("1"));
    return texts;
  }

  private static String text(Option<?> option, Object value) {
    if (option.equals(BatchOptions.TIME_LIMIT) && value instanceof Long millis) {
      return ValueType.time(millis);
    }
    return value instanceof BigDecimal number
        ? number.toPlainString()
        : value.toString().toLowerCase(Locale.ROOT);
  }

  /** How many workers share a job that can be spread. */
  public int islands() {
    return Objects.requireNonNullElse(get(BatchOptions.ISLANDS), 1);
  }

  /** Throws {@link IllegalArgumentException} if an option is from a newer release. */
  public Options applyTo(Options options) {
    Options tuned = options;
    for (String key : values.keySet()) {
      Option<?> option = BY_KEY.get(key);
      if (option != null) {
        tuned = apply(option, tuned);
      } else if (!key.equals(CEILING)) {
        throw new IllegalArgumentException("this worker has no option " + key + "; upgrade it");
      }
    }
    return tuned;
  }

  private <T> Options apply(Option<T> option, Options options) {
    return option.applyTo(options, all(option));
  }

  private <T> List<T> all(Option<T> option) {
    return converted(option, values.get(option.key()));
  }

  private static <T> List<T> converted(Option<T> option, @Nullable Object value) {
    Stream<?> each =
        value instanceof Collection<?> several ? several.stream() : Stream.ofNullable(value);
    return each.map(one -> Json.convert(one, option.type().javaType())).toList();
  }

  private static Object carried(Option<?> option, List<?> all) {
    return option.shape() == Option.Shape.LIST || option.shape() == Option.Shape.REPEATED
        ? all
        : all.get(0);
  }
}
