package io.binfleet.packing.heuristic;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/**
 * Floor-Ceiling of Lodi, Martello and Vigo. Items stand on a level's floor from the left; once one
 * no longer fits there, others may hang from its ceiling from the right. The levels then go into
 * bins by best fit.
 *
 * @param turning whether an item is also tried turned
 */
public record FloorCeiling(boolean turning) implements Heuristic {
  /**
   * With more levels than this, the fullest is closed, so that time grows in step with the items.
   */
  private static final int MOST_OPEN = 400;

  private static final int ALWAYS_PLACED = 2000;

  @Override
  public String id() {
    return "fc";
  }

  @Override
  public int[] order(Problem problem, int[] shapes) {
    int[] wideFirst =
        Sorting.by(turning ? problem.flat(shapes) : shapes, shape -> -problem.width(shape));
    return ItemOrders.byFallingHeight(problem, wideFirst);
  }

  @Override
  public List<Load> pack(Problem problem, int[] shapes, Budget budget) {
    List<TwoSidedLevel> levels = new ArrayList<>();
    List<TwoSidedLevel> open = new ArrayList<>();
    int next = 0;
    for (; next < shapes.length && (next < ALWAYS_PLACED || !budget.expired()); next++) {
      if (!place(problem, open, shapes[next])) {
        if (open.size() == MOST_OPEN) {
          open.remove(Collections.max(open, Comparator.comparingDouble(TwoSidedLevel::fill)));
        }
        levels.add(new TwoSidedLevel(problem, shapes[next]));
        open.add(levels.get(levels.size() - 1));
      }
    }
    List<Load> loads = new ArrayList<>(stack(problem, levels));
    loads.addAll(ItemOrders.finishQuickly(problem, shapes, next, budget));
    return loads;
  }

  /** A ceiling comes before a floor, and within each the place that leaves the least width. */
  private boolean place(Problem problem, List<TwoSidedLevel> open, int given) {
    TwoSidedLevel best = null;
    long bestScore = Long.MAX_VALUE;
    int bestShape = given;
    int last = turning && problem.canTurn(given) ? 1 : 0;
    for (TwoSidedLevel level : open) {
      for (int way = 0; way <= last; way++) {
        int shape = way == 0 ? given : Problem.turned(given);
        long score = level.score(shape);
        if (score < bestScore) {
          best = level;
          bestScore = score;
          bestShape = shape;
        }
      }
    }
    if (best != null) {
      best.place(bestShape);
    }
    return best != null;
  }

  private static List<Load> stack(Problem problem, List<TwoSidedLevel> levels) {
    int height = problem.sheet(0).height();
    List<Load.Builder> bins = new ArrayList<>();
    TreeSet<Long> byHeadroom = new TreeSet<>();
    levels.sort(Comparator.comparingInt(level -> -level.height()));
    for (TwoSidedLevel level : levels) {
      Long tightest = byHeadroom.ceiling((long) level.height() << Integer.SIZE);
      if (tightest == null) {
        tightest = ((long) height << Integer.SIZE) | bins.size();
        bins.add(new Load.Builder(problem, 0));
      }
      byHeadroom.remove(tightest);
      level.addTo(bins.get(tightest.intValue()), height - (int) (tightest >> Integer.SIZE));
      byHeadroom.add(tightest - ((long) level.height() << Integer.SIZE));
    }
    return bins.stream().map(Load.Builder::build).toList();
  }
}
