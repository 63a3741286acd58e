package io.binfleet.packing.finish;

import static io.binfleet.packing.finish.FinishTuning.FINISH;
import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.MATCH;
import static io.binfleet.packing.problem.Rule.ROLL;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.TOGETHER;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;

import io.binfleet.packing.anneal.Refinement;
import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.corner.Recreate;
import io.binfleet.packing.corner.Ruin;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;

/** Ruins and recreates a finished plan so that its waste comes together in large rectangles. */
public final class Gatherer implements Refinement {
  public static final Method<Pass> WITH_FREE_CUTS =
      Finishing.unlessBalancing(
              Terms.of("Gathering waste")
                  .honouring(
                      ROLL, VALUE, DEFECTS, SEVERAL_TYPES, STOCK, WEIGHT_LIMIT, TOGETHER, MATCH))
          .runs(Gatherer::withFreeCuts);

  public static final Method<Pass> FOR_THE_SAW =
      Finishing.unlessBalancing(
              Terms.of("Gathering sawn waste")
                  .honouring(
                      ROLL,
                      VALUE,
                      GUILLOTINE,
                      STAGES,
                      DEFECTS,
                      SEVERAL_TYPES,
                      STOCK,
                      WEIGHT_LIMIT,
                      TOGETHER,
                      MATCH,
                      STRIPS)
                  .onlyFor(GUILLOTINE))
          .whenSet("`--gather-offcuts` is given", settings -> settings.get(Finishing.GATHER))
          .runs(Gatherer::forTheSaw);

  private final Ruin ruin;
  private final Recreate recreate;
  private final double[] areas;
  private final Ints loose = new Ints();

  private Gatherer(Problem problem, Rng rng) {
    ruin = new Ruin(problem, rng);
    recreate = new Recreate(problem, rng);
    areas = new double[problem.kindCount()];
    Arrays.setAll(areas, kind -> (double) problem.area(Problem.shapeOf(kind)));
  }

  private static void withFreeCuts(Search search, Budget budget) {
    Budget forMoves = budget.part(FINISH.forGathering(), 1);
    if (!Finishing.thorough(search)) {
      forMoves =
          forMoves.withIterations(
              Math.min(
                  FINISH.mostGathering(), (long) FINISH.gatheringABin() * search.plan().bins()));
    }
    search.incumbent().finish(settled(search.problem(), gathered(search, forMoves), budget));
  }

  private static void forTheSaw(Search search, Budget budget) {
    search.incumbent().finish(gathered(search.on(Finishing.inItsStages(search)), budget));
  }

  private static Plan gathered(Search search, Budget budget) {
    return Polisher.onEachThread(search, rng -> new Gatherer(search.problem(), rng), budget);
  }

  /** With every load settled, and no length to spare on a roll. */
  static Plan settled(Problem problem, Plan plan, Budget budget) {
    return plan.map(problem, load -> settled(problem, load, budget).trimmed(problem));
  }

  /** The load mirrored and then slid towards the origin, so that its waste lies beyond it. */
  public static Load settled(Problem problem, Load load, Budget budget) {
    Load mirrored = load.towardsOrigin(problem);
    if (!Window.takes(load) || (load.size() > FINISH.alwaysSlid() && budget.expired())) {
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
    return FINISH.gatheringTemperature();
  }

  @Override
  public int keptTogetherFrom() {
    return 2;
  }

  @Override
  public boolean move(OpenBins bins) {
    loose.clear();
    ruin.apply(bins, loose);
    recreate.shuffle(loose, areas);
    for (int i = 0; i < loose.size(); i++) {
      if (!recreate.place(bins, loose.get(i))) {
        return false;
      }
    }
    return true;
  }
}
