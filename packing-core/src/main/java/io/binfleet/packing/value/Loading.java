package io.binfleet.packing.value;

import io.binfleet.packing.anneal.Bench;
import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.corner.CornerBench;
import io.binfleet.packing.descent.Target;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.slicing.TreeBench;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * Raises the value of the load by ruin and recreate: it takes a few pieces out, and fills the room
 * with those that are worth most for their size. The Metropolis rule decides.
 */
public final class Loading implements Tactic {
  public static final Method<Maker> ON_TREES =
      Terms.of(
              "Loading on trees",
              Rule.ROLL,
              Rule.VALUE,
              Rule.GUILLOTINE,
              Rule.STAGES,
              Rule.SEVERAL_TYPES,
              Rule.STOCK,
              Rule.WEIGHT_LIMIT)
          .whilstValueCounts()
          .runs(search -> new Loading(search, new TreeBench(search.problem(), search.rng())));

  public static final Method<Maker> ON_CORNERS =
      Terms.of(
              "Loading on corners",
              Rule.ROLL,
              Rule.VALUE,
              Rule.GUILLOTINE,
              Rule.STAGES,
              Rule.DEFECTS,
              Rule.SEVERAL_TYPES,
              Rule.STOCK,
              Rule.WEIGHT_LIMIT)
          .whilstValueCounts()
          .runs(search -> new Loading(search, new CornerBench(search.problem(), search.rng())));

  /** Of the Metropolis rule, as a share of the value of a mean piece in the bins. */
  private static final double TEMPERATURE = 0.05;

  /** After so many steps with no record, it goes back to the best plan. */
  private static final int PATIENCE = 20_000;

  /** The chance that a step forces a waiting piece in. Ruins alone seldom open a large gap. */
  private static final double DISPLACING = 0.5;

  /** Waiting kinds that a step tries. With more, steps are slower and fill gaps better. */
  private static final int CANDIDATES = 24;

  /**
   * How far size counts in the order of filling, as a power of the area, and how far chance does.
   */
  private static final double SIZE = 0.5;

  private static final double NOISE = 0.3;

  /** The chance to pass over a kind, so that the densest does not fill every gap. */
  private static final double SKIPPING = 0.1;

  private static final int MOST_BINS = 12;
  private static final int MOST_COPIES = 200;
  private static final int STEPS_BETWEEN_CLOCKS = 8;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Bench bench;
  private final Rng rng;
  private final double[] logDensity;
  private final double[] logArea;
  private final int[] densestFirst;
  private final Ints changes = new Ints();
  private final Ints candidates = new Ints();
  private final IntConsumer removed = this::removed;
  private double[] keys = new double[CANDIDATES];
  private List<Load> loads = List.of();
  private int[] waiting = {};

  /** The kinds that had pieces waiting at the start of the round, densest first. */
  private int[] open = {};

  private long value;
  private long record;
  private long steps;
  private long lastRecord = -PATIENCE;
  private double temperature;

  private Loading(Search search, Bench bench) {
    problem = search.problem();
    incumbent = search.incumbent();
    rng = search.rng();
    this.bench = bench;
    logArea = new double[problem.kindCount()];
    logDensity = new double[logArea.length];
    Arrays.setAll(logArea, kind -> StrictMath.log((double) problem.area(Problem.shapeOf(kind))));
    Arrays.setAll(logDensity, kind -> StrictMath.log(Density.of(problem, Problem.shapeOf(kind))));
    densestFirst =
        Sorting.ascending(
            logArea.length, kind -> Sorting.falling(Density.of(problem, Problem.shapeOf(kind))));
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public void round(BooleanSupplier stop) {
    if (steps - lastRecord >= PATIENCE || incumbent.plan().value() > record) {
      resume(incumbent.plan());
    }
    int[] window =
        Arrays.stream(Sorting.by(Window.choose(problem, loads, rng), at -> rng.nextLong()))
            .limit(MOST_BINS)
            .toArray();
    if (window.length == 0) {
      steps += ROUND;
      return;
    }
    bench.load(loads, window, removed);
    open = Arrays.stream(densestFirst).filter(kind -> waiting[kind] > 0).toArray();
    boolean small = window.length == loads.size();
    for (int step = 0; step < ROUND && !(small && value > record); step++) {
      steps++;
      if (step % STEPS_BETWEEN_CLOCKS == 0 && stop.getAsBoolean()) {
        break;
      }
      step();
    }
    bench.store(loads, window);
    if (value > record) {
      record = value;
      lastRecord = steps;
      incumbent.offer(Plan.trimmed(problem, loads));
    }
  }

  private void resume(Plan plan) {
    loads = Target.withSpareBins(problem, plan);
    waiting = Plan.missing(problem, loads);
    value = plan.value();
    record = value;
    lastRecord = steps;
    temperature =
        TEMPERATURE * value / Math.max(1, problem.pieceCount() - Arrays.stream(waiting).sum());
  }

  private void step() {
    long before = value;
    changes.clear();
    candidates.clear();
    int forced = open.length > 0 && rng.chance(DISPLACING) ? drawn() : -1;
    boolean displaced = forced >= 0 && waiting[forced] > 0 && bench.displace(forced, removed);
    if (displaced) {
      change(forced, -1);
    }
    if (!displaced || rng.chance(0.5)) {
      bench.ruin(removed);
    }
    for (int i = 0; i < Math.min(open.length, CANDIDATES); i++) {
      candidates.add(open.length <= CANDIDATES ? open[i] : drawn());
    }
    sortCandidates();
    for (int i = 0; i < candidates.size(); i++) {
      int kind = candidates.get(i);
      for (int copies = 0;
          copies < MOST_COPIES && waiting[kind] > 0 && !rng.chance(SKIPPING) && bench.place(kind);
          copies++) {
        change(kind, -1);
      }
    }
    if (before - value <= temperature * rng.exponential() && bench.valid()) {
      bench.commit();
    } else {
      bench.undo();
      value = before;
      for (int at = 0; at < changes.size(); at += 2) {
        waiting[changes.get(at)] -= changes.get(at + 1);
      }
    }
  }

  /** A kind that waits, and more often a dense one. */
  private int drawn() {
    return open[(int) (open.length * rng.unit() * rng.unit())];
  }

  private void sortCandidates() {
    if (keys.length < candidates.size()) {
      keys = new double[2 * candidates.size()];
    }
    double power = SIZE * rng.unit();
    for (int i = 0; i < candidates.size(); i++) {
      int kind = candidates.get(i);
      double key = logDensity[kind] + power * logArea[kind] + NOISE * rng.unit();
      int at = i;
      for (; at > 0 && keys[at - 1] < key; at--) {
        keys[at] = keys[at - 1];
        candidates.set(at, candidates.get(at - 1));
      }
      keys[at] = key;
      candidates.set(at, kind);
    }
  }

  private void removed(int kind) {
    candidates.add(kind);
    change(kind, 1);
  }

  private void change(int kind, int toWaiting) {
    waiting[kind] += toWaiting;
    value -= toWaiting * problem.value(Problem.shapeOf(kind));
    changes.add(kind);
    changes.add(toWaiting);
  }
}
