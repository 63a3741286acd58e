package io.binfleet.formats.header;

import io.binfleet.formats.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sides that share one cell, as {@code 597x720x18} does under the header {@code Size (LxWxT)}. */
final class SizeCells {
  /** Also the Cyrillic letter that looks like an x. */
  private static final String X = "[xX\u0445\u0425]";

  private static final Pattern TIMES = Pattern.compile(" ?(?:[\u00D7\u2715*]|" + X + ") ?");
  private static final Pattern IN_WORDS =
      Pattern.compile(" ?[\u00D7\u2715*] ?| " + X + " |(?<=\\p{L})[x\u0445](?=\\p{Lu})");
  private static final Pattern IN_LETTERS =
      Pattern.compile("(?<!\\p{L})\\p{L}(?:" + X + "\\p{L}){1,2}(?!\\p{L})");
  private static final Pattern LAST_UNIT = Pattern.compile(".*[\\d\\p{No}]( ?[\\p{L}\"]+\\.?)");
  private static final List<ColumnRole> USUAL =
      List.of(ColumnRole.LENGTH, ColumnRole.WIDTH, ColumnRole.DEPTH);

  private SizeCells() {}

  /** The sides that a header names with times signs between them, in its order; else none. */
  static List<ColumnRole> sidesIn(String header) {
    Matcher letters = IN_LETTERS.matcher(header);
    String[] pieces =
        letters.find() ? TIMES.split(letters.group(), -1) : IN_WORDS.split(header, -1);
    if (pieces.length < 2 || pieces.length > USUAL.size()) {
      return List.of();
    }
    List<ColumnRole> sides = new ArrayList<>();
    for (String piece : pieces) {
      Stream.of(
              ColumnRole.LENGTH,
              ColumnRole.WIDTH,
              ColumnRole.HEIGHT,
              ColumnRole.DEPTH,
              ColumnRole.THICKNESS)
          .filter(
              role ->
                  Vocabulary.mentions(role.id(), piece)
                      || Vocabulary.mentions(role.id() + "-letter", piece))
          .filter(role -> !sides.contains(role))
          .findFirst()
          .ifPresent(sides::add);
    }
    return sides.size() == pieces.length ? sides : List.of();
  }

  /** A heading for each side. Of three, the last is the thickness unless another is called so. */
  static List<Heading> headings(Heading size) {
    List<ColumnRole> named = sidesIn(size.text());
    List<ColumnRole> sides = new ArrayList<>(named.isEmpty() ? USUAL : named);
    if (sides.size() == USUAL.size() && !sides.contains(ColumnRole.THICKNESS)) {
      sides.remove(2);
    }
    if (sides.size() < USUAL.size()) {
      sides.add(sides.contains(ColumnRole.DEPTH) ? ColumnRole.THICKNESS : ColumnRole.DEPTH);
    }
    return IntStream.range(0, sides.size())
        .mapToObj(
            i -> new Heading(size.column(), size.text(), sides.get(i), 0, size.unit(), false, i))
        .toList();
  }

  static boolean holdsSides(String cell) {
    String[] pieces = TIMES.split(cell, -1);
    return pieces.length > 1 && Arrays.stream(pieces).allMatch(Row::startsAsNumber);
  }

  /**
   * One side, with the unit that ends the cell if it has none of its own. A cell that does not hold
   * two or three sides is given whole as the first, so that a fault shows all of it.
   */
  static String piece(String cell, int piece) {
    String[] pieces = TIMES.split(cell, -1);
    if (pieces.length > USUAL.size()) {
      return piece == 0 ? cell : "";
    }
    if (piece >= pieces.length) {
      return "";
    }
    Matcher unit = LAST_UNIT.matcher(pieces[pieces.length - 1]);
    return unit.matches() && pieces[piece].matches("[\\d\\p{No}.,/ ]+")
        ? pieces[piece] + unit.group(1)
        : pieces[piece];
  }
}
