package io.binfleet.packing.descent;

import static io.binfleet.packing.corner.CornerTuning.CORNERS;
import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.MATCH;
import static io.binfleet.packing.problem.Rule.ROLL;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.TOGETHER;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.balance.CentreKeeper;
import io.binfleet.packing.corner.CornerAnnealer;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Ruin and recreate on coordinates: a piece goes into a corner of the free space. */
public final class CornerFitter implements Fitter {
  public static final Method<Tactic.Maker> METHOD =
      Descent.whilstAllMayFit(
              Terms.of("Corners")
                  .honouring(
                      ROLL,
                      VALUE,
                      GUILLOTINE,
                      STAGES,
                      DEFECTS,
                      SEVERAL_TYPES,
                      STOCK,
                      WEIGHT_LIMIT,
                      TOGETHER,
                      MATCH,
                      STRIPS))
          .runs(
              search ->
                  new Descent(
                      search,
                      new CornerFitter(
                          search.problem(),
                          Window.WIDE.samples(search.plan().bins()),
                          search.rng())));

  private static final int STEPS_BETWEEN_CLOCKS = 8;

  private final Problem problem;
  private final Rng rng;
  private final CornerAnnealer annealer;
  private final OpenBins bins;
  private long idleRounds;

  /** {@code windowed} says that the plan is too large to be worked on at once. */
  public CornerFitter(Problem problem, boolean windowed, Rng rng) {
    this(problem, windowed, null, rng);
  }

  /** With a {@link CentreKeeper}, it keeps the limit on the centre of gravity. */
  public CornerFitter(Problem problem, boolean windowed, @Nullable CentreKeeper keeper, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    annealer =
        new CornerAnnealer(
            problem, windowed ? CORNERS.amongMany() : CORNERS.amongFew(), keeper, rng);
    bins = new OpenBins(problem);
  }

  @Override
  public long steps() {
    return annealer.steps() + idleRounds * Tactic.ROUND;
  }

  @Override
  public long patience() {
    return CORNERS.patience();
  }

  @Override
  public Attempt start(Target target) {
    if (!problem.oneSize()) {
      annealer.forget();
    }
    return new Attempt() {
      @Override
      public void round(BooleanSupplier stop) {
        CornerFitter.this.round(target, stop);
      }

      @Override
      public double shortfall() {
        double area = 0;
        for (int i = 0; i < target.pool().size(); i++) {
          area += (double) problem.area(Problem.shapeOf(target.pool().get(i)));
        }
        return area * problem.pieceCount() / problem.area();
      }

      @Override
      public List<Load> loads() {
        return target.loads();
      }
    };
  }

  /** Works on one window of bins for a while. */
  private void round(Target target, BooleanSupplier stop) {
    List<Load> loads = target.loads();
    int[] window = Window.WIDE.choose(problem, loads, rng);
    if (window.length == 0) {
      idleRounds++;
      return;
    }
    bins.load(loads, window);
    Ints pool = new Ints();
    while (pool.size() < CORNERS.mostFromThePool() && !target.pool().isEmpty()) {
      pool.add(target.pool().take(rng.below(target.pool().size())));
    }
    for (int step = 0; step < Tactic.ROUND && !pool.isEmpty(); step++) {
      annealer.step(bins, pool);
      if (step % STEPS_BETWEEN_CLOCKS == 0 && stop.getAsBoolean()) {
        break;
      }
    }
    bins.store(loads, window);
    target.pool().addAll(pool);
  }
}
