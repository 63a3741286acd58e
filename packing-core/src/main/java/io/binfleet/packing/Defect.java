package io.binfleet.packing;

import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;

/**
 * A part of a bin that no item and no offcut may cover, such as a knot or a clamp. A cut may cross
 * it. Its place is measured from the corner of the whole bin, whatever the trim.
 *
 * @param x its left edge
 * @param y its bottom edge
 * @param width the size along x
 * @param height the size along y
 */
public record Defect(BigDecimal x, BigDecimal y, BigDecimal width, BigDecimal height) {
  /** Checks the values. */
  public Defect {
    Require.notNegative("a defect's x", x);
    Require.notNegative("a defect's y", y);
    Require.positive("a defect's width", width);
    Require.positive("a defect's height", height);
  }

  /** Numbers are read as they print, so 0.1 is exactly a tenth. */
  public static Defect of(double x, double y, double width, double height) {
    return new Defect(Decimals.of(x), Decimals.of(y), Decimals.of(width), Decimals.of(height));
  }

  /** Its size and place, as in {@code 20x30 at 200x150}. */
  @Override
  public String toString() {
    return width.toPlainString()
        + "x"
        + height.toPlainString()
        + " at "
        + x.toPlainString()
        + "x"
        + y.toPlainString();
  }
}
