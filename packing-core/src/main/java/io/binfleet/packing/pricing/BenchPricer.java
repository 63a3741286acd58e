package io.binfleet.packing.pricing;

import io.binfleet.packing.anneal.Bench;
import io.binfleet.packing.anneal.LoosePieces;
import io.binfleet.packing.anneal.Metropolis;
import io.binfleet.packing.corner.CornerBench;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.slicing.TreeBench;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Ruins a pattern in use and refills it, dearest pieces first, keeping what is worth no less. It
 * heeds weight, and finds layouts of more stages than the knapsacks do, or ones that no saw can
 * cut.
 */
public final class BenchPricer implements Pricer, Metropolis.Walk {
  private static final Tuning ON_TREES =
      new Tuning(
          /* steps= */ 100,
          /* fromEmpty= */ 0,
          /* mostRuins= */ 2,
          /* displacing= */ 0.5,
          /* noise= */ 0,
          /* size= */ 0,
          /* skipping= */ 0.2,
          /* fewCopies= */ 0);

  private static final Tuning ON_CORNERS =
      new Tuning(
          /* steps= */ 40,
          /* fromEmpty= */ 0.2,
          /* mostRuins= */ 1,
          /* displacing= */ 0,
          /* noise= */ 0.3,
          /* size= */ 1,
          /* skipping= */ 0,
          /* fewCopies= */ 0.3);

  /** Fuller patterns take too long to refill. */
  private static final int MOST_PIECES = 300;

  /** A price or a loss below this is rounding. */
  private static final double NOTHING = 1e-9;

  private final Problem problem;
  private final Bench bench;
  private final Tuning tuning;
  private final Rng rng;
  private final IntConsumer removed = this::removed;
  private double[] prices = {};
  private int[] priced = {};
  private LoosePieces left = new LoosePieces(new int[0], prices);
  private long allWanted;
  private long steps;

  /**
   * How a pricer searches.
   *
   * @param steps of a try. More find better patterns, and leave fewer tries
   * @param fromEmpty the chance to start from an empty bin, which finds new patterns and worse ones
   * @param mostRuins of a step. More open larger gaps, which are seldom refilled as well
   * @param displacing the chance to force in a piece for which a ruin alone would make no room
   * @param noise the share of a price that chance may take off. With more, orders vary more
   * @param size the highest power of the area that a price is divided by. With more, small and
   *     dense pieces go before large and dear ones
   * @param skipping the chance to pass over a kind, so that the dearest does not fill every gap
   * @param fewCopies the chance to take at most three of a kind, which mixes the kinds more
   */
  private record Tuning(
      int steps,
      double fromEmpty,
      int mostRuins,
      double displacing,
      double noise,
      double size,
      double skipping,
      double fewCopies) {}

  /** On trees where a saw cuts and no defect is in the way, and else on corners. */
  public BenchPricer(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    boolean onTrees = problem.has(Rule.GUILLOTINE) && !problem.has(Rule.DEFECTS);
    bench = onTrees ? new TreeBench(problem, rng) : new CornerBench(problem, rng);
    tuning = onTrees ? ON_TREES : ON_CORNERS;
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public Load find(int type, double[] byKind, int[] wanted, List<Load> inUse) {
    List<Load> starts =
        inUse.stream().filter(load -> load.sheet() == type && load.size() <= MOST_PIECES).toList();
    boolean empty = starts.isEmpty() || rng.chance(tuning.fromEmpty());
    Load start = empty ? Load.empty(type) : starts.get(rng.below(starts.size()));
    List<Load> loads = new ArrayList<>(List.of(start));
    int[] only = {0};
    prices = byKind;
    priced =
        dearestFirst(
            IntStream.range(0, wanted.length)
                .filter(kind -> prices[kind] > NOTHING && wanted[kind] > 0)
                .toArray());
    allWanted = Arrays.stream(wanted).asLongStream().sum();
    left = new LoosePieces(less(wanted, start), prices);
    bench.load(loads, only, removed);
    commit();
    Metropolis.round(this, priced.length == 0 ? 0 : tuning.steps(), 0, rng, () -> false);
    bench.store(loads, only);
    assert left.holds(less(wanted, loads.get(0)));
    return loads.get(0);
  }

  @Override
  public double change() {
    steps++;
    int forced = priced[rng.below(priced.length)];
    boolean displaced =
        left.count(forced) > 0
            && rng.chance(tuning.displacing())
            && bench.displace(forced, removed);
    if (displaced) {
      left.add(forced, -1);
    }
    for (int ruins = rng.between(displaced ? 0 : 1, tuning.mostRuins()); ruins > 0; ruins--) {
      bench.ruin(removed);
    }
    for (int kind : tuning.noise() > 0 ? dearestFirst(priced) : priced) {
      refill(kind);
    }
    return left.rise() - NOTHING;
  }

  @Override
  public boolean valid() {
    return bench.valid();
  }

  @Override
  public void commit() {
    left.commit();
    bench.commit();
  }

  @Override
  public void undo() {
    left.undo();
    bench.undo();
  }

  private void refill(int kind) {
    int copies =
        rng.chance(tuning.fewCopies())
            ? Math.min(left.count(kind), rng.between(1, 3))
            : left.count(kind);
    while (copies-- > 0
        && allWanted - left.pieces() < MOST_PIECES
        && !rng.chance(tuning.skipping())
        && bench.place(kind)) {
      left.add(kind, -1);
    }
  }

  private int[] dearestFirst(int[] kinds) {
    double power = tuning.size() * (1 + rng.unit()) / 2;
    return Sorting.by(
        kinds,
        kind ->
            Sorting.falling(
                prices[kind]
                    * (1 - tuning.noise() * rng.unit())
                    / StrictMath.pow((double) problem.area(Problem.shapeOf(kind)), power)));
  }

  private void removed(int kind) {
    left.add(kind, 1);
  }

  private static int[] less(int[] wanted, Load load) {
    int[] rest = wanted.clone();
    IntStream.range(0, load.size()).forEach(i -> rest[load.kind(i)]--);
    return rest;
  }
}
