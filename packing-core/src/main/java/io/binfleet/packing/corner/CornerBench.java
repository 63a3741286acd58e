package io.binfleet.packing.corner;

import io.binfleet.packing.anneal.Bench;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.Guillotine;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/** A {@link Bench} on coordinates. */
public final class CornerBench implements Bench {
  private final Problem problem;
  private final Predicate<Bin> allowed;
  private final Rng rng;
  private final OpenBins bins;
  private final Ruin ruin;
  private final Recreate recreate;
  private final Guillotine guillotine;
  private final Ints loose = new Ints();

  public CornerBench(Problem problem, Rng rng) {
    this(problem, bin -> true, rng);
  }

  /** Takes a test that each changed bin must pass, and that may rearrange it. */
  public CornerBench(Problem problem, Predicate<Bin> allowed, Rng rng) {
    this.problem = problem;
    this.allowed = allowed;
    this.rng = rng;
    bins = new OpenBins(problem);
    ruin = new Ruin(problem, rng);
    recreate = new Recreate(problem, rng);
    guillotine = new Guillotine(problem);
  }

  @Override
  public void load(List<Load> loads, int[] positions, IntConsumer dropped) {
    bins.load(loads, positions);
  }

  @Override
  public void store(List<Load> loads, int[] positions) {
    bins.store(loads, positions);
  }

  @Override
  public void ruin(IntConsumer removed) {
    loose.clear();
    ruin.apply(bins, loose);
    while (!loose.isEmpty()) {
      removed.accept(loose.take(0));
    }
  }

  /** The piece takes a corner of another, and pushes out all that it then covers. */
  @Override
  public boolean displace(int kind, IntConsumer removed) {
    int index = rng.below(bins.size());
    Bin seen = bins.bin(index);
    int upright = Problem.shapeOf(kind);
    int shape = problem.turnable(upright) && rng.chance(0.5) ? Problem.turned(upright) : upright;
    if (seen.size() == 0 || !problem.fits(shape, seen.sheet())) {
      return false;
    }
    int victim = rng.below(seen.size());
    Rect box =
        Rect.sized(
            corner(seen, victim, Bin.X, problem.width(shape)),
            corner(seen, victim, Bin.Y, problem.height(shape)),
            problem.width(shape),
            problem.height(shape));
    Bin bin = bins.touch(index);
    for (int item = bin.size() - 1; item >= 0; item--) {
      if (box.overlaps(bin.box(item))) {
        removed.accept(Problem.kindOf(bin.remove(item)));
      }
    }
    boolean fits =
        bin.mayTake(shape)
            && box.overlapping(bin.sheet().defects()).isEmpty()
            && (!problem.has(Rule.GUILLOTINE)
                || guillotine.allows(bin, shape, box.left(), box.bottom()));
    if (fits) {
      bin.add(shape, box.left(), box.bottom());
    }
    return fits;
  }

  @Override
  public boolean place(int kind) {
    return recreate.place(bins, kind);
  }

  @Override
  public boolean valid() {
    for (int index = 0; index < bins.size(); index++) {
      if (bins.touched(index) && !allowed.test(bins.bin(index))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void commit() {
    bins.commit();
  }

  @Override
  public void undo() {
    bins.undo();
  }

  private int corner(Bin bin, int item, int axis, int side) {
    int start = rng.chance(0.5) ? bin.low(item, axis) : bin.high(item, axis) - side;
    return Math.max(0, Math.min(bin.length(axis) - side, start));
  }
}
