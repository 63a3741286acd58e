package io.binfleet.packing.pricing;

import io.binfleet.packing.corner.Recreate;
import io.binfleet.packing.corner.Ruin;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sorting;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ruins one bin and refills it, dearest area first, keeping what is worth no less. It finds layouts
 * that no saw can cut, and heeds weight, which the knapsacks do not.
 */
public final class CornerPricer implements Pricer {
  private static final int STEPS_A_TRY = 40;
  private static final int MOST_PIECES = 300;
  private static final double FROM_EMPTY = 0.2;

  private final Problem problem;
  private final Rng rng;
  private final Ruin ruin;
  private final Recreate recreate;
  private final OpenBins bench;
  private long steps;

  public CornerPricer(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    ruin = new Ruin(problem, rng);
    recreate = new Recreate(problem, rng);
    bench = new OpenBins(problem);
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public Load find(int type, double[] prices, int[] wanted, List<Load> inUse) {
    List<Load> starts =
        inUse.stream().filter(load -> load.sheet() == type && load.size() <= MOST_PIECES).toList();
    boolean empty = starts.isEmpty() || rng.chance(FROM_EMPTY);
    bench.load(
        List.of(empty ? Load.empty(type) : starts.get(rng.below(starts.size()))), new int[] {0});
    int[] priced = IntStream.range(0, prices.length).filter(kind -> prices[kind] > 1e-9).toArray();
    for (int step = 0; step < STEPS_A_TRY; step++) {
      steps++;
      ruin.apply(bench, new Ints());
      refill(priced, prices, wanted.clone());
      if (bench.gain(bin -> worth(bin, prices)) >= -1e-9) {
        bench.commit();
      } else {
        bench.undo();
      }
    }
    return bench.bin(0).toLoad();
  }

  private void refill(int[] priced, double[] prices, int[] left) {
    Bin bin = bench.bin(0);
    IntStream.range(0, bin.size()).forEach(item -> left[Problem.kindOf(bin.shape(item))]--);
    double power = 0.5 + 0.5 * rng.unit();
    for (int kind :
        Sorting.by(
            priced,
            k ->
                Sorting.falling(
                    prices[k]
                        * (0.7 + 0.3 * rng.unit())
                        / StrictMath.pow((double) problem.area(Problem.shapeOf(k)), power)))) {
      int wanted = rng.chance(0.3) ? Math.min(left[kind], rng.between(1, 3)) : left[kind];
      while (wanted > 0 && bin.size() < MOST_PIECES && recreate.place(bench, kind)) {
        wanted--;
      }
    }
  }

  private static double worth(Bin bin, double[] prices) {
    double worth = 0;
    for (int item = 0; item < bin.size(); item++) {
      worth += prices[Problem.kindOf(bin.shape(item))];
    }
    return worth;
  }
}
