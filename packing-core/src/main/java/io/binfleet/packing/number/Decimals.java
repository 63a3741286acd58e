package io.binfleet.packing.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Exact numbers in their shortest plain form. */
public final class Decimals {
  /**
   * A large order repeats its sizes and places, and takes far less memory if they are shared.
   * Threads need no lock here, since a number is immutable and a miss does no harm.
   */
  private static final @Nullable BigDecimal[] RECENT = new BigDecimal[1 << 14];

  private Decimals() {}

  public static BigDecimal of(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "the number " + value + " is not allowed; write a finite one");
    }
    return plain(BigDecimal.valueOf(value));
  }

  /** No trailing zeros after the point, and no exponent before it. */
  public static BigDecimal plain(BigDecimal value) {
    BigDecimal stripped = value.scale() == 0 ? value : value.stripTrailingZeros();
    BigDecimal plain = stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    int slot = plain.hashCode() & (RECENT.length - 1);
    BigDecimal recent = RECENT[slot];
    if (recent != null && recent.scale() == plain.scale() && recent.compareTo(plain) == 0) {
      return recent;
    }
    RECENT[slot] = plain;
    return plain;
  }

  /** The largest number that all the values are whole multiples of; 1 if all are zero. */
  public static BigDecimal commonUnit(Collection<BigDecimal> values) {
    int scale = values.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    BigInteger divisor = BigInteger.ZERO;
    for (BigDecimal value : values) {
      divisor = divisor.gcd(value.setScale(scale).unscaledValue());
    }
    return divisor.signum() == 0 ? BigDecimal.ONE : plain(new BigDecimal(divisor, scale));
  }

  /** How many whole units the value holds. */
  public static long units(BigDecimal value, BigDecimal unit) {
    return value.divide(unit, 0, RoundingMode.FLOOR).longValueExact();
  }
}
