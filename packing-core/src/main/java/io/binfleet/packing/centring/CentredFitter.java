package io.binfleet.packing.centring;

import static io.binfleet.packing.finish.FinishTuning.FINISH;

import io.binfleet.packing.balance.CentreKeeper;
import io.binfleet.packing.descent.CornerFitter;
import io.binfleet.packing.descent.Fitter;
import io.binfleet.packing.descent.Target;
import io.binfleet.packing.finish.Gatherer;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Corners under the limit on the centre of gravity, for targets whose loads keep it. The search
 * sees the loads closed up, and they slide into place when they leave it.
 */
final class CentredFitter implements Fitter {
  private final Problem problem;
  private final CentreKeeper keeper;
  private final Fitter corners;
  private final Bin bin;

  CentredFitter(Problem problem, boolean windowed, Rng rng) {
    this.problem = problem;
    keeper = new CentreKeeper(problem, rng);
    corners = new CornerFitter(problem, windowed, keeper, rng);
    bin = new Bin(problem);
  }

  @Override
  public long steps() {
    return corners.steps();
  }

  @Override
  public long patience() {
    return corners.patience();
  }

  @Override
  public Attempt start(Target target) {
    Map<Load, Load> closed = new HashMap<>();
    target.loads().replaceAll(load -> closed.computeIfAbsent(load, this::closedUp));
    Attempt attempt = corners.start(target);
    return new Attempt() {
      @Override
      public void round(BooleanSupplier stop) {
        attempt.round(stop);
      }

      @Override
      public double shortfall() {
        return attempt.shortfall();
      }

      @Override
      public List<Load> loads() {
        return attempt.loads().stream().map(CentredFitter.this::slid).toList();
      }
    };
  }

  private Load closedUp(Load load) {
    if (problem.has(Rule.GUILLOTINE) || load.size() > FINISH.alwaysSlid()) {
      return load;
    }
    bin.load(Gatherer.settled(problem, load, Budget.ofIterations(0)));
    return keeper.level(bin) ? bin.toLoad() : load;
  }

  private Load slid(Load load) {
    bin.load(load);
    keeper.slide(bin);
    return bin.toLoad();
  }
}
