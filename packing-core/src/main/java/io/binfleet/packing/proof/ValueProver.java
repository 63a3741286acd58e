package io.binfleet.packing.proof;

import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;
import static io.binfleet.packing.proof.ProofTuning.PROOF;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.bound.ValueBound;
import io.binfleet.packing.method.Hint;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Interlude;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Lowers the bound on value. At any prices up to the kinds' values, a load is worth no more than a
 * {@link RecursionTable} allows its bins, plus what all the pieces are worth above their prices.
 * The covering program looks for the prices at which that sum is least.
 */
public final class ValueProver implements Prover {
  private static final int MOST_KINDS = 200;
  private static final int MOST_TYPES = 20;

  public static final Method<Interlude.Maker> METHOD =
      Terms.of("Proof of value")
          .honouring(VALUE, GUILLOTINE, STAGES, DEFECTS, SEVERAL_TYPES, STOCK, WEIGHT_LIMIT, STRIPS)
          .onlyFor(GUILLOTINE)
          .when(
              "there are up to " + MOST_KINDS + " kinds and " + MOST_TYPES + " bin types",
              problem -> problem.kindCount() <= MOST_KINDS && problem.sheets().size() <= MOST_TYPES)
          .whilstValueCounts()
          .runs(
              search ->
                  new Proving(
                      search,
                      0,
                      PROOF.headStart(),
                      budget -> new ValueProver(search.problem(), search.incumbent().bound())));

  /** Keeps rounding in the sums on the side of a weaker bound. */
  private static final double LENIENCE = 1 + 1e-12;

  private final Problem problem;
  private final double unit;

  /** Whole prices count so many for a 1 of value. */
  private final long scale;

  private final PriceRounds rounds;
  private boolean exhausted;

  /** For guillotine cuts, and no roll. */
  public ValueProver(Problem problem, Bound known) {
    this.problem = problem;
    unit = Math.max(1, Math.min(known.value(), problem.value()));
    scale = Math.max(1, (long) (StockProgram.WHOLE / unit));
    rounds =
        new PriceRounds(
            problem,
            () -> StockProgram.forValue(problem, unit),
            Arrays.stream(ValueBound.prices(problem)).map(price -> price / unit).toArray(),
            PROOF.firstPoints());
  }

  @Override
  public boolean exhausted() {
    return exhausted;
  }

  @Override
  public long work() {
    return rounds.work();
  }

  @Override
  public void advance(Incumbent incumbent, BooleanSupplier stop) {
    rounds.learn(Contents.of(problem, incumbent.plan()));
    while (!exhausted && !incumbent.proved() && !stop.getAsBoolean()) {
      double leftOut =
          (double) (problem.value() - Math.min(problem.value(), incumbent.bound().value()));
      exhausted =
          !rounds.next(
              leftOut / unit, this::whole, (prices, caps) -> judge(prices, caps, incumbent), stop);
    }
    incumbent.suggest(
        new Hint(Arrays.stream(rounds.best()).map(price -> price * unit).toArray(), List.of()));
  }

  private long[] whole(double[] prices) {
    long[] whole = new long[prices.length];
    Arrays.setAll(
        whole, kind -> Math.min(value(kind) * scale, Math.round(prices[kind] * unit * scale)));
    return whole;
  }

  private double judge(long[] prices, double[] caps, Incumbent incumbent) {
    double most = 0;
    for (int kind = 0; kind < prices.length; kind++) {
      most += (double) (value(kind) * scale - prices[kind]) * problem.quantity(kind);
    }
    for (int type = 0; type < caps.length; type++) {
      most += caps[type] * Math.min(problem.sheet(type).stock(), problem.pieceCount());
    }
    incumbent.raise(new Bound(0, 0, (long) (most / scale * LENIENCE)));
    return -most;
  }

  private long value(int kind) {
    return problem.value(Problem.shapeOf(kind));
  }
}
