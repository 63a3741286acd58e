package io.binfleet.packing.skyline;

import static io.binfleet.packing.problem.Rule.ROLL;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.skyline.SkylineTuning.SKYLINE;

import io.binfleet.packing.anneal.Metropolis;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;

/** Anneals the order in which {@link SkylineFill} takes the pieces, to fill one bin better. */
public final class SkylineSearch implements Metropolis.Walk {
  /** A filling takes the square of the kinds, and cannot stop half way. */
  private static final int MOST_KINDS = 20_000;

  private static final int MOST_PIECES = 200_000;

  /** Shapes looked at, in the time of one step of the search. */
  private static final int WORK_A_STEP = 4000;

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
  private int[] tried = order;
  private double triedWorth;

  /** For the bin of a load, filled along an axis, with what a piece of each kind is worth. */
  public SkylineSearch(Problem problem, Load bin, int axis, double[] worths, Rng rng) {
    this.problem = problem;
    this.bin = bin;
    this.rng = rng;
    Sheet sheet = problem.sheetOf(bin);
    lots = new Lots(problem);
    fill = new SkylineFill(problem, lots, worths, sheet, axis);
    preferredArea = SKYLINE.preferred() * sheet.area();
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
    return Terms.of(name)
        .honouring(ROLL, VALUE, SEVERAL_TYPES, STOCK)
        .when(
            "there are up to " + MOST_KINDS + " kinds and " + MOST_PIECES + " pieces",
            problem -> problem.kindCount() <= MOST_KINDS && problem.pieceCount() <= MOST_PIECES);
  }

  @Override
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
    start(lots.order(priority));
  }

  /** Tries the best order of another search on the same problem. */
  public void start(SkylineSearch other) {
    start(other.best);
  }

  private void start(int[] other) {
    if (attempt(other) <= 0) {
      commit();
    }
  }

  /** Changes the order for some steps. It must have been started. */
  public void round(int length, BooleanSupplier stop) {
    Metropolis.round(this, length, SKYLINE.temperature() * meanPiece * worth, rng, stop);
  }

  @Override
  public double change() {
    return attempt(changed());
  }

  @Override
  public void commit() {
    order = tried;
    worth = triedWorth;
  }

  @Override
  public void undo() {
    tried = order;
  }

  @Override
  public boolean arrived() {
    return whole;
  }

  /** The best filling. */
  public Load load() {
    Load.Builder load = new Load.Builder(problem, bin);
    double again = fill.fill(best, preferredArea, load);
    assert again == most : "the best order no longer fills the bin as it did";
    return load.build();
  }

  /** Fills the bin in another order, and returns how much less that is worth. */
  private double attempt(int[] other) {
    tried = other;
    triedWorth = fill.fill(other, preferredArea, null);
    if (!whole && (triedWorth > most || fill.whole())) {
      best = other;
      most = triedWorth;
      whole = fill.whole();
    }
    return worth - triedWorth;
  }

  private int[] changed() {
    int[] other = order.clone();
    int one = rng.below(order.length);
    int two = rng.below(order.length);
    int entry = rng.chance(0.5) ? Lots.turned(order[one]) : order[one];
    if (rng.chance(SKYLINE.moving())) {
      System.arraycopy(
          order, one < two ? one + 1 : two, other, one < two ? one : two + 1, Math.abs(one - two));
    } else {
      other[one] = order[two];
    }
    other[two] = entry;
    return other;
  }
}
