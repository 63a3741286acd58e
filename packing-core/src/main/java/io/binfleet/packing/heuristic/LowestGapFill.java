package io.binfleet.packing.heuristic;

import io.binfleet.packing.geometry.SizeIndex;
import io.binfleet.packing.geometry.Skyline;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * LGFof and LGFi, the thesis's Algorithms 6 and 5. At the lowest, leftmost free point the gap is
 * the smaller of the free width and height. The first item that fills it exactly goes there, else
 * the first that fits, else the space is waste.
 */
public final class LowestGapFill implements Heuristic {
  private final boolean turning;

  private LowestGapFill(boolean turning) {
    this.turning = turning;
  }

  /** LGFof: items keep their orientation. */
  public static LowestGapFill oriented() {
    return new LowestGapFill(false);
  }

  /** LGFi: each item is tried as given, then turned. */
  public static LowestGapFill turning() {
    return new LowestGapFill(true);
  }

  @Override
  public String id() {
    return turning ? "lgfi" : "lgfof";
  }

  @Override
  public int[] order(Problem problem, int[] shapes) {
    return ItemOrders.byFallingArea(problem, turning ? problem.flat(shapes) : shapes);
  }

  @Override
  public List<Load> pack(Problem problem, int[] shapes, Budget budget) {
    int[] choices = turning ? bothWays(problem, shapes) : shapes;
    SizeIndex waiting = new SizeIndex(problem, choices);
    Skyline skyline = new Skyline(problem.sheet(0).width(), problem.sheet(0).height());
    List<Load> loads = new ArrayList<>();
    while (!waiting.isEmpty()) {
      Load.Builder load = new Load.Builder(problem, 0);
      skyline.reset();
      while (!skyline.full() && !waiting.isEmpty()) {
        int choice = choose(waiting, skyline.gapWidth(), skyline.gapHeight());
        if (choice == SizeIndex.NONE) {
          skyline.wasteGap();
          continue;
        }
        int shape = choices[choice];
        load.add(shape, skyline.gapX(), skyline.gapY());
        skyline.placeLeft(problem.width(shape), problem.height(shape));
        waiting.remove(choice);
        if (turning) {
          waiting.remove(choice ^ 1);
        }
      }
      loads.add(load.build());
    }
    return loads;
  }

  private static int choose(SizeIndex waiting, int width, int height) {
    int fitting = waiting.firstWithin(width, height, Long.MAX_VALUE);
    if (fitting == SizeIndex.NONE) {
      return fitting;
    }
    int exact =
        width <= height
            ? waiting.first(width, width, 0, height, Long.MAX_VALUE)
            : waiting.first(0, width, height, height, Long.MAX_VALUE);
    return exact == SizeIndex.NONE ? fitting : exact;
  }

  /** Two neighbouring entries for each item; the second repeats the first if it cannot turn. */
  private static int[] bothWays(Problem problem, int[] shapes) {
    int[] both = new int[2 * shapes.length];
    for (int i = 0; i < shapes.length; i++) {
      both[2 * i] = shapes[i];
      both[2 * i + 1] = problem.canTurn(shapes[i]) ? Problem.turned(shapes[i]) : shapes[i];
    }
    return both;
  }
}
