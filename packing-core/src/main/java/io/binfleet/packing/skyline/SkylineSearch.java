package io.binfleet.packing.skyline;

import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;

/** Anneals the order in which {@link SkylineFill} takes the pieces, to fill one bin better. */
public final class SkylineSearch {
  /** A filling takes the square of the kinds, and cannot stop half way. */
  private static final int MOST_KINDS = 20_000;

  private static final int MOST_PIECES = 200_000;

  /** Shapes looked at, in the time of one step of the search. */
  private static final int WORK_A_STEP = 4000;

  /** Of the Metropolis rule, in mean pieces. */
  private static final double TEMPERATURE = 0.02;

  /** The chance that a change moves one lot, and does not swap two. */
  private static final double MOVING = 0.3;

  /** Where not all fit, the first pieces of this much of the bin's area get the first choice. */
  private static final double PREFERRED = 1.05;

  private final Problem problem;
  private final Rng rng;
  private final Lots lots;
  private final SkylineFill fill;
  private final Load bin;
  private final double preferredArea;
  private final double meanPiece;
  private int[] order = new int[0];
  private int[] best = order;
  private double worth = -1;
  private double most = -1;
  private boolean whole;

  /** For the bin of a load, filled along an axis, with what a piece of each kind is worth. */
  public SkylineSearch(Problem problem, Load bin, int axis, double[] worths, Rng rng) {
    this.problem = problem;
    this.bin = bin;
    this.rng = rng;
    Sheet sheet = problem.sheetOf(bin);
    lots = new Lots(problem);
    fill = new SkylineFill(problem, lots, worths, sheet, axis);
    preferredArea = PREFERRED * sheet.area();
    meanPiece =
        Math.min(
            1,
            problem.area()
                / problem.pieceCount()
                / Math.min(problem.area(), (double) sheet.area()));
  }

  /**
   * The terms of a method that fills bins by the skyline, which knows nothing of cuts or weight.
   */
  public static Terms terms(String name) {
    return Terms.of(name, Rule.ROLL, Rule.VALUE, Rule.SEVERAL_TYPES, Rule.STOCK)
        .when(
            "there are up to " + MOST_KINDS + " kinds and " + MOST_PIECES + " pieces",
            problem -> problem.kindCount() <= MOST_KINDS && problem.pieceCount() <= MOST_PIECES);
  }

  public long steps() {
    return fill.work() / WORK_A_STEP;
  }

  /** Of the best filling so far. */
  public double worth() {
    return most;
  }

  /** Whether the best filling has every piece. */
  public boolean whole() {
    return whole;
  }

  /** Tries the order of a falling priority for each shape. */
  public void start(IntToDoubleFunction priority) {
    consider(lots.order(priority), 0);
  }

  /** Tries the best order of another search on the same problem. */
  public void start(SkylineSearch other) {
    consider(other.best, 0);
  }

  /** Changes the order for some steps. It must have been started. */
  public void round(int length, BooleanSupplier stop) {
    long end = steps() + length;
    for (long look = steps(); steps() < end && !whole; ) {
      if (steps() >= look) {
        look = steps() + 10;
        if (stop.getAsBoolean()) {
          return;
        }
      }
      consider(changed(), TEMPERATURE * meanPiece * worth * rng.exponential());
    }
  }

  /** The best filling. */
  public Load load() {
    Load.Builder load = new Load.Builder(problem, bin);
    fill.fill(best, preferredArea, load);
    return load.build();
  }

  private void consider(int[] other, double allowed) {
    double otherWorth = fill.fill(other, preferredArea, null);
    if (otherWorth >= worth - allowed) {
      order = other;
      worth = otherWorth;
    }
    if (!whole && (otherWorth > most || fill.whole())) {
      best = other;
      most = otherWorth;
      whole = fill.whole();
    }
  }

  private int[] changed() {
    int[] other = order.clone();
    int one = rng.below(order.length);
    int two = rng.below(order.length);
    int entry = rng.chance(0.5) ? Lots.turned(order[one]) : order[one];
    if (rng.chance(MOVING)) {
      System.arraycopy(
          order, one < two ? one + 1 : two, other, one < two ? one : two + 1, Math.abs(one - two));
    } else {
      other[one] = order[two];
    }
    other[two] = entry;
    return other;
  }
}
