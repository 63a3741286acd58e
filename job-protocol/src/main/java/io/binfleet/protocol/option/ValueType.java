package io.binfleet.protocol.option;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.input.Spelling;
import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.units.DecimalMark;
import io.binfleet.formats.units.Length;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How one value of an option is written.
 *
 * @param label stands for the value in help
 * @param words all that it can be; empty if it is free text
 * @param parser throws {@link IllegalArgumentException}, with a message that starts with the value
 */
public record ValueType<T>(
    Class<T> javaType,
    String label,
    List<String> words,
    BiFunction<String, OptionValues, T> parser) {
  /** In characters. */
  public static final int LONGEST_TITLE = 200;

  private static final int LONGEST_TAG = 500;
  private static final Pattern DURATION =
      Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?) ?(ms|s|m|h)");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L);

  static final ValueType<Boolean> FLAG = text(Boolean.class, "", (text, all) -> flag(text));
  static final ValueType<Long> TIME =
      text(Long.class, "TIME", (text, all) -> millis(text, all.limits()));
  static final ValueType<BigDecimal> POSITIVE =
      text(BigDecimal.class, "X", (text, all) -> Numbers.positive(text, all.limits()));
  static final ValueType<Length> LENGTH =
      text(Length.class, "X", (text, all) -> Length.parse(text, mark(text, all), all.limits()));
  static final ValueType<BinOption> BIN =
      text(
          BinOption.class,
          "WxH",
          (text, all) -> BinOption.parse(text, mark(text, all), all.limits()));
  static final ValueType<BinOption> ROLL =
      text(
          BinOption.class,
          "WIDTH",
          (text, all) -> BinOption.parseRoll(text, mark(text, all), all.limits()));
  static final ValueType<BinOption> SIZE = text(BinOption.class, "WxH", ValueType::size);
  static final ValueType<BigDecimal> SHARE =
      text(BigDecimal.class, "SHARE", (text, all) -> Numbers.share(text, all.limits()));
  static final ValueType<Column> COLUMN =
      text(Column.class, "ROLE=HEADER", (text, all) -> column(text));
  static final ValueType<Charset> ENCODING =
      text(Charset.class, "NAME", (text, all) -> charset(text));

  static final ValueType<String> TITLE =
      text(String.class, "TEXT", (text, all) -> line(text, LONGEST_TITLE));
  static final ValueType<String> HEADER =
      text(String.class, "COLUMN", (text, all) -> line(text, LONGEST_TITLE));
  static final ValueType<Long> SEED = text(Long.class, "N", (text, all) -> seed(text));
  static final ValueType<String> FROZEN = text(String.class, "N", (text, all) -> frozen(text));
  static final ValueType<Tag> TAG = text(Tag.class, "KEY=VALUE", (text, all) -> Tag.parse(text));

  /** A caller's own mark on a batch. */
  public record Tag(String key, String value) {
    /** Throws {@link IllegalArgumentException}, with a message that starts with the value. */
    public static Tag parse(String text) {
      String[] pair = line(text, LONGEST_TAG).split("=", 2);
      if (pair.length < 2 || pair[0].isBlank()) {
        throw Numbers.refuse(text, "is not a tag; write key=value, such as order=SO-77");
      }
      return new Tag(pair[0].strip(), pair[1].strip());
    }
  }

  /** The header that a cut list has for a role. */
  public record Column(ColumnRole role, String header) {}

  static ValueType<Integer> count(int least, int most) {
    return text(Integer.class, "N", (text, all) -> (int) Numbers.whole(text, least, most));
  }

  static ValueType<Long> whole(long least, long most) {
    return text(Long.class, "N", (text, all) -> Numbers.whole(text, least, most));
  }

  private static long seed(String text) {
    try {
      return Numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE);
    } catch (IllegalArgumentException e) {
      throw Numbers.refuse(
          text,
          "is no seed; write a whole number, several with commas as 1,2,3, or a rising range of up"
              + " to "
              + Option.LONGEST_RANGE
              + " as 1-5");
    }
  }

  /** One of a few words, in any letter case. */
  static ValueType<String> word(String label, List<String> words) {
    return new ValueType<>(
        String.class, label, words, (text, all) -> words.get(position(text, words)));
  }

  static <E extends Enum<E>> ValueType<E> constant(Class<E> type) {
    return new ValueType<>(
        type, String.join("|", names(type)), names(type), (text, all) -> constant(type, text));
  }

  /** The constant of this name, in any letter case. */
  public static <E extends Enum<E>> E constant(Class<E> type, String name) {
    return type.getEnumConstants()[position(name, names(type))];
  }

  /** What an option that names a file takes as text: one of these words, or nothing. */
  static ValueType<String> file(String label, String... words) {
    return new ValueType<>(
        String.class,
        label,
        List.of(words),
        (text, all) -> {
          if (!Arrays.asList(words).contains(text)) {
            String instead = words.length == 0 ? "" : "write " + String.join(", ", words) + ", or ";
            throw Numbers.refuse(
                text, "is not allowed; " + instead + "send a file as the part of this name");
          }
          return text;
        });
  }

  private static <T> ValueType<T> text(
      Class<T> type, String label, BiFunction<String, OptionValues, T> parser) {
    return new ValueType<>(type, label, List.of(), parser);
  }

  private static List<String> names(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants())
        .map(value -> value.name().toLowerCase(Locale.ROOT))
        .toList();
  }

  private static int position(String text, List<String> words) {
    String word = text.toLowerCase(Locale.ROOT);
    if (!words.contains(word)) {
      throw Numbers.refuse(text, "is unknown; " + Spelling.advice(word, words));
    }
    return words.indexOf(word);
  }

  private static BinOption size(String text, OptionValues all) {
    if (text.contains(":")) {
      throw Numbers.refuse(text, "is not a size; write width x height alone, such as 137x95");
    }
    return BinOption.parse(text, mark(text, all), all.limits());
  }

  private static String line(String text, int longest) {
    if (text.isBlank() || text.length() > longest || !InputException.printable(text).equals(text)) {
      throw Numbers.refuse(
          text, "is not allowed; write one line of 1 to " + longest + " characters");
    }
    return text.strip();
  }

  private static String frozen(String text) {
    if (!text.matches("(?s)(.+=)? *\\d{1,9} *")) {
      throw Numbers.refuse(
          text, "is no number of bins; write one such as 3, or with its material, as \"Oak 19=3\"");
    }
    return text;
  }

  private static boolean flag(String text) {
    return switch (text) {
      case "", "true" -> true;
      case "false" -> false;
      default -> throw Numbers.refuse(text, "is not allowed; write true or false");
    };
  }

  /** Lengths in options are typed, not exported, so a point in them is a decimal point. */
  private static @Nullable DecimalMark mark(String text, OptionValues all) {
    return text.contains(",") ? all.one(BatchOptions.DECIMAL) : DecimalMark.POINT;
  }

  /** A time as a user would write it. */
  public static String time(long millis) {
    return millis % 1000 == 0 ? millis / 1000 + "s" : millis + "ms";
  }

  /**
   * Reads a time. Throws {@link IllegalArgumentException}, with a message that starts with the
   * value.
   */
  public static long millis(String text, Limits limits) {
    Matcher matcher = DURATION.matcher(text.strip());
    if (!matcher.matches()) {
      throw Numbers.refuse(
          text, "is not a time; write a number and a unit, such as 500ms, 10s, 5m or 2h");
    }
    BigDecimal millis =
        new BigDecimal(matcher.group(1))
            .multiply(BigDecimal.valueOf(requireNonNull(MILLIS.get(matcher.group(2)))));
    if (millis.compareTo(BigDecimal.ONE) < 0) {
      throw Numbers.refuse(text, "is too short; write 1ms or more");
    }
    if (millis.compareTo(BigDecimal.valueOf(1000 * limits.of(Limit.TIME_SECONDS))) > 0) {
      throw Numbers.refuse(
          text, "is " + limits.describe(Limit.TIME_SECONDS) + "; ask for less, or raise the limit");
    }
    return millis.longValue();
  }

  private static Column column(String text) {
    String[] pair = text.split("=", 2);
    if (pair.length < 2) {
      throw Numbers.refuse(text, "is not allowed; write role=header, such as length=Cut A");
    }
    return new Column(constant(ColumnRole.class, pair[0].strip()), pair[1].strip());
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw Numbers.refuse(name, "is unknown; write one such as windows-1254 or shift_jis");
    }
  }
}
