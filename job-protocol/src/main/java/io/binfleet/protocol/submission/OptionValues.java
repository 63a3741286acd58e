package io.binfleet.protocol.submission;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.input.Spelling;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Options as text, by their names in camel case. Reading one checks it. */
public final class OptionValues {
  private static final Pattern DURATION =
      Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?) ?(ms|s|m|h)");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L);

  private final Map<String, List<String>> values;
  private final boolean commandLine;
  private final Set<String> known = new TreeSet<>();

  /** With {@code commandLine}, messages say {@code --time-limit}; without, {@code timeLimit}. */
  public OptionValues(Map<String, List<String>> values, boolean commandLine) {
    this.values = values;
    this.commandLine = commandLine;
  }

  /** The value of an option that may be given once, or null. */
  <T> @Nullable T one(String name, Function<String, T> parser) {
    List<T> all = each(name, parser);
    if (all.size() > 1) {
      throw new InputException(spelt(name) + " is given " + all.size() + " times; give it once");
    }
    return all.isEmpty() ? null : all.get(0);
  }

  /** The values of an option that may be repeated. */
  <T> List<T> each(String name, Function<String, T> parser) {
    known.add(name);
    try {
      return values.getOrDefault(name, List.of()).stream().map(parser).toList();
    } catch (IllegalArgumentException e) {
      throw new InputException(spelt(name) + " " + e.getMessage());
    }
  }

  /** The distinct values of an option that takes a list with commas. */
  <T> List<T> list(String name, Function<String, T> parser, List<T> otherwise) {
    List<T> all =
        each(
                name,
                text -> Arrays.stream(text.split(",", -1)).map(String::strip).map(parser).toList())
            .stream()
            .flatMap(List::stream)
            .distinct()
            .toList();
    return all.isEmpty() ? otherwise : all;
  }

  @Nullable Boolean flag(String name) {
    return one(
        name,
        text ->
            switch (text) {
              case "", "true" -> true;
              case "false" -> false;
              default -> throw Numbers.refuse(text, "is not allowed; write true or false");
            });
  }

  /** Refuses the options that nothing has asked for. */
  void refuseOthers() {
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        throw new InputException(
            "unknown option " + InputException.quote(name) + "; " + Spelling.advice(name, known));
      }
    }
  }

  /** A parser for one of a few words, in any letter case. */
  static Function<String, String> word(List<String> words) {
    return text -> {
      String word = text.toLowerCase(Locale.ROOT);
      if (!words.contains(word)) {
        throw Numbers.refuse(text, "is unknown; " + Spelling.advice(word, words));
      }
      return word;
    };
  }

  /** A parser for the name of a constant, in any letter case. */
  public static <E extends Enum<E>> Function<String, E> constant(Class<E> type) {
    List<String> names =
        Arrays.stream(type.getEnumConstants())
            .map(value -> value.name().toLowerCase(Locale.ROOT))
            .toList();
    return word(names).andThen(name -> type.getEnumConstants()[names.indexOf(name)]);
  }

  static long millis(String text, Limits limits) {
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

  private String spelt(String name) {
    return commandLine ? "--" + name.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT) : name;
  }
}
