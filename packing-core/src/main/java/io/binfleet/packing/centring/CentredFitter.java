package io.binfleet.packing.centring;

import io.binfleet.packing.balance.CentreKeeper;
import io.binfleet.packing.descent.CornerFitter;
import io.binfleet.packing.descent.Fitter;
import io.binfleet.packing.descent.Target;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Corners under the limit on the centre of gravity, for targets whose loads keep it. The search
 * sees the loads closed up, and they slide into place when they leave it.
 */
final class CentredFitter implements Fitter {
  private final Fitter corners;
  private final LoadCloser closer;

  CentredFitter(Problem problem, boolean windowed, Rng rng) {
    CentreKeeper keeper = new CentreKeeper(problem, rng);
    corners = new CornerFitter(problem, windowed, keeper, rng);
    closer = new LoadCloser(problem, keeper);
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
    target.loads().replaceAll(load -> closed.computeIfAbsent(load, closer::closedUp));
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
        return attempt.loads().stream().map(closer::slid).toList();
      }
    };
  }
}
