package io.binfleet.packing.heuristic;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Touching Perimeter of Lodi, Martello and Vigo: each item goes to the lower left corner where most
 * of its outline touches walls and items. As many bins as the area needs are open from the start.
 *
 * @param turning whether each item is also tried turned
 */
public record TouchingPerimeter(boolean turning) implements Heuristic {
  /** With more bins than this, the fullest is closed, so that time grows in step with the items. */
  private static final int MOST_OPEN = 400;

  private static final int MOST_IN_A_BIN = 2000;

  @Override
  public String id() {
    return "tp";
  }

  @Override
  public int[] order(Problem problem, int[] shapes) {
    return ItemOrders.byFallingArea(problem, turning ? problem.flat(shapes) : shapes);
  }

  @Override
  public List<Load> pack(Problem problem, int[] shapes, Budget budget) {
    List<Bin> open =
        Stream.generate(() -> new Bin(problem))
            .limit(Math.min(MOST_OPEN, ItemOrders.binsByArea(problem, shapes)))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Load> loads = new ArrayList<>();
    int next = 0;
    for (; next < shapes.length && (next < MOST_IN_A_BIN || !budget.expired()); next++) {
      if (!place(problem, open, shapes[next])) {
        if (open.size() == MOST_OPEN) {
          Bin fullest = Collections.max(open, Comparator.comparingLong(Bin::area));
          open.remove(fullest);
          loads.add(fullest.toLoad());
        }
        open.add(new Bin(problem));
        open.get(open.size() - 1).add(shapes[next], 0, 0);
      }
    }
    open.stream().filter(bin -> bin.size() > 0).forEach(bin -> loads.add(bin.toLoad()));
    loads.addAll(ItemOrders.finishQuickly(problem, shapes, next, budget));
    return loads;
  }

  /** Equal scores go to the fuller bin. */
  private boolean place(Problem problem, List<Bin> open, int given) {
    Bin best = null;
    long bestContact = -1;
    int bestShape = given;
    int bestRect = 0;
    int last = turning && problem.canTurn(given) ? 1 : 0;
    for (Bin bin : open) {
      for (int way = 0; way <= last && bin.mayTake(given); way++) {
        int shape = way == 0 ? given : Problem.turned(given);
        FreeSpace free = bin.free();
        for (int rect = 0; rect < free.count(); rect++) {
          if (problem.width(shape) > free.width(rect)
              || problem.height(shape) > free.height(rect)) {
            continue;
          }
          long contact =
              bin.contact(
                  free.left(rect),
                  free.bottom(rect),
                  free.left(rect) + problem.width(shape),
                  free.bottom(rect) + problem.height(shape));
          if (best == null
              || contact > bestContact
              || (contact == bestContact && bin.area() > best.area())) {
            best = bin;
            bestContact = contact;
            bestShape = shape;
            bestRect = rect;
          }
        }
      }
    }
    if (best != null) {
      best.add(bestShape, best.free().left(bestRect), best.free().bottom(bestRect));
    }
    return best != null;
  }
}
