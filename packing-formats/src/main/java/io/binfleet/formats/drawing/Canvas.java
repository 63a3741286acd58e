package io.binfleet.formats.drawing;

import io.binfleet.formats.reading.Side;
import java.util.ArrayList;
import java.util.List;

/** Something to draw on in black, white and grey. Units are points, and y runs down. */
interface Canvas {
  /** Shades run from 0, black, to 1, white. A pen of 0 draws no outline. */
  void rect(double x, double y, double width, double height, double shade, double pen);

  void line(double x1, double y1, double x2, double y2, double pen, boolean dashed);

  /** Text whose baseline starts at a point; {@code upright} text runs upwards. */
  void text(String text, double x, double y, double size, boolean upright);

  double width(String text, double size);

  /** Whether there is a letter for every character. */
  boolean canShow(String text);

  /** Names what is drawn next, for a pointer that rests on it. */
  default void describe(String title) {}

  /** A line along one side of a rectangle. */
  default void side(Side side, double x, double y, double width, double height, double pen) {
    line(
        side == Side.RIGHT ? x + width : x,
        side == Side.BOTTOM ? y + height : y,
        side == Side.LEFT ? x : x + width,
        side == Side.TOP ? y : y + height,
        pen,
        false);
  }

  /** The text in lines that fit. A word that is wider than the room is broken. */
  default List<String> wrap(String text, double size, double room) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    int space = -1;
    for (int end = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
      space = text.charAt(end) == ' ' ? end : space;
      if (end > start
          && width(text.substring(start, text.offsetByCodePoints(end, 1)), size) > room) {
        lines.add(text.substring(start, space > start ? space : end));
        start = space > start ? space + 1 : end;
      }
    }
    lines.add(text.substring(start));
    return lines;
  }

  /** The text, cut short with an ellipsis if it is wider than there is room. */
  default String fit(String text, double size, double room) {
    if (width(text, size) <= room) {
      return text;
    }
    int end = 0;
    while (end < text.length()
        && width(text.substring(0, text.offsetByCodePoints(end, 1)) + "...", size) <= room) {
      end = text.offsetByCodePoints(end, 1);
    }
    return end == 0 ? "" : text.substring(0, end).stripTrailing() + "...";
  }
}
