package io.binfleet.formats.drawing;

import io.binfleet.formats.reading.Side;
import io.nayuki.qrcodegen.QrCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lays out one label: its texts in the largest type that shows them whole, round a QR code in one
 * corner.
 */
final class Sticker {
  /** Keeps the text clear of a printer's drift, and of the margin that it cannot print on. */
  private static final double SIDE_MARGIN = 12;

  private static final double TOP_MARGIN = 6;

  /** The type is 1 point for each so many points of a label's height, up to the largest. */
  private static final double HEIGHT_TO_TYPE = 9;

  private static final double LARGEST_TYPE = 15;
  private static final double SMALLEST_TYPE = 5.5;
  private static final double SMALL = 0.75;
  private static final double SPACING = 1.2;

  /** Of the code, in points and as a share of the label's height. The smaller holds. */
  private static final double LARGEST_CODE = 62;

  private static final double CODE_SHARE = 0.62;

  /** Four modules of the coarsest code, which a reader needs blank. */
  private static final double QUIET = 6;

  private static final double SKETCH_WIDTH = 1.6;

  private final PdfCanvas canvas;
  private final double left;
  private final double top;
  private final double width;
  private final double height;
  private double codeSide;

  /**
   * What a label says, in one line or several.
   *
   * @param banded if any, a sketch of the part stands before the text, with these sides thick
   */
  record Text(String words, boolean large, Set<Side> banded) {
    Text(String words, boolean large) {
      this(words, large, Set.of());
    }
  }

  private record Line(String words, double size, double indent, Set<Side> banded) {}

  /** For a place on a sheet. */
  Sticker(PdfCanvas canvas, LabelSheet sheet, int place) {
    this.canvas = canvas;
    left = sheet.left(place) + SIDE_MARGIN;
    top = sheet.top(place) + TOP_MARGIN;
    width = sheet.width() - 2 * SIDE_MARGIN;
    height = sheet.height() - 2 * TOP_MARGIN;
  }

  /**
   * The texts come in the order of their importance. If even the smallest type is too large, the
   * last end in dots.
   */
  void print(List<Text> texts, @Nullable QrCode code) {
    if (code != null) {
      codeSide =
          Math.min(LARGEST_CODE, Math.max(CODE_SHARE * height, Math.min(height, 1.1 * code.size)));
      canvas.code(code, left + width - codeSide, top + height - codeSide, codeSide);
    }
    double type = Math.min(LARGEST_TYPE, (height + 2 * TOP_MARGIN) / HEIGHT_TO_TYPE);
    List<Line> lines = lines(texts, type);
    while (type > SMALLEST_TYPE
        && SPACING * lines.stream().mapToDouble(Line::size).sum() > height) {
      type = Math.max(SMALLEST_TYPE, type - 0.5);
      lines = lines(texts, type);
    }
    double y = 0;
    for (int i = 0; i < lines.size() && y + lines.get(i).size() <= height; i++) {
      Line line = lines.get(i);
      boolean cutShort =
          i + 1 < lines.size() && y + SPACING * line.size() + lines.get(i + 1).size() > height;
      String words =
          cutShort
              ? canvas.fit(line.words() + " ...", line.size(), room(y, line.size()) - line.indent())
              : line.words();
      sketch(line, top + y);
      canvas.text(words, left + line.indent(), top + y + 0.9 * line.size(), line.size(), false);
      y += SPACING * line.size();
    }
  }

  private List<Line> lines(List<Text> texts, double type) {
    List<Line> lines = new ArrayList<>();
    double y = 0;
    for (Text text : texts) {
      double size = text.large() ? type : Math.max(SMALLEST_TYPE, SMALL * type);
      Set<Side> banded = text.banded();
      for (String rest = text.words(); !rest.isEmpty() && y <= 2 * height; banded = Set.of()) {
        double indent = banded.isEmpty() ? 0 : (SKETCH_WIDTH + 0.4) * size;
        double room = room(y, size) - indent;
        String first =
            canvas.width(rest, size) <= room ? rest : canvas.wrap(rest, size, room).get(0);
        lines.add(new Line(first, size, indent, banded));
        rest = rest.substring(first.length()).strip();
        y += SPACING * size;
      }
    }
    return lines;
  }

  /** For a line that starts so far down. */
  private double room(double y, double size) {
    return codeSide > 0 && y + SPACING * size > height - codeSide - QUIET
        ? width - codeSide - QUIET
        : width;
  }

  private void sketch(Line line, double y) {
    if (!line.banded().isEmpty()) {
      double tall = 0.8 * line.size();
      canvas.rect(left + 1, y + 0.15 * line.size(), SKETCH_WIDTH * line.size() - 1, tall, 1, 0.25);
      line.banded()
          .forEach(
              side ->
                  canvas.side(
                      side,
                      left + 1,
                      y + 0.15 * line.size(),
                      SKETCH_WIDTH * line.size() - 1,
                      tall,
                      1.6));
    }
  }
}
