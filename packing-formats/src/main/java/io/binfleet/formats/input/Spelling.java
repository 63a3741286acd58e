package io.binfleet.formats.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.IntStream;

/** Advice for a word that is not among the known ones. */
public final class Spelling {
  private Spelling() {}

  /** Names the known word that is nearly the same, if there is one, and lists them all. */
  public static String advice(String word, Collection<String> known) {
    String all = "use one of " + String.join(", ", known);
    String letters = letters(word);
    return known.stream()
        .filter(candidate -> nearlyEqual(letters, letters(candidate)))
        .findFirst()
        .map(candidate -> "did you mean \"" + candidate + "\"? Else " + all)
        .orElse(all);
  }

  private static String letters(String word) {
    char[] letters = word.toLowerCase(Locale.ROOT).toCharArray();
    Arrays.sort(letters);
    return new String(letters);
  }

  /** The same letters in any order, give or take one. */
  private static boolean nearlyEqual(String one, String other) {
    String longer = one.length() >= other.length() ? one : other;
    String shorter = one.length() >= other.length() ? other : one;
    return one.equals(other)
        || (longer.length() == shorter.length() + 1
            && IntStream.range(0, longer.length())
                .anyMatch(i -> shorter.equals(longer.substring(0, i) + longer.substring(i + 1))));
  }
}
