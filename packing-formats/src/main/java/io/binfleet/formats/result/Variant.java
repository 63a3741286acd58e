package io.binfleet.formats.result;

import org.jspecify.annotations.Nullable;

/**
 * An algorithm with a seed and parameters: what a batch runs on each instance.
 *
 * @param parameters null for an algorithm that has none
 * @param outside true if a user has brought its results, and else null
 */
public record Variant(
    String algorithm, long seed, @Nullable Parameters parameters, @Nullable Boolean outside) {
  /** What metrics call every outside algorithm, so that users' names make no new series. */
  public static final String OUTSIDE = "outside";

  /** One of our own. */
  public Variant(String algorithm, long seed, @Nullable Parameters parameters) {
    this(algorithm, seed, parameters, null);
  }

  /** One whose results a user has brought. */
  public static Variant fromOutside(String algorithm, long seed) {
    return new Variant(algorithm, seed, null, true);
  }

  /** Whether a user has brought its results. */
  public boolean brought() {
    return outside != null;
  }

  /** The name under which metrics count it. */
  public String metered() {
    return brought() ? OUTSIDE : algorithm;
  }

  /** What its runs with all seeds have in common. */
  public Variant setting() {
    return new Variant(algorithm, 0, parameters, outside);
  }
}
