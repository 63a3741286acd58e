package io.binfleet.packing.corner;

import io.binfleet.packing.anneal.Penalties;
import io.binfleet.packing.balance.CentreKeeper;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import org.jspecify.annotations.Nullable;

/** Ruin-and-recreate steps that try to empty a pool of items into the bins of a bench. */
public final class CornerAnnealer {

  private static final int AGEING_PERIOD = 50;

  private final Regime regime;
  private final Rng rng;
  private final @Nullable CentreKeeper leveller;
  private final Ruin ruin;
  private final Recreate recreate;
  private final Penalties penalties;
  private final Ints loose = new Ints();
  private final Ints leftOver = new Ints();
  private long steps;

  /** With a leveller, every load stays within the limit on its centre of gravity. */
  public CornerAnnealer(Problem problem, Regime regime, @Nullable CentreKeeper leveller, Rng rng) {
    this.leveller = leveller;
    this.regime = regime;
    this.rng = rng;
    ruin = new Ruin(problem, rng);
    recreate = new Recreate(problem, rng);
    penalties = new Penalties(problem);
  }

  public long steps() {
    return steps;
  }

  public void forget() {
    penalties.reset();
  }

  /** One step. The cost is the pool's penalties, less a reward for uneven fills. */
  public void step(OpenBins bench, Ints pool) {
    if (++steps % AGEING_PERIOD == 0) {
      penalties.age(pool, bench, regime.growth());
    }
    double allowed =
        penalties.of(pool) + regime.temperature() * penalties.mean() * rng.exponential();
    loose.clear();
    loose.addAll(pool);
    ruin.apply(bench, loose);
    recreate.shuffle(loose, penalties.values());
    leftOver.clear();
    double penalty = 0;
    for (int i = 0; i < loose.size(); i++) {
      int kind = loose.get(i);
      if (!recreate.place(bench, kind)) {
        leftOver.add(kind);
        penalty += penalties.values()[kind];
        if (penalty > allowed + regime.hope()) {
          bench.undo();
          return;
        }
      }
    }
    for (int index = 0; leveller != null && index < bench.size(); index++) {
      Bin bin = bench.bin(index);
      while (bench.touched(index) && !leveller.level(bin)) {
        int kind = Problem.kindOf(bin.remove(cheaperOfTwo(bin)));
        leftOver.add(kind);
        penalty += penalties.values()[kind];
        if (penalty > allowed + regime.hope()) {
          bench.undo();
          return;
        }
      }
    }
    if (leftOver.isEmpty()
        || penalty - regime.concentration() * bench.gain(bin -> bin.fill() * bin.fill())
            <= allowed) {
      bench.commit();
      pool.clear();
      pool.addAll(leftOver);
    } else {
      bench.undo();
    }
  }

  private int cheaperOfTwo(Bin bin) {
    int one = rng.below(bin.size());
    int other = rng.below(bin.size());
    double[] values = penalties.values();
    return values[Problem.kindOf(bin.shape(one))] < values[Problem.kindOf(bin.shape(other))]
        ? one
        : other;
  }
}
