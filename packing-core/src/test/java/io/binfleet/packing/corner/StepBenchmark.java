package io.binfleet.packing.corner;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.construct.Greedy;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Problems;
import io.binfleet.packing.problem.Rng;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Steps of ruin and recreate a second, on 100 items that can never all fit. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class StepBenchmark {
  private static final int LONGEST_SIDE = 100;

  /** A bin of 100 holds about three items, as in class 5; one of 300 about 30, as in class 6. */
  @Param({"100", "300"})
  public int binSide;

  private CornerAnnealer annealer;
  private OpenBins bench;
  private Ints pool;

  /** Takes bins away until their area alone is too small. */
  @Setup
  public void prepare() {
    Problem problem = Problems.random(1, 100, LONGEST_SIDE, binSide, false);
    List<Load> loads = new Greedy(problem, problem.quantities(), problem.stock()).pack();
    int kept = Math.min(loads.size(), Bound.quick(problem, Budget.ofIterations(1)).bins()) - 1;
    pool = new Ints();
    loads
        .subList(kept, loads.size())
        .forEach(load -> IntStream.range(0, load.size()).forEach(i -> pool.add(load.kind(i))));
    bench = new OpenBins(problem);
    bench.load(loads, IntStream.range(0, kept).toArray());
    annealer = new CornerAnnealer(problem, CornerTuning.CORNERS.amongFew(), null, new Rng(1));
  }

  /** One step. */
  @Benchmark
  public int step() {
    annealer.step(bench, pool);
    return pool.size();
  }
}
