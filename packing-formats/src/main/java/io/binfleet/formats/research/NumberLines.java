package io.binfleet.formats.research;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.reading.Reading;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Iterator;
import java.util.StringTokenizer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A text of lines that start with numbers, as benchmark files are. Blank lines are passed over. */
final class NumberLines {
  private static final String SPACES = " \t\u00A0";

  private final Reading reading;
  private final Iterator<String> lines;
  private @Nullable String ahead;
  private int read;
  private int line;
  private String[] words = {};

  NumberLines(Reading reading, String text) {
    this.reading = reading;
    lines = text.lines().iterator();
  }

  boolean hasNext() {
    while (ahead == null && lines.hasNext()) {
      String next = lines.next().strip();
      read++;
      ahead = next.isEmpty() ? null : next;
    }
    return ahead != null;
  }

  /**
   * Moves to the next line, which must hold {@code what}: from {@code least} to {@code most}
   * numbers.
   */
  void next(String what, int least, int most) {
    if (!hasNext()) {
      throw reading
          .source()
          .fault(
              line,
              "the file ends here, before "
                  + what
                  + "; it is cut off, or its count of items is too high");
    }
    String text = requireNonNull(ahead);
    ahead = null;
    line = read;
    StringTokenizer tokens = new StringTokenizer(text, SPACES);
    words = new String[Math.min(most + 1, tokens.countTokens())];
    Arrays.setAll(words, i -> tokens.nextToken());
    if (words.length < least || (words.length > most && words[most].matches("[-+.]?\\d.*"))) {
      throw fault(
          InputException.quote(text)
              + " should be "
              + what
              + "; write "
              + (least == most ? "" : "at least ")
              + least
              + (least == 1 ? " number" : " numbers")
              + " on this line");
    }
  }

  int count() {
    return words.length;
  }

  String word(int at) {
    return words[at];
  }

  BigDecimal size(int at, String name) {
    return parse(name, () -> Numbers.positive(words[at], reading.limits()));
  }

  BigDecimal amount(int at, String name) {
    return parse(name, () -> Numbers.notNegative(words[at], reading.limits()));
  }

  int quantity(int at, String name) {
    return parse(name, () -> Numbers.quantity(words[at], 1, reading.limits()));
  }

  /** A quantity that may be 0. */
  int demand(int at, String name) {
    return parse(name, () -> Numbers.quantity(words[at], 0, reading.limits()));
  }

  int whole(int at, String name) {
    return parse(name, () -> (int) Numbers.whole(words[at], 0, Integer.MAX_VALUE));
  }

  InputException fault(String message) {
    return reading.source().fault(line, message);
  }

  private <T> T parse(String name, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw fault(name + " " + e.getMessage());
    }
  }
}
