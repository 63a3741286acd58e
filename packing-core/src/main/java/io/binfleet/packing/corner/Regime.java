package io.binfleet.packing.corner;

/**
 * How the annealer weighs a step.
 *
 * @param temperature of the Metropolis rule, as a share of the mean penalty
 * @param concentration the reward for the sum of squared fills
 * @param hope how far the pool's penalties may overshoot before a step is given up
 * @param growth of a pooled item's penalty each time it ages
 */
public record Regime(double temperature, double concentration, double hope, double growth) {
  /** With few bins, the last items are hard to place, and pressure on them helps most. */
  public static final Regime WHOLE = new Regime(0.006, 0.05, 0.01, 0.012);

  /** With many, there is slack enough, and the work is to bring it together. */
  public static final Regime WINDOWED = new Regime(0.015, 0.4, 0.04, 0.005);
}
