package io.binfleet.packing.proof;

import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.TOGETHER;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;
import static io.binfleet.packing.proof.ProofTuning.PROOF;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.bound.Certificate;
import io.binfleet.packing.bound.CheapestMix;
import io.binfleet.packing.method.Hint;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Interlude;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Problem;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Raises the bound on cost with the covering program, whose columns are layouts from a {@link
 * RecursionTable}. Each round's table caps what a bin can hold, so each round gives a bound
 * (Farley, 1990).
 */
public final class CutProver implements Prover {
  private static final int MOST_KINDS = 200;
  private static final int MOST_TYPES = 20;

  /** A table repeats a kind without limit, which tells little of kinds that hardly repeat. */
  private static final double PIECES_A_KIND = 1.8;

  public static final Method<Interlude.Maker> METHOD =
      Terms.of("Proof by cuts")
          .honouring(
              VALUE,
              GUILLOTINE,
              STAGES,
              DEFECTS,
              SEVERAL_TYPES,
              STOCK,
              WEIGHT_LIMIT,
              TOGETHER,
              STRIPS)
          .onlyFor(GUILLOTINE)
          .when(
              "there are up to " + MOST_KINDS + " kinds and " + MOST_TYPES + " bin types",
              problem -> problem.kindCount() <= MOST_KINDS && problem.sheets().size() <= MOST_TYPES)
          .when(
              "a kind has " + PIECES_A_KIND + " pieces or more on average",
              problem -> problem.pieceCount() >= PIECES_A_KIND * problem.kindCount())
          .whilst("all pieces are placed", search -> search.plan().whole())
          .runs(
              search ->
                  new Proving(
                      search,
                      PROOF.firstTurn(),
                      PROOF.headStartOnCuts(),
                      budget -> new CutProver(search.problem(), search.incumbent().hint())));

  /** The search for the cheapest mix slows down with each. */
  private static final int MOST_CERTIFICATES = 6;

  private final Problem problem;
  private final double unit;
  private final CheapestMix fractions;
  private final PriceRounds rounds;
  private final Deque<Certificate> strongest = new ArrayDeque<>();
  private long work;
  private boolean exhausted;

  /** For guillotine cuts, and no roll. With prices from patterns, it can start on finer tables. */
  public CutProver(Problem problem, Optional<Hint> hint) {
    this.problem = problem;
    unit = StockProgram.dearest(problem);
    fractions = new CheapestMix(problem, 0);
    double[] prices = hint.map(Hint::prices).orElseGet(() -> byArea(problem));
    rounds =
        new PriceRounds(
            problem,
            () -> StockProgram.forCost(problem),
            Arrays.stream(prices).map(price -> price / unit).toArray(),
            hint.isPresent() ? PROOF.pointsAfterAHint() : PROOF.firstPoints());
    hint.ifPresent(
        given ->
            rounds.learn(
                given.patterns().stream().map(load -> Contents.of(problem, load)).toList()));
  }

  private static double[] byArea(Problem problem) {
    double rate =
        problem.sheets().stream()
            .mapToDouble(sheet -> (double) sheet.cost() / sheet.area())
            .max()
            .orElseThrow();
    return IntStream.range(0, problem.kindCount())
        .mapToDouble(kind -> rate * problem.area(Problem.shapeOf(kind)))
        .toArray();
  }

  @Override
  public boolean exhausted() {
    return exhausted;
  }

  @Override
  public long work() {
    return work + rounds.work();
  }

  @Override
  public void advance(Incumbent incumbent, BooleanSupplier stop) {
    rounds.learn(Contents.of(problem, incumbent.plan()));
    while (!exhausted && !incumbent.proved() && !stop.getAsBoolean()) {
      exhausted =
          !rounds.next(
              incumbent.bound().cost() / unit * (1 + 2e-5),
              StockProgram::whole,
              (prices, caps) -> judge(Certificate.of(problem, prices, caps), incumbent),
              stop);
    }
    if (!strongest.isEmpty() && !problem.oneSize()) {
      CheapestMix mixes = new CheapestMix(problem, incumbent.bound().bins());
      strongest.forEach(mixes::add);
      incumbent.raise(Bound.ofCost(problem, mixes.cost()));
      work += mixes.work();
    }
  }

  private double judge(Certificate certificate, Incumbent incumbent) {
    double cost = fractions.fractionalCost(certificate);
    incumbent.raise(Bound.ofCost(problem, (long) Math.ceil(cost)));
    if (strongest.isEmpty() || cost > fractions.fractionalCost(strongest.getLast())) {
      strongest.addLast(certificate);
    }
    if (strongest.size() > MOST_CERTIFICATES) {
      strongest.removeFirst();
    }
    return cost;
  }
}
