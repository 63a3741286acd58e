package io.binfleet.packing.corner;

import static io.binfleet.packing.corner.CornerTuning.CORNERS;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.Guillotine;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import java.util.Arrays;

/** Takes a few neighbouring items out of a few bins. */
public final class Ruin {

  private final Problem problem;
  private final Rng rng;
  private final Guillotine guillotine;
  private long[] keys = new long[16];

  public Ruin(Problem problem, Rng rng) {
    this.problem = problem;
    guillotine = new Guillotine(problem);
    this.rng = rng;
  }

  /** Ruins some of the open bins, leaning to the emptier ones, and adds their kinds to the pool. */
  public void apply(OpenBins bins, Ints pool) {
    for (int count = rng.between(1, Math.min(CORNERS.mostRuinedBins(), bins.size()));
        count > 0;
        count--) {
      int one = rng.below(bins.size());
      int other = rng.below(bins.size());
      boolean emptier = bins.bin(other).fill() < bins.bin(one).fill();
      ruin(bins.touch(emptier ? other : one), pool);
    }
  }

  private void ruin(Bin bin, Ints pool) {
    if (bin.size() <= CORNERS.mostEmptied() && rng.chance(CORNERS.emptying())) {
      while (bin.size() > 0) {
        pool.add(Problem.kindOf(bin.remove(bin.size() - 1)));
      }
      return;
    }
    int x = rng.below(bin.length(Bin.X));
    int y = rng.below(bin.length(Bin.Y));
    for (int count = Math.min(bin.size(), rng.between(1, CORNERS.mostRuinedPieces()));
        count > 0;
        count--) {
      pool.add(Problem.kindOf(bin.remove(nearest(bin, x, y))));
      if (problem.has(Rule.TOGETHER) && rng.chance(CORNERS.wholeSet())) {
        count -= takeSet(bin, problem.setOf(pool.get(pool.size() - 1)), pool);
      }
    }
    if (rng.chance(CORNERS.sliding())) {
      slide(bin, rng.below(2), rng.chance(0.5));
    }
  }

  /** Only a set that leaves its bin whole can go to another. Returns how many pieces left. */
  private int takeSet(Bin bin, int set, Ints pool) {
    int before = bin.size();
    for (int item = before - 1; item >= 0 && set != Kind.NO_SET; item--) {
      if (problem.setOf(Problem.kindOf(bin.shape(item))) == set) {
        pool.add(Problem.kindOf(bin.remove(item)));
      }
    }
    return before - bin.size();
  }

  private static int nearest(Bin bin, int x, int y) {
    int nearest = 0;
    long least = Long.MAX_VALUE;
    for (int item = 0; item < bin.size(); item++) {
      long dx = Math.max(0, Math.max(bin.low(item, Bin.X) - x, x - bin.high(item, Bin.X)));
      long dy = Math.max(0, Math.max(bin.low(item, Bin.Y) - y, y - bin.high(item, Bin.Y)));
      if (dx * dx + dy * dy < least) {
        least = dx * dx + dy * dy;
        nearest = item;
      }
    }
    return nearest;
  }

  /** Pushes all items towards one wall, nearest first, which gathers the free space. */
  private void slide(Bin bin, int axis, boolean forward) {
    if (keys.length < bin.size()) {
      keys = new long[2 * bin.size()];
    }
    for (int item = 0; item < bin.size(); item++) {
      long distance = forward ? bin.length(axis) - bin.high(item, axis) : bin.low(item, axis);
      keys[item] = (distance << Integer.SIZE) | item;
    }
    Arrays.sort(keys, 0, bin.size());
    for (int i = 0; i < bin.size(); i++) {
      int item = (int) keys[i];
      int by = (forward ? 1 : -1) * bin.clearance(item, axis, forward);
      if (by != 0) {
        bin.shift(item, axis, by);
        if (problem.has(Rule.GUILLOTINE) && !guillotine.allows(bin, item)) {
          bin.shift(item, axis, -by);
        }
      }
    }
  }
}
