package io.binfleet.packing.finish;

import io.binfleet.packing.anneal.Refinement;
import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.corner.Recreate;
import io.binfleet.packing.corner.Ruin;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;

/** Ruins and recreates a finished plan so that its waste comes together in large rectangles. */
public final class Gatherer implements Refinement {
  private static final double TEMPERATURE = 0.002;

  /** Sliding costs the square of a bin's pieces, so with more it needs time left. */
  public static final int ALWAYS_SLID = 50;

  private final Ruin ruin;
  private final Recreate recreate;
  private final double[] areas;
  private final Ints loose = new Ints();

  Gatherer(Problem problem, Rng rng) {
    ruin = new Ruin(problem, rng);
    recreate = new Recreate(problem, rng);
    areas = new double[problem.kindCount()];
    Arrays.setAll(areas, kind -> (double) problem.area(Problem.shapeOf(kind)));
  }

  /** The load mirrored and then slid towards the origin, so that its waste lies beyond it. */
  public static Load settled(Problem problem, Load load, Budget budget) {
    Load mirrored = load.towardsOrigin(problem);
    if (!Window.takes(load) || (load.size() > ALWAYS_SLID && budget.expired())) {
      return mirrored;
    }
    Bin bin = new Bin(problem);
    bin.load(mirrored);
    for (int axis = Bin.Y, idle = 0; idle < 2; axis = 1 - axis) {
      int along = axis;
      idle++;
      for (int item : Sorting.ascending(bin.size(), i -> bin.low(i, along))) {
        int by = bin.clearance(item, axis, false);
        bin.shift(item, axis, -by);
        idle = by > 0 ? 1 : idle;
      }
    }
    return bin.toLoad();
  }

  /** Lower with a large free rectangle, and with much waste, which is the way to one. */
  @Override
  public double cost(Bin bin) {
    FreeSpace free = bin.free();
    double largest =
        free.count() == 0 ? 0 : (double) free.area(free.largest()) / bin.sheet().area();
    double waste = 1 - bin.fill();
    return 2 - largest * largest - waste * waste / 2;
  }

  @Override
  public double temperature() {
    return TEMPERATURE;
  }

  @Override
  public int keptTogetherFrom() {
    return 2;
  }

  @Override
  public boolean move(OpenBins bench) {
    loose.clear();
    ruin.apply(bench, loose);
    recreate.shuffle(loose, areas);
    for (int i = 0; i < loose.size(); i++) {
      if (!recreate.place(bench, loose.get(i))) {
        return false;
      }
    }
    return true;
  }
}
