package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle to pack, in any unit.
 *
 * @param id names the item in results; unique within an instance
 * @param width the size along x
 * @param height the size along y
 * @param quantity how many there are
 * @param weight of one of them
 * @param rotation whether it may turn
 * @param value of one of them, for {@link Objective#VALUE}
 * @param together all pieces with the same text lie in one bin; null for none
 * @param match all pieces with the same text lie in one row along x, unturned, in the order of the
 *     items, level at the bottom and one kerf apart; null for none
 */
public record Item(
    String id,
    BigDecimal width,
    BigDecimal height,
    int quantity,
    BigDecimal weight,
    Rotation rotation,
    BigDecimal value,
    @Nullable String together,
    @Nullable String match) {
  /** Checks the values. */
  public Item {
    requireNonNull(id, "id");
    requireNonNull(rotation, "rotation");
    Require.positive("width", width);
    Require.positive("height", height);
    Require.between("quantity", quantity, 1, Integer.MAX_VALUE);
    Require.notNegative("weight", weight);
    Require.that(value.signum() >= 0, "value", value, "write 0 or more");
    if (value.compareTo(width.multiply(height)) != 0) {
      Require.notNegative("value", value);
    }
  }

  /** An item whose value is its area. */
  public Item(
      String id,
      BigDecimal width,
      BigDecimal height,
      int quantity,
      BigDecimal weight,
      Rotation rotation) {
    this(id, width, height, quantity, weight, rotation, width.multiply(height), null, null);
  }

  /** An item that is in no set. */
  public Item(
      String id,
      BigDecimal width,
      BigDecimal height,
      int quantity,
      BigDecimal weight,
      Rotation rotation,
      BigDecimal value) {
    this(id, width, height, quantity, weight, rotation, value, null, null);
  }

  /**
   * One item of weight 1, worth its area. Sizes are read as they print, so 0.1 is exactly a tenth.
   */
  public static Item of(String id, double width, double height) {
    BigDecimal exactWidth = Decimals.of(width);
    BigDecimal exactHeight = Decimals.of(height);
    return new Item(
        id,
        exactWidth,
        exactHeight,
        1,
        BigDecimal.ONE,
        Rotation.AS_INSTANCE,
        exactWidth.multiply(exactHeight),
        null,
        null);
  }

  /** A copy with another quantity. */
  public Item withQuantity(int newQuantity) {
    return new Item(id, width, height, newQuantity, weight, rotation, value, together, match);
  }

  /** A copy with another weight. */
  public Item withWeight(double newWeight) {
    return new Item(
        id, width, height, quantity, Decimals.of(newWeight), rotation, value, together, match);
  }

  /** A copy with another rule for turning. */
  public Item withRotation(Rotation newRotation) {
    return new Item(id, width, height, quantity, weight, newRotation, value, together, match);
  }

  /** A copy with another value. */
  public Item withValue(double newValue) {
    return new Item(
        id, width, height, quantity, weight, rotation, Decimals.of(newValue), together, match);
  }

  /** A copy in the set of this name, all of which lies in one bin; or with null, in no such set. */
  public Item withTogether(@Nullable String set) {
    return new Item(id, width, height, quantity, weight, rotation, value, set, match);
  }

  /** A copy in the set of this name, which lies in one row; or with null, in no such set. */
  public Item withMatch(@Nullable String set) {
    return new Item(id, width, height, quantity, weight, rotation, value, together, set);
  }
}
