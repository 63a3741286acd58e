package io.binfleet.packing.objective;

import java.math.BigDecimal;
import java.util.Comparator;

/**
 * How good a packing is under its {@link Criterion}. The better of two sorts first: it packs more,
 * or as much at less cost, or at the same cost in fewer bins.
 *
 * @param packed how much is in bins, or its value, on a scale that the packings of one instance
 *     share
 */
public record Standing(double packed, BigDecimal cost, int bins) implements Comparable<Standing> {
  /** Of a job that has no packing. Every packing is better. */
  public static final Standing NONE = new Standing(Double.NEGATIVE_INFINITY, BigDecimal.ZERO, 0);

  private static final Comparator<Standing> BEST_FIRST =
      Comparator.comparingDouble((Standing standing) -> -standing.packed)
          .thenComparing(Standing::cost)
          .thenComparingInt(Standing::bins);

  @Override
  public int compareTo(Standing other) {
    return BEST_FIRST.compare(this, other);
  }
}
