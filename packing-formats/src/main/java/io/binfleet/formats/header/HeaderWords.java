package io.binfleet.formats.header;

import io.binfleet.formats.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a header apart into its words, however they are joined, and finds its unit. */
public final class HeaderWords {
  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");
  private static final Pattern HUMP =
      Pattern.compile(
          "(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})|(?<=\\p{L})(?=\\d)");
  private static final Set<String> UNITS =
      Set.of(
          "mm",
          "cm",
          "inch",
          "inches",
          "ft",
          "kg",
          "lb",
          "lbs",
          "\u043C\u043C",
          "\u0441\u043C",
          "\u043A\u0433");

  /** These are units only at the end. */
  private static final Set<String> LAST_UNITS = Set.of("m", "in", "g", "\u043C");

  private static final Set<String> BEFORE_A_UNIT =
      Set.of("in", "en", "em", "w", "\u0432", "\u0443");
  private static final int SHORTEST_PIECE = 2;
  private static final int MOST_PIECES = 3;
  private static final Set<String> KNOWN = known();

  private final List<String> words;
  private final @Nullable Unit unit;

  private HeaderWords(List<String> all, @Nullable Unit inBrackets) {
    words = new ArrayList<>(all);
    Unit found = inBrackets;
    for (int i = words.size() - 1; i >= 0 && words.size() > 1; i--) {
      if (UNITS.contains(words.get(i))
          || (i == all.size() - 1 && LAST_UNITS.contains(words.get(i)))) {
        Unit named = Unit.named(words.remove(i)).orElse(null);
        found = found == null ? named : found;
        if (i > 1 && BEFORE_A_UNIT.contains(words.get(i - 1))) {
          words.remove(--i);
        }
      }
    }
    unit = found;
  }

  /** What stands in brackets explains a header, and counts only as a unit or as raw or finished. */
  public static HeaderWords of(String text) {
    // Some programs put a whole header in brackets.
    Matcher whole = BRACKETS.matcher(text);
    String header = whole.matches() ? whole.group(1) : text;
    String bare =
        BRACKETS
            .matcher(header)
            .replaceAll(m -> Heading.qualifier(Vocabulary.plain(m.group(1))) == 0 ? " " : " $1 ");
    Unit unit =
        BRACKETS
            .matcher(header)
            .results()
            .flatMap(
                m ->
                    Unit.named(m.group(1).strip())
                        .or(
                            () ->
                                Unit.named(
                                    Vocabulary.plain(m.group(1)).replaceFirst("^(in|en|em) ", "")))
                        .stream())
            .findFirst()
            .orElse(null);
    List<String> words = new ArrayList<>();
    for (String word : Vocabulary.plain(HUMP.matcher(bare).replaceAll(" ")).split(" ", -1)) {
      List<String> pieces = pieces(word, MOST_PIECES);
      words.addAll(pieces.isEmpty() ? List.of(word) : pieces);
    }
    return new HeaderWords(words, unit);
  }

  /** In their plain form, without the unit. */
  public List<String> words() {
    return words;
  }

  @Nullable Unit unit() {
    return unit;
  }

  /** Equal for the same words in any order, whatever joins them. */
  static String key(List<String> words) {
    return words.stream()
        .filter(word -> !Vocabulary.words("joint").contains(word))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  /** The known words that one like ALLOWROTATE or Zuschnittsbreite is made of, or none. */
  private static List<String> pieces(String word, int most) {
    if (KNOWN.contains(word)) {
      return List.of(word);
    }
    for (int split = word.length() - SHORTEST_PIECE; most > 1 && split >= SHORTEST_PIECE; split--) {
      String head = word.substring(0, split);
      String first =
          KNOWN.contains(head) || !head.endsWith("s") ? head : head.substring(0, split - 1);
      List<String> rest =
          KNOWN.contains(first) ? pieces(word.substring(split), most - 1) : List.of();
      if (!rest.isEmpty() && first.length() >= SHORTEST_PIECE) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
      }
    }
    return List.of();
  }

  private static Set<String> known() {
    Stream<String> ofRoles =
        Arrays.stream(ColumnRole.values())
            .flatMap(
                role ->
                    Stream.of("", "-with", "-not", "-opposite").map(ending -> role.id() + ending));
    Stream<String> words =
        Stream.concat(
                ofRoles,
                Stream.of("filler", "raw", "finished", "of-sheet", "total", "of-edge", "kerf"))
            .flatMap(key -> Vocabulary.words(key).stream())
            .flatMap(phrase -> Arrays.stream(phrase.split(" ", -1)));
    return Stream.concat(words, UNITS.stream()).collect(Collectors.toUnmodifiableSet());
  }
}
