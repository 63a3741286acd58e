package io.binfleet.packing.corner;

import static io.binfleet.packing.corner.CornerTuning.CORNERS;

import io.binfleet.packing.anneal.Penalties;
import io.binfleet.packing.balance.CentreKeeper;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sums;
import org.jspecify.annotations.Nullable;

/** Ruin-and-recreate steps that try to empty a pool of items into the open bins. */
public final class CornerAnnealer {

  private final CornerTuning.Pressure pressure;
  private final double meanPenalty;
  private final Rng rng;
  private final @Nullable CentreKeeper keeper;
  private final Ruin ruin;
  private final Recreate recreate;
  private final Penalties penalties;
  private final Ints loose = new Ints();
  private final Ints leftOver = new Ints();
  private long steps;

  /** With a {@link CentreKeeper}, every load stays within the limit on its centre of gravity. */
  public CornerAnnealer(
      Problem problem, CornerTuning.Pressure pressure, @Nullable CentreKeeper keeper, Rng rng) {
    this.keeper = keeper;
    this.pressure = pressure;
    this.rng = rng;
    ruin = new Ruin(problem, rng);
    recreate = new Recreate(problem, rng);
    double largest = (double) problem.sheets().stream().mapToLong(Sheet::area).max().orElse(1);
    double[] base = new double[problem.kindCount()];
    double total = 0;
    for (int kind = 0; kind < base.length; kind++) {
      base[kind] =
          StrictMath.pow(problem.bulk(Problem.shapeOf(kind)) / largest, CORNERS.penaltyPower());
      total += base[kind] * problem.quantity(kind);
    }
    meanPenalty = total / problem.pieceCount();
    // A kind of which many pieces have a place is not hard to place.
    penalties =
        new Penalties(
            base,
            pressure.ageing(),
            kind -> Math.min(problem.quantity(kind), CORNERS.fastestDecay()));
  }

  public long steps() {
    return steps;
  }

  public void forget() {
    penalties.reset();
  }

  /** One step. The cost is the pool's penalties, less a reward for uneven fills. */
  public void step(OpenBins bins, Ints pool) {
    penalties.age(++steps, pool);
    double allowed = penalties.of(pool) + pressure.temperature() * meanPenalty * rng.exponential();
    loose.clear();
    loose.addAll(pool);
    ruin.apply(bins, loose);
    recreate.shuffle(loose, penalties.values());
    leftOver.clear();
    double penalty = 0;
    for (int i = 0; i < loose.size(); i++) {
      int kind = loose.get(i);
      if (!recreate.place(bins, kind)) {
        leftOver.add(kind);
        penalty += penalties.of(kind);
        if (penalty > allowed + pressure.hope()) {
          bins.undo();
          return;
        }
      }
    }
    for (int index = 0; keeper != null && index < bins.size(); index++) {
      Bin bin = bins.bin(index);
      while (bins.touched(index) && !keeper.level(bin)) {
        int kind = Problem.kindOf(bin.remove(cheaperOfTwo(bin)));
        leftOver.add(kind);
        penalty += penalties.of(kind);
        if (penalty > allowed + pressure.hope()) {
          bins.undo();
          return;
        }
      }
    }
    assert Sums.agree(penalty, penalties.of(leftOver));
    if (leftOver.isEmpty()
        || penalty - pressure.concentration() * bins.gain(bin -> bin.fill() * bin.fill())
            <= allowed) {
      bins.commit();
      pool.clear();
      pool.addAll(leftOver);
    } else {
      bins.undo();
    }
  }

  private int cheaperOfTwo(Bin bin) {
    int one = rng.below(bin.size());
    int other = rng.below(bin.size());
    return penalties.of(Problem.kindOf(bin.shape(one)))
            < penalties.of(Problem.kindOf(bin.shape(other)))
        ? one
        : other;
  }
}
