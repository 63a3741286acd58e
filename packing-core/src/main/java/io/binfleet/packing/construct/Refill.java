package io.binfleet.packing.construct;

import static io.binfleet.packing.construct.ConstructionTuning.CONSTRUCTION;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Packs the pieces of one load anew, into as little of its bin's length as {@link Greedy} can. */
public final class Refill {

  private final Problem problem;
  private final IntToDoubleFunction priority;
  private final double precision;

  /** Takes a priority for each shape, and the share of the length at which bisection ends. */
  public Refill(Problem problem, IntToDoubleFunction priority, double precision) {
    this.problem = problem;
    this.priority = priority;
    this.precision = precision;
  }

  /** The load itself if none is shorter along the axis. */
  public Load shortest(Load load, int axis, Budget budget) {
    Sheet sheet = problem.sheetOf(load);
    int[] wanted = new int[problem.kindCount()];
    for (int i = 0; i < load.size(); i++) {
      wanted[load.kind(i)]++;
    }
    int[] stock = new int[problem.sheets().size() + 1];
    stock[stock.length - 1] = 1;
    Load best = load;
    int tooShort = (int) ((load.area() - 1) / sheet.outline().length(1 - axis));
    int reach = load.reach(problem, axis);
    for (int tries = 0; reach - tooShort > 1 + precision * reach; tries++) {
      if (budget.expired()
          && (tries >= CONSTRUCTION.sureTries() || !sheet.roll() || reach < 2L * tooShort)) {
        break;
      }
      int length = tooShort + Math.min((reach - tooShort) / 2, 1 + tooShort / 4);
      List<Load> loads =
          new Greedy(problem.withSheet(sheet.shortened(axis, length)), wanted, stock, priority)
              .pack();
      if (!loads.isEmpty() && loads.get(0).size() == load.size()) {
        best = loads.get(0).part(problem, load.sheet(), i -> true);
        reach = best.reach(problem, axis);
      } else {
        tooShort = length;
      }
    }
    return best;
  }
}
