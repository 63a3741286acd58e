package io.binfleet.packing.cutting;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.geometry.Strips;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Staging;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the order of a load's cuts. It starts with the fewest stages, and then tries to keep each
 * large free rectangle whole, as if it were an item, where that wins by the {@link Trade}.
 */
public final class CutPlanner {
  /** Each try cuts the whole load up twice. */
  private static final int MOST_TRIES = 10;

  /** Of a whole plan. In a larger one, only the layouts with the most waste get tries. */
  private static final int MOST_PIECES_IN_TRIES = 4000;

  private final Problem problem;
  private final Load load;
  private final Sheet sheet;
  private final int leastSide;
  private final int stagesOfPlan;

  /** Those that stage 1 must cut; none if their widths are free. */
  private final List<Rect> strips;

  private final List<Saw.Whole> wholes = new ArrayList<>();

  /** For a load that keeps the problem's rules, in a plan that needs so many stages anyway. */
  public CutPlanner(Problem problem, Load load, int leastSide, int stagesOfPlan) {
    this.problem = problem;
    this.load = load;
    this.leastSide = leastSide;
    this.stagesOfPlan = stagesOfPlan;
    sheet = problem.sheetOf(load);
    List<Rect> items = Rect.sawn(problem, load);
    items.forEach(item -> wholes.add(new Saw.Whole(item, true)));
    strips =
        problem.has(Rule.STRIPS)
            ? new Strips(problem.staging(), sheet, items)
                .cut()
                .orElseThrow(
                    () -> new IllegalStateException("a layout has no strips within the limits"))
            : List.of();
  }

  /** How many tries a layout gets, by its pieces and those of the layouts that have more waste. */
  public static int tries(double pieces, double piecesBefore) {
    return piecesBefore > MOST_PIECES_IN_TRIES
        ? 0
        : (int) Math.min(MOST_TRIES, 1 + 5 * MOST_PIECES_IN_TRIES / pieces);
  }

  /** The best order of cuts after so many tries. */
  public Saw best(int tries) {
    if (tries == 0) {
      Saw plain = start(sheet.longAxis());
      return !plain.stuck() && plain.stages() <= Math.max(2, stagesOfPlan) ? plain : betterStart();
    }
    Saw best = betterStart();
    if (worth(best) == Double.NEGATIVE_INFINITY) {
      throw new IllegalStateException("no edge-to-edge cuts in the stages allowed part a layout");
    }
    FreeSpace free = FreeSpace.of(problem, load, leastSide);
    for (int left = tries; left > 0 && free.count() > 0; left--) {
      Rect waste = free.rect(free.largest());
      wholes.add(new Saw.Whole(waste, false));
      Saw other = best.offcuts().contains(waste) ? best : betterStart();
      if (worth(other) >= worth(best)) {
        best = other;
        free.occupy(waste);
      } else {
        wholes.remove(wholes.size() - 1);
        free.drop(free.largest());
      }
    }
    return best;
  }

  private Saw betterStart() {
    Saw horizontal = start(Bin.Y);
    Saw vertical = start(Bin.X);
    return worth(vertical) > worth(horizontal) ? vertical : horizontal;
  }

  private Saw start(int axis) {
    return strips.isEmpty()
        ? new Saw(sheet, wholes, axis, problem.staging().mayStart(axis) ? 1 : 2, leastSide, strips)
        : new Saw(sheet, wholes, problem.staging().firstAxis(), 1, leastSide, strips);
  }

  private double worth(Saw saw) {
    Staging staging = problem.staging();
    if (saw.stuck() || saw.stages() > staging.most()) {
      return Double.NEGATIVE_INFINITY;
    }
    long[] areas = saw.offcuts().stream().mapToLong(Rect::area).toArray();
    return Trade.worth(sheet, areas, saw.stages(), saw.length())
        - Trade.FURTHER_STAGE * Math.max(0, saw.stages() - Math.max(2, stagesOfPlan));
  }
}
