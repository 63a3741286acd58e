package io.binfleet.formats.header;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The words of cut lists in eleven languages. Case, accents and punctuation do not matter. */
public final class Vocabulary {
  private static final Properties WORDS = load();
  private static final Map<String, Set<String>> SETS = new ConcurrentHashMap<>();
  private static final Pattern MARKS = Pattern.compile("\\p{M}");
  private static final Pattern BREAKS = Pattern.compile("[^\\p{L}\\p{N}#]+");

  private Vocabulary() {}

  /** Whether a text is one of the words under a key. */
  public static boolean has(String key, String text) {
    return !text.isEmpty() && words(key).contains(plain(text));
  }

  /** Whether one of a text's words is under a key. */
  public static boolean mentions(String key, String text) {
    return Arrays.stream(plain(text).split(" ", -1)).anyMatch(words(key)::contains);
  }

  /** The words under a key, in their plain form and their order; none if there is no such key. */
  public static Set<String> words(String key) {
    return SETS.computeIfAbsent(
        key,
        k ->
            Arrays.stream(WORDS.getProperty(k, "").split(","))
                .filter(word -> !word.isBlank())
                .map(Vocabulary::plain)
                .collect(Collectors.toCollection(LinkedHashSet::new)));
  }

  /**
   * Lower case letters and digits with single spaces. Turkish read as Windows-1252 comes out right
   * too.
   */
  public static String plain(String text) {
    String small = text.toLowerCase(Locale.ROOT);
    if (isPlain(small)) {
      return small;
    }
    String lower =
        small
            .replace('\u0131', 'i')
            .replace('\u0142', 'l')
            .replace('\u00FE', 's')
            .replace('\u00FD', 'i')
            .replace('\u00F0', 'g')
            .replace("\u00DF", "ss");
    String words =
        BREAKS
            .matcher(
                MARKS.matcher(Normalizer.normalize(lower, Normalizer.Form.NFKD)).replaceAll(""))
            .replaceAll(" ")
            .strip();
    // A tick or an arrow is a word of its own.
    return words.isEmpty() ? text.strip() : words;
  }

  /** A header's words are looked up hundreds of times, mostly in their plain form already. */
  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean joint = c == ' ' && i > 0 && i < text.length() - 1 && text.charAt(i - 1) != ' ';
      if (!joint && (c < 'a' || c > 'z') && (c < '0' || c > '9')) {
        return false;
      }
    }
    return true;
  }

  private static Properties load() {
    Properties words = new Properties();
    try (InputStream in =
        requireNonNull(Vocabulary.class.getResourceAsStream("headers.properties"))) {
      words.load(new InputStreamReader(in, UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return words;
  }
}
