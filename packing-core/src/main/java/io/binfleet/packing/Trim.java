package io.binfleet.packing;

import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.stream.Stream;

/**
 * The margins of a bin, which no item may enter.
 *
 * @param left at the low end of x
 * @param right at the high end of x
 * @param bottom at the low end of y
 * @param top at the high end of y
 */
public record Trim(BigDecimal left, BigDecimal right, BigDecimal bottom, BigDecimal top) {
  /** Checks the values. */
  public Trim {
    Stream.of(left, right, bottom, top).forEach(side -> Require.notNegative("trim", side));
  }

  /** The same margin on each side. */
  public static Trim of(double margin) {
    return all(Decimals.of(margin));
  }

  static Trim all(BigDecimal margin) {
    return new Trim(margin, margin, margin, margin);
  }

  /** One number if the sides are equal, and else as in {@code left 10 + top 5}. */
  @Override
  public String toString() {
    if (Stream.of(right, bottom, top).allMatch(side -> side.compareTo(left) == 0)) {
      return left.toPlainString();
    }
    return String.join(
        " + ",
        Stream.of(
                side("left", left), side("right", right), side("bottom", bottom), side("top", top))
            .flatMap(side -> side)
            .toList());
  }

  private static Stream<String> side(String name, BigDecimal margin) {
    return margin.signum() == 0 ? Stream.empty() : Stream.of(name + " " + margin.toPlainString());
  }
}
