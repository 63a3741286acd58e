package io.binfleet.packing.problem;

/** SplitMix64. Written out so that a seed gives the same numbers on every JDK, and fast. */
public final class Rng {
  private long state;

  public Rng(long seed) {
    state = seed;
  }

  /** An independent generator, for another thread or phase. */
  public Rng child() {
    return new Rng(nextLong());
  }

  public long nextLong() {
    state += 0x9E3779B97F4A7C15L;
    return mix(state);
  }

  /** Scatters the bits of a number, so that sums of such numbers make good keys. */
  public static long mix(long number) {
    long z = (number ^ (number >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** From 0 to {@code bound - 1}. */
  public int below(int bound) {
    return (int) (((nextLong() >>> 32) * bound) >>> 32);
  }

  /** From {@code low} to {@code high}, both included. */
  public int between(int low, int high) {
    return low + below(high - low + 1);
  }

  /** In [0, 1). */
  public double unit() {
    return (nextLong() >>> 11) * 0x1.0p-53;
  }

  public boolean chance(double probability) {
    return unit() < probability;
  }

  /** Exponentially distributed with mean 1: the slack that the Metropolis rule grants. */
  public double exponential() {
    return -StrictMath.log(1 - unit());
  }
}
