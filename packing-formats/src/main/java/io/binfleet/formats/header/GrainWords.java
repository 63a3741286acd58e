package io.binfleet.formats.header;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words for the way that a grain runs. */
public final class GrainWords {
  public static final Set<String> HORIZONTAL =
      Set.of(
          "h",
          "horizontal",
          "horizontale",
          "orizzontale",
          "waagerecht",
          "yatay",
          "horizontaal",
          "poziomo");

  public static final Set<String> VERTICAL =
      Set.of("vertical", "verticale", "vertikal", "senkrecht", "dikey", "verticaal", "pionowo");

  private GrainWords() {}

  /** Whether a cell reads like the way of a grain. */
  public static boolean namesAWay(String text) {
    String side = sideIn(text);
    return side.equals("v")
        || HORIZONTAL.contains(side)
        || VERTICAL.contains(side)
        || Vocabulary.has("across", text)
        || Stream.of("along", "length", "width", "height")
            .anyMatch(key -> Vocabulary.has(key, side));
  }

  /** "width" for "along the width" and for "widthwise". */
  public static String sideIn(String text) {
    String word = Vocabulary.plain(text);
    String side =
        Arrays.stream(word.replaceFirst(" ?(wise|ways|richtung)$", "").split(" ", -1))
            .filter(one -> !Vocabulary.has("way-with", one) && !Vocabulary.has("joint", one))
            .collect(Collectors.joining(" "));
    return side.isEmpty() ? word : side;
  }
}
