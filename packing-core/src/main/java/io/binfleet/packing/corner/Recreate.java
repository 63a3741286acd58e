package io.binfleet.packing.corner;

import static io.binfleet.packing.corner.CornerTuning.CORNERS;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.geometry.Guillotine;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;

/** Puts pooled items back, each where most of its outline touches walls and items. */
public final class Recreate {

  private final Problem problem;
  private final Rng rng;
  private final Guillotine guillotine;
  private final boolean sets;
  private double[] keys = new double[16];
  private double bestScore;
  private int bestBin;
  private int bestShape;
  private int bestX;
  private int bestY;

  public Recreate(Problem problem, Rng rng) {
    this.problem = problem;
    guillotine = new Guillotine(problem);
    this.rng = rng;
    sets = problem.has(Rule.TOGETHER);
  }

  /** Sorts kinds by a key drawn at random, largest first, with noise. */
  public void shuffle(Ints pool, double[] penalties) {
    if (keys.length < pool.size()) {
      keys = new double[2 * pool.size()];
    }
    int rule = rng.below(5);
    for (int i = 0; i < pool.size(); i++) {
      int kind = pool.get(i);
      double key = key(rule, kind, penalties) * (1 + CORNERS.orderNoise() * (2 * rng.unit() - 1));
      int at = i;
      for (; at > 0 && keys[at - 1] < key; at--) {
        keys[at] = keys[at - 1];
        pool.set(at, pool.get(at - 1));
      }
      keys[at] = key;
      pool.set(at, kind);
    }
  }

  private double key(int rule, int kind, double[] penalties) {
    int shape = Problem.shapeOf(kind);
    return switch (rule) {
      case 0 -> problem.width(shape);
      case 1 -> problem.height(shape);
      case 2 -> Math.max(problem.width(shape), problem.height(shape));
      case 3 -> (double) problem.area(shape);
      default -> penalties[kind];
    };
  }

  /** Places one item of a kind, if any open bin has room. One of a set follows the others. */
  public boolean place(OpenBins bins, int kind) {
    int shape = Problem.shapeOf(kind);
    bestScore = Double.NEGATIVE_INFINITY;
    bestBin = -1;
    int set = sets ? problem.setOf(kind) : Kind.NO_SET;
    int home = set == Kind.NO_SET ? OpenBins.NOWHERE : bins.homeOf(set);
    double room =
        set != Kind.NO_SET && home == OpenBins.NOWHERE && rng.chance(CORNERS.roomForASet())
            ? problem.areaOfSet(set)
            : 0;
    for (int index = 0; index < bins.size(); index++) {
      Bin bin = bins.bin(index);
      if (bin.mayTake(shape)
          && (set == Kind.NO_SET
              || home == index
              || (home == OpenBins.NOWHERE && bin.area() + room <= (double) bin.sheet().area()))) {
        tryShape(bin, index, shape);
        if (problem.turnable(shape)) {
          tryShape(bin, index, Problem.turned(shape));
        }
      }
    }
    if (bestBin >= 0) {
      bins.touch(bestBin).add(bestShape, bestX, bestY);
    }
    return bestBin >= 0;
  }

  private void tryShape(Bin bin, int index, int shape) {
    FreeSpace free = bin.free();
    int width = problem.width(shape);
    int height = problem.height(shape);
    for (int rect = 0; rect < free.count(); rect++) {
      int spareX = free.width(rect) - width;
      int spareY = free.height(rect) - height;
      if ((spareX | spareY) < 0) {
        continue;
      }
      double handicap = CORNERS.roominess() * free.area(rect) / bin.sheet().area();
      // A side can touch only where it lies on the rectangle's edge.
      double reach = (spareY == 0 ? 2.0 : 1.0) * width + (spareX == 0 ? 2.0 : 1.0) * height;
      if (reach / (2.0 * width + 2.0 * height) - handicap <= bestScore) {
        continue;
      }
      int x = free.left(rect);
      int y = free.bottom(rect);
      tryCorner(bin, index, shape, x, y, handicap);
      if (spareX > 0) {
        tryCorner(bin, index, shape, x + spareX, y, handicap);
      }
      if (spareY > 0) {
        tryCorner(bin, index, shape, x, y + spareY, handicap);
      }
      if (spareX > 0 && spareY > 0) {
        tryCorner(bin, index, shape, x + spareX, y + spareY, handicap);
      }
    }
  }

  private void tryCorner(Bin bin, int index, int shape, int x, int y, double handicap) {
    int width = problem.width(shape);
    int height = problem.height(shape);
    double score =
        bin.contact(x, y, x + width, y + height) / (2.0 * width + 2.0 * height) - handicap;
    if (score <= bestScore || rng.chance(CORNERS.blink())) {
      return;
    }
    if (!problem.has(Rule.GUILLOTINE) || guillotine.allows(bin, shape, x, y)) {
      bestScore = score;
      bestBin = index;
      bestShape = shape;
      bestX = x;
      bestY = y;
    }
  }
}
