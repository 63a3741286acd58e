package io.binfleet.formats.header;

import io.binfleet.formats.table.Row;
import java.util.List;
import java.util.stream.Stream;

/** Tells the columns for edge bands, whose ticks and names are no rule for cutting. */
public final class EdgeColumns {
  private static final int SIDES = 4;

  private EdgeColumns() {}

  /** Whether a header speaks of an edge. One header may stand over the columns of all four. */
  public static boolean isNamed(Row header, int column) {
    int own = column;
    while (own > Math.max(0, column - SIDES + 1) && header.cell(own).isEmpty()) {
      own--;
    }
    if (header.cell(own).length() > Heading.LONGEST) {
      return false;
    }
    List<String> words = HeaderWords.of(header.cell(own)).words();
    return words.stream().anyMatch(word -> Vocabulary.has("of-edge", word))
        || (own == column
            && words.stream().allMatch(word -> Vocabulary.has("edge-place", word))
            && header.cells().stream()
                    .filter(cell -> Vocabulary.mentions("edge-place", cell))
                    .count()
                > 1);
  }

  /** Whether a header's words are a side and its number, as L1 and "Width 2" are. */
  public static boolean isNumberedSide(List<String> words) {
    return words.size() == 2
        && words.get(1).matches("[1-4]")
        && (words.get(0).length() == 1
            || Stream.of("length", "width", "height", "edge-place")
                .anyMatch(key -> Vocabulary.has(key, words.get(0))));
  }
}
