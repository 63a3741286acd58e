package io.binfleet.packing.anneal;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;

/** What it costs to leave an item in the pool. Items that stay there grow dearer. */
public final class Penalties {
  private static final double EXPONENT = 1.2;

  private static final double DECAY = 0.002;

  private final double[] base;
  private final double[] current;
  private final double mean;

  public Penalties(Problem problem) {
    double largest = (double) problem.sheets().stream().mapToLong(Sheet::area).max().orElse(1);
    base = new double[problem.kindCount()];
    double total = 0;
    for (int kind = 0; kind < base.length; kind++) {
      base[kind] = StrictMath.pow(problem.bulk(Problem.shapeOf(kind)) / largest, EXPONENT);
      total += base[kind] * problem.quantity(kind);
    }
    mean = total / problem.pieceCount();
    current = base.clone();
  }

  /** By kind. The array is live. */
  public double[] values() {
    return current;
  }

  public double mean() {
    return mean;
  }

  public double of(Ints kinds) {
    double total = 0;
    for (int i = 0; i < kinds.size(); i++) {
      total += current[kinds.get(i)];
    }
    return total;
  }

  /** Raises the pool's penalties, and lets those on the bench sink towards their start. */
  public void age(Ints pool, OpenBins bench, double growth) {
    for (int i = 0; i < pool.size(); i++) {
      current[pool.get(i)] *= 1 + growth;
      relax(pool.get(i));
    }
    for (int index = 0; index < bench.size(); index++) {
      Bin bin = bench.bin(index);
      for (int item = 0; item < bin.size(); item++) {
        relax(Problem.kindOf(bin.shape(item)));
      }
    }
  }

  public void reset() {
    System.arraycopy(base, 0, current, 0, base.length);
  }

  private void relax(int kind) {
    current[kind] =
        Math.min(1000 * base[kind], current[kind] + DECAY * (base[kind] - current[kind]));
  }
}
