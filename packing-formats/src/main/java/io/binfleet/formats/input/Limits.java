package io.binfleet.formats.input;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The values of the {@link Limit}s. */
public final class Limits {
  /** The defaults. */
  public static final Limits STANDARD = from(name -> null);

  /** For data that was accepted once, under whatever limits held then. */
  public static final Limits NONE = from(name -> String.valueOf(Integer.MAX_VALUE));

  private final Map<Limit, Long> values = new EnumMap<>(Limit.class);

  private Limits() {}

  /** Reads the settings that are present. */
  public static Limits from(Function<String, @Nullable String> settings) {
    Limits limits = new Limits();
    for (Limit limit : Limit.values()) {
      String text = settings.apply(limit.setting());
      try {
        limits.values.put(
            limit, text == null ? limit.standard() : Numbers.whole(text, 1, Integer.MAX_VALUE));
      } catch (IllegalArgumentException e) {
        throw new InputException(limit.setting() + " " + e.getMessage());
      }
    }
    return limits;
  }

  public long of(Limit limit) {
    return requireNonNull(values.get(limit));
  }

  /** The end of a sentence that refuses something. */
  public String describe(Limit limit) {
    return "above the limit of " + of(limit) + " " + limit.unit() + " (" + limit.setting() + ")";
  }
}
