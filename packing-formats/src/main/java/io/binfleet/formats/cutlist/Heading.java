package io.binfleet.formats.cutlist;

import io.binfleet.formats.input.Unit;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A header cell that is understood.
 *
 * @param rank among headings of one role the lowest is used: a cut size before a plain one, and
 *     that before a finished one
 */
record Heading(int column, String text, Role role, int rank, @Nullable Unit unit) {
  static final int MAPPED = -2;

  private static final int LONGEST = 100;
  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");
  private static final Pattern UNIT_AT_THE_END =
      Pattern.compile(
          "(?i)(.+?)(?:[ _,/]+(?:in|en|em))?[ _,/]+(mm|cm|m|in|inch|inches|ft|kg|g|lbs?)\\.?");
  private static final Set<Role> SIZES =
      EnumSet.of(Role.LENGTH, Role.WIDTH, Role.HEIGHT, Role.DEPTH, Role.THICKNESS);

  /** What a header cell means, if it is a usual one. */
  static Optional<Heading> of(int column, String text) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    String bare =
        BRACKETS.matcher(text).replaceAll(m -> qualifier(m.group(1)) == 0 ? " " : " $1 ").strip();
    Matcher ending = UNIT_AT_THE_END.matcher(bare);
    String name = Vocabulary.plain(ending.matches() ? ending.group(1) : bare);
    int rank = 0;
    StringJoiner core = new StringJoiner(" ");
    for (String word : name.split(" ", -1)) {
      rank += qualifier(word);
      if (qualifier(word) == 0 && !Vocabulary.has("filler", word)) {
        core.add(word);
      }
    }
    for (Role role : Role.values()) {
      if (Vocabulary.has(role.id(), name)
          || (SIZES.contains(role) && Vocabulary.has(role.id(), core.toString()))) {
        return Optional.of(
            new Heading(
                column,
                text,
                role,
                Vocabulary.has("weak", name) ? 1 : SIZES.contains(role) ? rank : 0,
                unitIn(text)));
      }
    }
    return compound(column, text, name);
  }

  /** The unit that a header names, in brackets or at its end. */
  static @Nullable Unit unitIn(String text) {
    Matcher ending = UNIT_AT_THE_END.matcher(text);
    return BRACKETS
        .matcher(text)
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
        .or(() -> ending.matches() ? Unit.named(ending.group(2)) : Optional.empty())
        .orElse(null);
  }

  /** German joins the words, as in Zuschnittlänge. */
  private static Optional<Heading> compound(int column, String text, String name) {
    for (int split = 3; split < name.length() - 3; split++) {
      for (Role role : SIZES) {
        if (qualifier(name.substring(0, split)) != 0
            && Vocabulary.has(role.id(), name.substring(split))) {
          return Optional.of(
              new Heading(column, text, role, qualifier(name.substring(0, split)), unitIn(text)));
        }
      }
    }
    return Optional.empty();
  }

  private static int qualifier(String word) {
    if (Vocabulary.has("of-sheet", word)) {
      return 2;
    }
    return Vocabulary.has("raw", word) ? -1 : Vocabulary.has("finished", word) ? 1 : 0;
  }
}
