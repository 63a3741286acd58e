package io.binfleet.packing.value;

import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.MATCH;
import static io.binfleet.packing.problem.Rule.ROLL;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;
import static io.binfleet.packing.value.LoadingTuning.LOADING;

import io.binfleet.packing.anneal.Bench;
import io.binfleet.packing.anneal.LoosePieces;
import io.binfleet.packing.anneal.Metropolis;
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
public final class Loading implements Tactic, Metropolis.Walk {
  public static final Method<Maker> ON_TREES =
      Terms.of("Loading on trees")
          .honouring(
              ROLL, VALUE, GUILLOTINE, STAGES, SEVERAL_TYPES, STOCK, WEIGHT_LIMIT, MATCH, STRIPS)
          .whilstValueCounts()
          .runs(search -> new Loading(search, new TreeBench(search.problem(), search.rng())));

  public static final Method<Maker> ON_CORNERS =
      Terms.of("Loading on corners")
          .honouring(
              ROLL,
              VALUE,
              GUILLOTINE,
              STAGES,
              DEFECTS,
              SEVERAL_TYPES,
              STOCK,
              WEIGHT_LIMIT,
              MATCH,
              STRIPS)
          .whilstValueCounts()
          .runs(search -> new Loading(search, new CornerBench(search.problem(), search.rng())));

  private final Problem problem;
  private final Incumbent incumbent;
  private final Bench bench;
  private final Rng rng;
  private final double[] logDensity;
  private final double[] logArea;
  private final int[] densestFirst;
  private final double[] values;
  private final Ints candidates = new Ints();
  private final IntConsumer removed = this::removed;
  private double[] keys = new double[LOADING.candidates()];
  private List<Load> loads = List.of();
  private LoosePieces waiting;

  /** The kinds that had pieces waiting at the start of the round, densest first. */
  private int[] open = {};

  private long value;
  private long record;
  private long steps;
  private long lastRecord = -LOADING.patience();
  private double temperature;

  /** Whether all the loads are on the bench. */
  private boolean allOpen;

  public Loading(Search search, Bench bench) {
    problem = search.problem();
    incumbent = search.incumbent();
    rng = search.rng();
    this.bench = bench;
    values = new double[problem.kindCount()];
    Arrays.setAll(values, kind -> (double) problem.value(Problem.shapeOf(kind)));
    waiting = new LoosePieces(problem.quantities(), values);
    logArea = new double[values.length];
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
    if (steps - lastRecord >= LOADING.patience() || incumbent.plan().value() > record) {
      resume(incumbent.plan());
    }
    int[] window =
        Arrays.stream(Sorting.by(Window.WIDE.choose(problem, loads, rng), at -> rng.nextLong()))
            .limit(LOADING.mostBins())
            .toArray();
    if (window.length == 0) {
      steps += ROUND;
      return;
    }
    bench.load(loads, window, removed);
    commit();
    open = Arrays.stream(densestFirst).filter(kind -> waiting.count(kind) > 0).toArray();
    allOpen = window.length == loads.size();
    Metropolis.round(this, ROUND, temperature, rng, stop);
    bench.store(loads, window);
    assert waiting.holds(Plan.missing(problem, loads)) && value == Plan.of(problem, loads).value();
    if (value > record) {
      record = value;
      lastRecord = steps;
      incumbent.offer(Plan.trimmed(problem, loads));
    }
  }

  private void resume(Plan plan) {
    loads = Target.withSpareBins(problem, plan);
    waiting = new LoosePieces(Plan.missing(problem, loads), values);
    value = plan.value();
    record = value;
    lastRecord = steps;
    temperature =
        LOADING.temperature() * value / Math.max(1, problem.pieceCount() - waiting.pieces());
  }

  @Override
  public double change() {
    steps++;
    candidates.clear();
    int forced = open.length > 0 && rng.chance(LOADING.displacing()) ? drawn() : -1;
    boolean displaced = forced >= 0 && waiting.count(forced) > 0 && bench.displace(forced, removed);
    if (displaced) {
      waiting.add(forced, -1);
    }
    if (!displaced || rng.chance(0.5)) {
      bench.ruin(removed);
    }
    for (int i = 0; i < Math.min(open.length, LOADING.candidates()); i++) {
      candidates.add(open.length <= LOADING.candidates() ? open[i] : drawn());
    }
    sortCandidates();
    for (int i = 0; i < candidates.size(); i++) {
      int kind = candidates.get(i);
      for (int copies = 0;
          copies < LOADING.mostCopies()
              && waiting.count(kind) > 0
              && !rng.chance(LOADING.skipping())
              && bench.place(kind);
          copies++) {
        waiting.add(kind, -1);
      }
    }
    return waiting.rise();
  }

  @Override
  public boolean valid() {
    return bench.valid();
  }

  @Override
  public void commit() {
    value -= (long) waiting.rise();
    waiting.commit();
    bench.commit();
  }

  @Override
  public void undo() {
    waiting.undo();
    bench.undo();
  }

  /** In a small plan, a new record is offered before a further step can lose it. */
  @Override
  public boolean arrived() {
    return allOpen && value > record;
  }

  /** A kind that waits, and more often a dense one. */
  private int drawn() {
    return open[(int) (open.length * rng.unit() * rng.unit())];
  }

  private void sortCandidates() {
    if (keys.length < candidates.size()) {
      keys = new double[2 * candidates.size()];
    }
    double power = LOADING.size() * rng.unit();
    for (int i = 0; i < candidates.size(); i++) {
      int kind = candidates.get(i);
      double key = logDensity[kind] + power * logArea[kind] + LOADING.noise() * rng.unit();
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
    waiting.add(kind, 1);
  }
}
