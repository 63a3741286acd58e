package io.binfleet.formats.cutlist;

import io.binfleet.formats.header.EdgeHeaders;
import io.binfleet.formats.header.Heading;
import io.binfleet.formats.reading.Side;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a cell such as {@code all} or {@code 1 long, 2 short, oak 2mm} says.
 *
 * @param band what is left of the cell, which may name the band
 */
record EdgeWords(Set<Side> sides, String band) {
  private static final String LONG = "long|lange?|largos?|lungh?[oi]";
  private static final String SHORT = "short|kurze?|courts?|cort[oi]s?";
  private static final Pattern TERM =
      Pattern.compile(
          "(?iu)(?:(?<!\\p{L})(?<all>all(?:"
              + " ?(?:a?round|4|four))?|alle|rundum|tous|tod[oa]s|tutti|(?:4|four)(?="
              + " ?(?:sides|edges))|^4$)|(?<![\\d.,]\\d|\\d)(?<count>[12]|one|two|both) ?x?"
              + " ?(?<size>"
              + LONG
              + "|"
              + SHORT
              + "|lengths?|widths?|[lws])"
              + "|(?<!\\p{L})(?:(?<letter>[lw])(?<number>[12])(?!\\d)|(?<bare>"
              + LONG
              + "|"
              + SHORT
              + ")|(?<place>top|bottom|left|right|front|back)))"
              + "(?: (?:edges?|sides?))?(?!\\p{L})");

  /** No sides if it is not understood. Takes whether the part's long sides run along x. */
  static EdgeWords of(String cell, boolean longAlongX) {
    Set<Side> sides = EnumSet.noneOf(Side.class);
    Matcher term = TERM.matcher(cell.length() > Heading.LONGEST ? "" : cell);
    boolean longAndShort = cell.matches("(?i).*\\d ?s\\b.*");
    while (term.find()) {
      if (term.group("all") != null) {
        sides.addAll(List.of(Side.values()));
      } else if (term.group("place") != null) {
        EdgeHeaders.place(term.group("place")).ifPresent(sides::add);
      } else if (term.group("letter") != null) {
        sides.add(
            Side.of(term.group("letter").equalsIgnoreCase("l"), term.group("number").equals("2")));
      } else {
        String size =
            Objects.requireNonNullElse(term.group("size"), term.group("bare"))
                .toLowerCase(Locale.ROOT);
        boolean isLong = size.matches(LONG) || (size.equals("l") && longAndShort);
        boolean alongX =
            isLong ? longAlongX : size.matches(SHORT + "|s") ? !longAlongX : size.startsWith("l");
        sides.add(Side.of(alongX, false));
        if (term.group("count") != null && term.group("count").matches("(?i)2|two|both")) {
          sides.add(Side.of(alongX, true));
        }
      }
    }
    return new EdgeWords(
        sides, term.replaceAll(" ").replaceAll("(?i)^(\\W|and\\b)+|[\\s,;+&:-]+$", ""));
  }
}
