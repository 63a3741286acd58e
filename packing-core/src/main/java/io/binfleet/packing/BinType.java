package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A size of bin.
 *
 * @param id names the type in results; unique within an instance
 * @param width the size along x
 * @param height the size along y
 * @param cost of one bin; with several types, the total is what is minimised
 * @param stock how many there are, or null for no limit
 * @param maxWeight the most that one bin may carry, or null for no limit
 * @param trim its own margins, or null for the instance's trim
 * @param defects on each bin of this type
 * @param roll whether only as much as is needed along x is cut off. The height is then the roll's
 *     width, the width is the longest piece or 0 for no limit, the cost is for each unit of length,
 *     and the stock counts pieces
 */
public record BinType(
    String id,
    BigDecimal width,
    BigDecimal height,
    BigDecimal cost,
    @Nullable Integer stock,
    @Nullable BigDecimal maxWeight,
    @Nullable Trim trim,
    List<Defect> defects,
    boolean roll) {
  private static final int MOST_DEFECTS = 1000;

  /** Checks the values. */
  public BinType {
    requireNonNull(id, "id");
    boolean endless = roll && width.signum() == 0;
    if (!endless) {
      Require.positive("width", width);
    }
    Require.positive("height", height);
    Require.notNegative("cost", cost);
    if (stock != null) {
      Require.between("stock", stock, 0, Integer.MAX_VALUE);
    }
    if (maxWeight != null) {
      Require.notNegative("maxWeight", maxWeight);
    }
    String size =
        (endless ? "a width of " : width.toPlainString() + " x ") + height.toPlainString();
    if (trim != null) {
      Require.that(
          (endless || trim.left().add(trim.right()).compareTo(width) < 0)
              && trim.bottom().add(trim.top()).compareTo(height) < 0,
          "trim",
          trim,
          "it leaves nothing of " + size + ", so trim less");
    }
    defects = List.copyOf(defects);
    Require.that(
        defects.size() <= MOST_DEFECTS,
        "a number of defects of",
        defects.size(),
        "join neighbours, so that at most " + MOST_DEFECTS + " are left");
    for (Defect defect : defects) {
      Require.that(
          (endless || defect.x().add(defect.width()).compareTo(width) <= 0)
              && defect.y().add(defect.height()).compareTo(height) <= 0,
          "the defect",
          defect,
          "it reaches outside the bin of " + size + ", so move it or make it smaller");
    }
  }

  /** A type with no trim of its own and no defects. */
  public BinType(
      String id,
      BigDecimal width,
      BigDecimal height,
      BigDecimal cost,
      @Nullable Integer stock,
      @Nullable BigDecimal maxWeight) {
    this(id, width, height, cost, stock, maxWeight, null, List.of(), false);
  }

  /** A type that costs its area, with no limit on stock or weight. */
  public static BinType of(String id, double width, double height) {
    BigDecimal exactWidth = Decimals.of(width);
    BigDecimal exactHeight = Decimals.of(height);
    return new BinType(
        id,
        exactWidth,
        exactHeight,
        exactWidth.multiply(exactHeight),
        null,
        null,
        null,
        List.of(),
        false);
  }

  /**
   * A roll that costs the area that is cut off.
   *
   * @param longestPiece 0 for no limit
   */
  public static BinType ofRoll(String id, double rollWidth, double longestPiece) {
    BigDecimal across = Decimals.of(rollWidth);
    return new BinType(
        id, Decimals.of(longestPiece), across, across, null, null, null, List.of(), true);
  }

  /** Whether this is a roll with no longest piece. */
  public boolean endless() {
    return width.signum() == 0;
  }

  /** A copy with another cost. */
  public BinType withCost(double newCost) {
    return new BinType(
        id, width, height, Decimals.of(newCost), stock, maxWeight, trim, defects, roll);
  }

  /** A copy with limited stock. */
  public BinType withStock(int newStock) {
    return new BinType(id, width, height, cost, newStock, maxWeight, trim, defects, roll);
  }

  /** A copy with a weight limit. */
  public BinType withMaxWeight(double limit) {
    return new BinType(id, width, height, cost, stock, Decimals.of(limit), trim, defects, roll);
  }

  /** A copy with its own trim, which wins over the instance's. */
  public BinType withTrim(Trim own) {
    return new BinType(id, width, height, cost, stock, maxWeight, own, defects, roll);
  }

  /** A copy with other defects. */
  public BinType withDefects(List<Defect> newDefects) {
    return new BinType(id, width, height, cost, stock, maxWeight, trim, newDefects, roll);
  }
}
