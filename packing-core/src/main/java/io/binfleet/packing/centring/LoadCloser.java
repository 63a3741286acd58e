package io.binfleet.packing.centring;

import static io.binfleet.packing.finish.FinishTuning.FINISH;

import io.binfleet.packing.balance.CentreKeeper;
import io.binfleet.packing.finish.Gatherer;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;

/**
 * Closes a centred load up, so that a search finds its free space in one piece, and slides it back.
 */
final class LoadCloser {
  private final Problem problem;
  private final CentreKeeper keeper;
  private final Bin bin;

  LoadCloser(Problem problem, CentreKeeper keeper) {
    this.problem = problem;
    this.keeper = keeper;
    bin = new Bin(problem);
  }

  Load closedUp(Load load) {
    if (problem.has(Rule.GUILLOTINE) || load.size() > FINISH.alwaysSlid()) {
      return load;
    }
    bin.load(Gatherer.settled(problem, load, Budget.ofIterations(0)));
    return keeper.level(bin) ? bin.toLoad() : load;
  }

  Load slid(Load load) {
    bin.load(load);
    keeper.slide(bin);
    return bin.toLoad();
  }
}
