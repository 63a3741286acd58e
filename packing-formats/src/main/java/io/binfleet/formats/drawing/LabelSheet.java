package io.binfleet.formats.drawing;

import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.input.Spelling;
import java.util.Arrays;
import java.util.Locale;

/** A common sheet of stickers. Each has its labels centred on the page, in rows that touch. */
public enum LabelSheet {
  /** As Avery L7160. */
  A4_21(PdfPlan.Paper.A4, 3, 7, 63.5, 38.1, 66.04),
  /** As Avery L7163. */
  A4_14(PdfPlan.Paper.A4, 2, 7, 99.1, 38.1, 101.6),
  /** As Avery Zweckform 3474. */
  A4_24(PdfPlan.Paper.A4, 3, 8, 70, 37, 70),
  /** As Avery 5160. */
  LETTER_30(PdfPlan.Paper.LETTER, 3, 10, 66.675, 25.4, 69.85),
  /** As Avery 5163. */
  LETTER_10(PdfPlan.Paper.LETTER, 2, 5, 101.6, 50.8, 106.3625);

  private static final double POINTS_A_MILLIMETRE = 72 / 25.4;

  private final PdfPlan.Paper paper;
  private final int columns;
  private final int rows;
  private final double width;
  private final double height;
  private final double pitch;

  /** Takes millimetres. The pitch is the distance between the left edges of two columns. */
  LabelSheet(
      PdfPlan.Paper paper, int columns, int rows, double width, double height, double pitch) {
    this.paper = paper;
    this.columns = columns;
    this.rows = rows;
    this.width = width * POINTS_A_MILLIMETRE;
    this.height = height * POINTS_A_MILLIMETRE;
    this.pitch = pitch * POINTS_A_MILLIMETRE;
  }

  /** The name in options: the paper, and the labels on one sheet. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Throws {@link IllegalArgumentException} with a message that starts with the value. */
  public static LabelSheet named(String id) {
    return Arrays.stream(values())
        .filter(sheet -> sheet.id().equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow(
            () ->
                Numbers.refuse(
                    id,
                    "is unknown; "
                        + Spelling.advice(
                            id, Arrays.stream(values()).map(LabelSheet::id).toList())));
  }

  /** The commonest sheet of a paper size. */
  public static LabelSheet usualFor(PdfPlan.Paper paper) {
    return paper == PdfPlan.Paper.A4 ? A4_21 : LETTER_30;
  }

  int capacity() {
    return columns * rows;
  }

  /** In points, as are all sizes below. */
  double pageWidth() {
    return POINTS_A_MILLIMETRE * (paper == PdfPlan.Paper.A4 ? 210 : 215.9);
  }

  double pageHeight() {
    return POINTS_A_MILLIMETRE * (paper == PdfPlan.Paper.A4 ? 297 : 279.4);
  }

  double width() {
    return width;
  }

  double height() {
    return height;
  }

  /** Of the label at a place on the page, counted row by row from 0. */
  double left(int place) {
    return (pageWidth() - (columns - 1) * pitch - width) / 2 + place % columns * pitch;
  }

  double top(int place) {
    int row = place / columns;
    return (pageHeight() - rows * height) / 2 + row * height;
  }
}
