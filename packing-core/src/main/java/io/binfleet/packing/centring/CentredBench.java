package io.binfleet.packing.centring;

import io.binfleet.packing.anneal.Bench;
import io.binfleet.packing.balance.CentreKeeper;
import io.binfleet.packing.corner.CornerBench;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** Corners for loading by value, where each load must be able to slide to within the limit. */
final class CentredBench implements Bench {
  private final Bench corners;
  private final LoadCloser closer;

  CentredBench(Problem problem, Rng rng) {
    CentreKeeper keeper = new CentreKeeper(problem, rng);
    corners = new CornerBench(problem, keeper::level, rng);
    closer = new LoadCloser(problem, keeper);
  }

  @Override
  public void load(List<Load> loads, int[] positions, IntConsumer dropped) {
    Arrays.stream(positions).forEach(at -> loads.set(at, closer.closedUp(loads.get(at))));
    corners.load(loads, positions, dropped);
  }

  @Override
  public void store(List<Load> loads, int[] positions) {
    corners.store(loads, positions);
    Arrays.stream(positions).forEach(at -> loads.set(at, closer.slid(loads.get(at))));
  }

  @Override
  public void ruin(IntConsumer removed) {
    corners.ruin(removed);
  }

  @Override
  public boolean displace(int kind, IntConsumer removed) {
    return corners.displace(kind, removed);
  }

  @Override
  public boolean place(int kind) {
    return corners.place(kind);
  }

  @Override
  public boolean valid() {
    return corners.valid();
  }

  @Override
  public void commit() {
    corners.commit();
  }

  @Override
  public void undo() {
    corners.undo();
  }
}
