package io.binfleet.formats.input;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The values of the {@link Limit}s. */
public final class Limits {
  /** The defaults. */
  public static final Limits STANDARD = from(name -> null);

  /** For data that was accepted once, under whatever limits held then. */
  public static final Limits NONE = from(name -> String.valueOf(Integer.MAX_VALUE));

  /** Solving and checking take more than this for each listed item, in bytes. */
  private static final long LEAST_HEAP_AN_ITEM = 600;

  /** With so much, the collector has room to work. */
  private static final long AMPLE_HEAP_AN_ITEM = 2000;

  private final Map<Limit, Long> values = new EnumMap<>(Limit.class);

  /** Of the process that will solve what is read, in bytes, if it is this one. */
  private final long heap;

  private Limits(long heap) {
    this.heap = heap;
  }

  /** Reads the settings that are present. */
  public static Limits from(Function<String, @Nullable String> settings) {
    Limits limits = new Limits(Long.MAX_VALUE);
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

  /** The same for orders that will be solved in a heap of so many bytes. */
  public Limits solvedIn(long bytes) {
    Limits limits = new Limits(bytes);
    limits.values.putAll(values);
    return limits;
  }

  /** Why an instance that lists so many items cannot be solved in the heap, if it cannot. */
  public Optional<String> lackOfHeap(int items) {
    return items * LEAST_HEAP_AN_ITEM <= heap
        ? Optional.empty()
        : Optional.of(
            items
                + " items need more than the heap of "
                + (heap >> 20)
                + " MB; set JAVA_OPTS=-Xmx"
                + (1 + ((items * AMPLE_HEAP_AN_ITEM) >> 30))
                + "g, or split the order");
  }

  public long of(Limit limit) {
    return requireNonNull(values.get(limit));
  }

  /** The end of a sentence that refuses something. */
  public String describe(Limit limit) {
    return "above the limit of " + of(limit) + " " + limit.unit() + " (" + limit.setting() + ")";
  }
}
